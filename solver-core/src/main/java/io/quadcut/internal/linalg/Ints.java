package io.quadcut.internal.linalg;

/** Searches in rows of whole numbers. */
public final class Ints {
  private Ints() {}

  /** Returns the greatest of 0 and all (|p + multiple q| &amp; mask) | tag. */
  public static int largestTagged(int[] p, int multiple, int[] q, int mask, int[] tags) {
    return KernelChoice.current.largestTagged(p, multiple, q, mask, tags);
  }

  /**
   * Returns the first index of a range at which |p + q| or |p - q| passes its limit, or its end.
   */
  public static int firstBeyond(
      int[] p, int[] q, int from, int to, int sumLimit, int differenceLimit) {
    return KernelChoice.current.firstBeyond(p, q, from, to, sumLimit, differenceLimit);
  }
}
