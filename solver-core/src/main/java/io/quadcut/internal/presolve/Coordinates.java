package io.quadcut.internal.presolve;

/**
 * An origin and a unit for each variable of a model, which presolve is to start from.
 *
 * @param origins whole for an integer
 * @param units powers of two, and 1 for an integer
 */
public record Coordinates(double[] origins, double[] units) {
  /** Returns the change to these coordinates. */
  Reduction change() {
    return new Reduction() {
      @Override
      public String name() {
        return "recentring";
      }

      @Override
      public int apply(Draft draft) {
        int changes = 0;
        for (int j = 0; j < draft.size; j++) {
          if (draft.isReplaceable(j) && (origins[j] != 0 || units[j] != 1)) {
            draft.rescale(j, origins[j], units[j]);
            changes++;
          }
        }
        return changes;
      }
    };
  }
}
