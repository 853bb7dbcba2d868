package io.quadcut.internal.presolve;

import org.jspecify.annotations.Nullable;

/**
 * Moves a domain that lies far from zero, for its width, to zero. Products of such variables are
 * small differences of large numbers, which defeats both interval arithmetic and an LP.
 */
final class Shifts implements Reduction {
  /** A nearer domain costs its products four digits at most. */
  private static final double FAR = 100;

  /** A domain with one end is not moved from beyond this: its points may be anywhere. */
  private static final double FARTHEST_END = 1e5;

  /** A solution's value is rounded to this fraction, so that whole data stays exact. */
  private static final double GRID = 0x1p-8;

  private final double @Nullable [] centre;

  Shifts() {
    centre = null;
  }

  /** Makes the reduction that moves the factors of products to a point of the input instead. */
  Shifts(double[] centre) {
    this.centre = centre;
  }

  @Override
  public String name() {
    return "shifts";
  }

  @Override
  public int apply(Draft draft) {
    if (centre != null) {
      return recentre(draft, centre);
    }
    int changes = 0;
    for (int j = 0; j < draft.size; j++) {
      double nearest = Math.min(Math.max(0, draft.lower[j]), draft.upper[j]);
      double width = draft.upper[j] - draft.lower[j];
      double distance = Math.abs(nearest);
      if (draft.isReplaceable(j)
          && distance >= FAR
          && (Double.isFinite(width) ? width <= distance : distance <= FARTHEST_END)) {
        draft.rescale(j, Math.rint(nearest), 1);
        changes++;
      }
    }
    return changes;
  }

  private static int recentre(Draft draft, double[] centre) {
    Columns columns = draft.columns();
    int changes = 0;
    for (int j = 0; j < draft.size; j++) {
      double grid = Math.abs(centre[j]) < FAR ? GRID : 1;
      double origin = grid * Math.rint(centre[j] / grid);
      if (draft.isReplaceable(j) && columns.isInProduct(j) && !draft.isBinary(j) && origin != 0) {
        draft.rescale(j, origin, 1);
        changes++;
      }
    }
    return changes;
  }
}
