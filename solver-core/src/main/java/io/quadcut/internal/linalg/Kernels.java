package io.quadcut.internal.linalg;

/**
 * The innermost loops. Every implementation does the same operations on each entry in the same
 * order, so all give the same bits, and one can take over from another in the middle of a solve.
 */
interface Kernels {
  /** Adds a p to the first entries of out. */
  void add(double a, double[] p, double[] out, int length);

  /** Adds a p + b q to the first entries of out. */
  void add(double a, double[] p, double b, double[] q, double[] out, int length);

  /** Adds (w0 r0 + w1 r1) + (w2 r2 + w3 r3), for the weights and the rows from k on. */
  void addFour(double[] weights, double[][] rows, int k, double[] out, int length);

  /** Replaces (p, q) by (c p - s q, s p + c q). */
  void rotate(double c, double s, double[] p, double[] q, int length);

  /** Rotates likewise in single precision. */
  void rotate(float c, float s, float[] p, float[] q, int length);

  /** Adds left times right to a range of rows of out, by fused multiply-adds in ascending order. */
  void accumulate(
      float[][] left, float[][] right, float[][] out, int from, int to, int inner, int columns);

  /** Returns the greatest of 0 and all (|p + multiple q| &amp; mask) | tag. */
  int largestTagged(int[] p, int multiple, int[] q, int mask, int[] tags);

  /**
   * Returns the first index of a range at which |p + q| or |p - q| passes its limit, or its end.
   */
  int firstBeyond(int[] p, int[] q, int from, int to, int sumLimit, int differenceLimit);
}
