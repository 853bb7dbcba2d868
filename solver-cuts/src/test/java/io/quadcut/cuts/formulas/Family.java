package io.quadcut.cuts.formulas;

import io.quadcut.cuts.families.Draw;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The families of models with functions. A family and a seed name one model. */
enum Family {
  REMOVABLE_SINGULARITIES(RemovableSingularities.TEMPLATES),
  RATIOS(Ratios.TEMPLATES),
  SHIFTED_POWERS(ShiftedPowers.TEMPLATES),
  MIXED_UNITS(MixedUnits.TEMPLATES),
  POLES(Poles.TEMPLATES),
  GUARDED_BRANCHES(GuardedBranches.TEMPLATES),
  NEGATIVE_BASES(NegativeBases.TEMPLATES),
  OVERFLOW(Overflow.TEMPLATES),
  MANY_PERIODS(ManyPeriods.TEMPLATES),
  STRUCTURES(Structures.TEMPLATES);

  /** Keeps a model's numbers apart from those that draw the parameters of the same seed. */
  private static final long SALT = 0x5DEECE66DL << 24;

  private final List<Consumer<Sketch>> templates;

  Family(List<Consumer<Sketch>> templates) {
    this.templates = templates;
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
    Draw draw = new Draw(seed ^ SALT);
    Sketch sketch = new Sketch(draw, draw.sense());
    templates.get(draw.whole(0, templates.size() - 1)).accept(sketch);
    return sketch.instance();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
