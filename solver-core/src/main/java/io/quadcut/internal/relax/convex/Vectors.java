package io.quadcut.internal.relax.convex;

import io.quadcut.stop.Watch;

/** The loops over dense vectors, in the shapes that Java's compiler turns into vector code. */
public final class Vectors {
  private Vectors() {}

  /** Adds a x to the start of a vector. */
  public static void add(double[] sum, int length, double a, double[] x) {
    for (int i = 0; i < length; i++) {
      sum[i] += a * x[i];
    }
  }

  /** Adds a x + b y likewise. */
  public static void add(double[] sum, int length, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /** Returns the inner product of the starts of two vectors. */
  public static double dot(double[] x, double[] y, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return even + odd + (i < length ? x[i] * y[i] : 0);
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
