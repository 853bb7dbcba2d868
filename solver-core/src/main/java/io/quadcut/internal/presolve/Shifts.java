package io.quadcut.internal.presolve;

/**
 * Moves a domain that lies far from zero, for its width, to zero. Products of such variables are
 * small differences of large numbers, which defeats both interval arithmetic and an LP.
 */
final class Shifts implements Reduction {
  /** A nearer domain costs its products four digits at most. */
  private static final double FAR = 100;

  /** A domain with one end is not moved from beyond this: its points may be anywhere. */
  private static final double FARTHEST_END = 1e5;

  @Override
  public String name() {
    return "shifts";
  }

  @Override
  public int apply(Draft draft) {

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
}
