package io.quadcut.internal.domain;

/**
 * Tightenings of variables' bounds. They are never changed.
 *
 * @param bounds 2j for the lower bound of variable j, and 2j + 1 for its upper bound
 * @param values the new values
 */
public record BoundChanges(int[] bounds, double[] values) {
  /** Changes nothing. */
  public static final BoundChanges NONE = new BoundChanges(new int[0], new double[0]);

  /** Confines one variable. Either end may be infinite. */
  public static BoundChanges of(int variable, double lower, double upper) {
    return new BoundChanges(
        new int[] {2 * variable, 2 * variable + 1}, new double[] {lower, upper});
  }
}
