package io.quadcut.internal.linalg;

import java.util.Arrays;

/** Products of matrices in single precision, stored by rows. */
public final class Floats {
  /** Multiplications in these loops that take as long as one unit of work. */
  public static final int MULTIPLICATIONS_PER_WORK = 14;

  /** The rows of a triangle are taken in bands as wide as the widest vector. */
  private static final int BAND = 16;

  private Floats() {}

  /** Sets the leading block of out, of so many rows and columns, to that of left times right. */
  public static void multiply(
      float[][] left, float[][] right, float[][] out, int rows, int inner, int columns) {
    for (int i = 0; i < rows; i++) {
      Arrays.fill(out[i], 0, columns, 0);
    }
    accumulate(left, right, out, rows, inner, columns);
  }

  /** Adds that product to out. */
  public static void accumulate(
      float[][] left, float[][] right, float[][] out, int rows, int inner, int columns) {
    KernelChoice.current.accumulate(left, right, out, 0, rows, inner, columns);
  }

  /**
   * Sets the lower triangle of a square block of out to that of the product, and spoils the rest.
   */
  public static void multiplyLower(
      float[][] left, float[][] right, float[][] out, int order, int inner) {
    for (int from = 0; from < order; from += BAND) {
      int to = Math.min(order, from + BAND);
      for (int i = from; i < to; i++) {
        Arrays.fill(out[i], 0, to, 0);
      }
      KernelChoice.current.accumulate(left, right, out, from, to, inner, to);
    }
  }

  /** Adds weights[k] rows[k], for from &le; k &lt; count, to the first entries of out. */
  public static void accumulate(
      float[] weights, float[][] rows, int from, int count, float[] out, int length) {
    int k = from;
    for (; k + 3 < count; k += 4) {
      addFour(weights, rows, k, out, length);
    }
    for (; k < count; k++) {
      add(weights[k], rows[k], out, length);
    }
  }

  private static void addFour(float[] weights, float[][] rows, int k, float[] out, int length) {
    float a = weights[k];
    float b = weights[k + 1];
    float c = weights[k + 2];
    float d = weights[k + 3];
    float[] p = rows[k];
    float[] q = rows[k + 1];
    float[] r = rows[k + 2];
    float[] s = rows[k + 3];
    for (int j = 0; j < length; j++) {
      out[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  /** Adds a p to out. */
  public static void add(float a, float[] p, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] += a * p[j];
    }
  }

  public static void scale(float a, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] *= a;
    }
  }

  /** Replaces (p, q) by (c p - s q, s p + c q). */
  public static void rotate(float c, float s, float[] p, float[] q, int length) {
    KernelChoice.current.rotate(c, s, p, q, length);
  }

  /** Sums are not vectorised, so two run side by side. */
  public static float dot(float[] p, float[] q, int length) {
    float even = 0;
    float odd = length % 2 == 0 ? 0 : p[length - 1] * q[length - 1];
    for (int j = 1; j < length; j += 2) {
      even += p[j - 1] * q[j - 1];
      odd += p[j] * q[j];
    }
    return even + odd;
  }

  /** Writes the transpose of the leading block of so many rows and columns. */
  public static void transpose(float[][] matrix, float[][] out, int rows, int columns) {
    for (int i = 0; i < rows; i++) {
      setColumn(out, i, columns, matrix[i]);
    }
  }

  public static void setColumn(float[][] rows, int column, int count, float[] values) {
    for (int k = 0; k < count; k++) {
      rows[k][column] = values[k];
    }
  }

  /** Rounds the first entries of a vector. */
  public static void round(double[] values, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] = (float) values[j];
    }
  }
}
