package io.quadcut.internal.relax.sdp.admm;

import java.util.Arrays;

/**
 * Products of matrices in single precision, stored by rows. Each inner loop is a small method whose
 * arrays share one index, and is as long as the JIT will still turn into vector instructions.
 */
final class Floats {
  /** Multiplications in these loops that take as long as one unit of work. */
  static final int MULTIPLICATIONS_PER_WORK = 14;

  private Floats() {}

  /** Sets the leading block of out, of so many rows and columns, to that of left times right. */
  static void multiply(
      float[][] left, float[][] right, float[][] out, int rows, int inner, int columns) {
    for (int i = 0; i < rows; i++) {
      Arrays.fill(out[i], 0, columns, 0);
    }
    accumulate(left, right, out, rows, inner, columns);
  }

  /** Adds that product to out. */
  static void accumulate(
      float[][] left, float[][] right, float[][] out, int rows, int inner, int columns) {
    int i = 0;
    for (; i + 1 < rows; i += 2) {
      accumulateTwo(left[i], left[i + 1], right, inner, out[i], out[i + 1], columns);
    }
    if (i < rows) {
      accumulate(left[i], right, 0, inner, out[i], columns);
    }
  }

  /** Adds weights[k] rows[k], for from &le; k &lt; count, to the first entries of out. */
  static void accumulate(
      float[] weights, float[][] rows, int from, int count, float[] out, int length) {
    int k = from;
    for (; k + 3 < count; k += 4) {
      addFour(weights, rows, k, out, length);
    }
    for (; k < count; k++) {
      add(weights[k], rows[k], out, length);
    }
  }

  /** Does that from the first row on, for two sets of weights at once. */
  static void accumulateTwo(
      float[] first,
      float[] second,
      float[][] rows,
      int count,
      float[] out,
      float[] other,
      int length) {
    int k = 0;
    for (; k + 2 < count; k += 3) {
      addThreeTwice(first, second, rows, k, out, other, length);
    }
    for (; k < count; k++) {
      add(first[k], rows[k], out, length);
      add(second[k], rows[k], other, length);
    }
  }

  /** Java 17 vectorises this only if the rows are read before the weights. */
  private static void addThreeTwice(
      float[] first,
      float[] second,
      float[][] rows,
      int k,
      float[] out,
      float[] other,
      int length) {
    float[] p = rows[k];
    float[] q = rows[k + 1];
    float[] r = rows[k + 2];
    float a = first[k];
    float b = first[k + 1];
    float c = first[k + 2];
    float d = second[k];
    float e = second[k + 1];
    float f = second[k + 2];
    for (int j = 0; j < length; j++) {
      float x = p[j];
      float y = q[j];
      float z = r[j];
      out[j] = Math.fma(c, z, Math.fma(b, y, Math.fma(a, x, out[j])));
      other[j] = Math.fma(f, z, Math.fma(e, y, Math.fma(d, x, other[j])));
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
  static void add(float a, float[] p, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] += a * p[j];
    }
  }

  static void scale(float a, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] *= a;
    }
  }

  /** Replaces (p, q) by (c p - s q, s p + c q). */
  static void rotate(float c, float s, float[] p, float[] q, int length) {
    for (int j = 0; j < length; j++) {
      float first = p[j];
      float second = q[j];
      p[j] = c * first - s * second;
      q[j] = s * first + c * second;
    }
  }

  /** Sums are not vectorised, so two run side by side. */
  static float dot(float[] p, float[] q, int length) {
    float even = 0;
    float odd = length % 2 == 0 ? 0 : p[length - 1] * q[length - 1];
    for (int j = 1; j < length; j += 2) {
      even += p[j - 1] * q[j - 1];
      odd += p[j] * q[j];
    }
    return even + odd;
  }

  /** Writes the transpose of the leading block of so many rows and columns. */
  static void transpose(float[][] matrix, float[][] out, int rows, int columns) {
    for (int i = 0; i < rows; i++) {
      setColumn(out, i, columns, matrix[i]);
    }
  }

  static void setColumn(float[][] rows, int column, int count, float[] values) {
    for (int k = 0; k < count; k++) {
      rows[k][column] = values[k];
    }
  }

  /** Rounds the first entries of a vector. */
  static void round(double[] values, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] = (float) values[j];
    }
  }
}
