package io.quadcut.internal.linalg;

import io.quadcut.stop.Watch;
import java.util.Arrays;

/** Loops over dense vectors in double precision. */
public final class Dense {
  /** Multiplications in these loops that take as long as one unit of work. */
  public static final int MULTIPLICATIONS_PER_WORK = 8;

  private Dense() {}

  /** Sets out to the sum over k &lt; count of weights[k] rows[k], on its first entries. */
  public static void combine(
      double[] weights, double[][] rows, int count, double[] out, int length) {
    Arrays.fill(out, 0, length, 0);
    accumulate(weights, rows, count, out, length);
  }

  /** Adds the sum over k &lt; count of weights[k] rows[k] to the first entries of out. */
  public static void accumulate(
      double[] weights, double[][] rows, int count, double[] out, int length) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      KernelChoice.current.addFour(weights, rows, k, out, length);
    }
    for (; k < count; k++) {
      add(weights[k], rows[k], out, length);
    }
  }

  /** Adds a p to out. */
  public static void add(double a, double[] p, double[] out, int length) {
    KernelChoice.current.add(a, p, out, length);
  }

  /** Adds a p + b q to out. */
  public static void add(double a, double[] p, double b, double[] q, double[] out, int length) {
    KernelChoice.current.add(a, p, b, q, out, length);
  }

  public static void scale(double a, double[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] *= a;
    }
  }

  /** Replaces (p, q) by (c p - s q, s p + c q). */
  public static void rotate(double c, double s, double[] p, double[] q, int length) {
    KernelChoice.current.rotate(c, s, p, q, length);
  }

  /** Sums are not vectorised, so two run side by side. */
  public static double dot(double[] p, double[] q, int length) {
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < length; j += 2) {
      even += p[j] * q[j];
      odd += p[j + 1] * q[j + 1];
    }
    return even + odd + (j < length ? p[j] * q[j] : 0);
  }

  public static double norm(double[] p, int length) {
    return Math.sqrt(dot(p, p, length));
  }

  /** Sets out[k] to the inner product of p and rows[k], for k &lt; count. */
  public static void dots(double[] p, double[][] rows, int count, double[] out, int length) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      dotFour(p, rows, k, out, length);
    }
    for (; k < count; k++) {
      out[k] = dot(p, rows[k], length);
    }
  }

  /** Sums are not vectorised, so four of them run side by side to hide the adder's latency. */
  private static void dotFour(double[] x, double[][] rows, int k, double[] out, int length) {
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int j = 0; j < length; j++) {
      double value = x[j];
      a += value * p[j];
      b += value * q[j];
      c += value * r[j];
      d += value * s[j];
    }
    out[k] = a;
    out[k + 1] = b;
    out[k + 2] = c;
    out[k + 3] = d;
  }

  /** Sets rows[k][column] to values[k], for k &lt; count. */
  public static void setColumn(double[][] rows, int column, int count, double[] values) {
    for (int k = 0; k < count; k++) {
      rows[k][column] = values[k];
    }
  }

  /** Makes the first rows those of the identity of that order. */
  public static void identity(double[][] rows, int order) {
    for (int i = 0; i < order; i++) {
      Arrays.fill(rows[i], 0, order, 0);
      rows[i][i] = 1;
    }
  }

  /** Returns the sum of squares of each column of some rows, and 0 beyond their ends. */
  public static double[] columnSquares(double[][] rows, int columns) {
    double[] squares = new double[columns];
    for (double[] row : rows) {
      Watch.step(1 + row.length / 10);
      for (int i = 0; i < row.length; i++) {
        squares[i] += row[i] * row[i];
      }
    }
    return squares;
  }
}
