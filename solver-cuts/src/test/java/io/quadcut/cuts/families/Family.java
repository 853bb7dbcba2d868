package io.quadcut.cuts.families;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/** The families of models. A family and a seed name one model. */
enum Family {
  BIG_M(BigM::draw),
  BUDGETS(Budgets::draw),
  EXACT_SUMS(ExactSums::draw),
  INDEPENDENT_PARTS(IndependentParts::draw),
  FAR_ORIGINS(FarOrigins::draw),
  FITS(Fits::draw),
  MIXED_UNITS(MixedUnits::draw),
  LEAKING_SWITCHES(LeakingSwitches::draw),
  KINKS(Kinks::draw),
  ROUNDED_DATA(RoundedData::draw),
  CONVEX_FORMS(ConvexForms::draw),
  HULL_FORMS(HullForms::draw),
  LARGE(Large::draw);

  /** One seed in so many is large. It is coprime to the number of the others, which take turns. */
  private static final int LARGE_PERIOD = 301;

  private final Function<Draw, Instance> generator;

  Family(Function<Draw, Instance> generator) {
    this.generator = generator;
  }

  /** Returns the family whose turn a seed is in a mixed run. */
  static Family of(long seed) {
    return seed % LARGE_PERIOD == 0 ? LARGE : values()[Math.floorMod(seed, LARGE.ordinal())];
  }

  static Family named(String name) {
    for (Family family : values()) {
      if (family.toString().equals(name)) {
        return family;
      }
    }
    throw new IllegalArgumentException("no family " + name + " in " + Arrays.toString(values()));
  }

  /** Returns the first model from a seed whose optimum is a fair demand. */
  Instance instance(long seed) {
    Draw draw = new Draw(seed);
    Instance instance = generator.apply(draw);
    while (!Fairness.holds(instance)) {
      instance = generator.apply(draw);
    }
    return draw.chance(0.5) ? instance : instance.multipliedOut();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
