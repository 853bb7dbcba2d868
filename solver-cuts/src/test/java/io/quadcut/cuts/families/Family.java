package io.quadcut.cuts.families;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/** The families of models. A family and a seed name one model. */
enum Family {
  BIG_M(BigM::draw),
  BUDGETS(Budgets::draw),
  EXACT_SUMS(ExactSums::draw),
  FAR_ORIGINS(FarOrigins::draw),
  LEAKING_SWITCHES(LeakingSwitches::draw);

  private final Function<Draw, Instance> generator;

  Family(Function<Draw, Instance> generator) {
    this.generator = generator;
  }

  /** Returns the family whose turn a seed is in a mixed run. */
  static Family of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  static Family named(String name) {
    for (Family family : values()) {
      if (family.toString().equals(name)) {
        return family;
      }
    }
    throw new IllegalArgumentException("no family " + name + " in " + Arrays.toString(values()));
  }

  Instance instance(long seed) {
    return instance(new Draw(seed));
  }

  /** Draws until the optimum is a fair demand. */
  Instance instance(Draw draw) {
    Instance instance = generator.apply(draw);
    while (!Fairness.holds(instance)) {
      instance = generator.apply(draw);
    }
    return instance;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
