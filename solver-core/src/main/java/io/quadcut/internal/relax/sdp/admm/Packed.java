package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;

/**
 * A symmetric matrix as a vector: the lower triangle by rows, with the diagonal divided by the root
 * of two. The inner product of two such vectors is half that of their matrices, so a projection
 * means the same in both forms.
 */
final class Packed {
  /** A diagonal entry of the matrix over its entry in the vector. */
  static final double DIAGONAL = Math.sqrt(2);

  private Packed() {}

  static int size(int order) {
    return order * (order + 1) / 2;
  }

  static int index(int i, int j) {
    return i >= j ? size(i) + j : size(j) + i;
  }

  static double get(double[] packed, int i, int j) {
    return packed[index(i, j)] * (i == j ? DIAGONAL : 1);
  }

  static void unpack(double[] packed, int order, double[][] matrix) {
    for (int i = 0; i < order; i++) {
      double[] row = matrix[i];
      System.arraycopy(packed, size(i), row, 0, i + 1);
      row[i] *= DIAGONAL;
      Dense.setColumn(matrix, i, i, row);
    }
  }

  /** Stores the first i + 1 entries of row i. */
  static void setRow(double[] packed, int i, double[] row) {
    System.arraycopy(row, 0, packed, size(i), i);
    packed[size(i) + i] = row[i] / DIAGONAL;
  }

  /** Unpacks in single precision. */
  static void unpack(double[] packed, int order, float[][] matrix) {
    for (int i = 0; i < order; i++) {
      unpackRow(packed, i, matrix);
    }
  }

  private static void unpackRow(double[] packed, int i, float[][] matrix) {
    float[] row = matrix[i];
    int start = size(i);
    for (int j = 0; j < i; j++) {
      float entry = (float) packed[start + j];
      row[j] = entry;
      matrix[j][i] = entry;
    }
    row[i] = (float) (DIAGONAL * packed[start + i]);
  }

  /** Stores a row of single precision. */
  static void setRow(double[] packed, int i, float[] row) {
    int start = size(i);
    for (int j = 0; j < i; j++) {
      packed[start + j] = row[j];
    }
    packed[start + i] = row[i] / DIAGONAL;
  }
}
