package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Floats;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.Collections;

/**
 * Orthonormal rows V that span nearly an invariant subspace of a matrix M, with S = V M V'. Since M
 * changes little, a few of Jacobi's rotations keep S near enough to diagonal, and its diagonal
 * descends.
 */
final class RitzBasis {
  /**
   * Two vectors of one sign are rotated if their entry is this share of their gap, or of their
   * size. Two of opposite signs always are, since the projection drops their entry.
   */
  private static final float COUPLING = 0.2f;

  /** An entry this small against the largest eigenvalue is rounding error. */
  private static final float NOISE = 1e-7f;

  final float[][] vectors;

  /** V M - S V, as of the last {@link #measure}. */
  final float[][] residuals;

  private final int length;
  private final float[][] byColumn;
  private final float[][] small;
  private final float[][] triangle;

  private int count;

  /** Makes room for so many vectors of a length. */
  RitzBasis(int capacity, int length) {
    this.length = length;
    vectors = new float[capacity][length];
    residuals = new float[capacity][length];
    byColumn = new float[length][capacity];
    small = new float[capacity][capacity];
    triangle = new float[capacity][capacity];
  }

  /** Starts from the first of some eigenpairs, whose values descend. */
  void reset(double[][] eigenvectors, double[] values, int tracked) {
    count = tracked;
    for (int k = 0; k < count; k++) {
      Floats.round(eigenvectors[k], vectors[k], length);
      Arrays.fill(small[k], 0);
      small[k][k] = (float) values[k];
    }
  }

  int count() {
    return count;
  }

  float value(int k) {
    return small[k][k];
  }

  void raiseValue(int k, float change) {
    small[k][k] += change;
  }

  /** Computes S and the residuals for a new M. */
  void measure(float[][] matrix) {
    Floats.multiply(vectors, matrix, residuals, count, length, length);
    Floats.transpose(vectors, byColumn, count, length);
    Floats.multiplyLower(residuals, byColumn, small, count, length);
    for (int k = 0; k < count; k++) {
      Floats.setColumn(small, k, k, small[k]);
    }
    for (int k = 0; k < count; k++) {
      System.arraycopy(small[k], 0, triangle[k], 0, count);
      Floats.scale(-1, triangle[k], count);
    }
    Floats.accumulate(triangle, vectors, residuals, count, count, length);
    float noise = NOISE * Math.max(Math.abs(value(0)), Math.abs(value(count - 1)));
    for (int i = 1; i < count; i++) {
      Watch.step(count);
      decouple(i, noise);
    }
  }

  /** Makes the vectors orthonormal again after a correction, each to those before it. */
  void orthonormalize() {
    Floats.transpose(vectors, byColumn, count, length);
    Floats.multiplyLower(vectors, byColumn, triangle, count, length);
    cholesky(count);
    for (int k = 0; k < count; k++) {
      Floats.scale(-1, triangle[k], k);
      Floats.accumulate(triangle[k], vectors, 0, k, vectors[k], length);
      Floats.scale(triangle[k][k] > 0 ? 1 / triangle[k][k] : 0, vectors[k], length);
    }
  }

  /**
   * Writes rows f whose products f f' sum to the positive part of V'SV, and returns their number.
   */
  int factorPositivePart(float[][] factor) {
    for (int k = 1; k < count; k++) {
      Watch.step(count);
      for (int i = k; i > 0 && value(i) > value(i - 1); i--) {
        swap(i - 1, i);
      }
    }
    int rank = 0;
    for (; rank < count && value(rank) > 0; rank++) {
      System.arraycopy(small[rank], 0, triangle[rank], 0, rank + 1);
    }
    cholesky(rank);
    for (int k = 0; k < rank; k++) {
      for (int i = k + 1; i < rank; i++) {
        triangle[k][i] = triangle[i][k];
        triangle[i][k] = 0;
      }
    }
    Floats.multiply(triangle, vectors, factor, rank, rank, length);
    return rank;
  }

  private void decouple(int i, float noise) {
    for (int j = 0; j < i; j++) {
      float entry = Math.abs(small[i][j]);
      float gap = Math.abs(value(i) - value(j));
      float product = value(i) * value(j);
      boolean matters =
          product <= 0 || entry > COUPLING * gap || entry * entry > COUPLING * COUPLING * product;
      if (matters && entry > noise) {
        rotate(j, i);
      }
    }
  }

  /** Jacobi's rotation, by the smaller of the two angles that clear an entry. */
  private void rotate(int i, int j) {
    float entry = small[i][j];
    double ratio = (value(j) - value(i)) / (2.0 * entry);
    float tangent =
        (float) (Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio)));
    float cosine = (float) (1 / Math.sqrt(1 + (double) tangent * tangent));
    float upper = value(i) - tangent * entry;
    float lower = value(j) + tangent * entry;
    Floats.rotate(cosine, tangent * cosine, vectors[i], vectors[j], length);
    Floats.rotate(cosine, tangent * cosine, residuals[i], residuals[j], length);
    Floats.rotate(cosine, tangent * cosine, small[i], small[j], count);
    setBlock(i, j, upper, 0, lower);
  }

  private void swap(int i, int j) {
    float upper = value(j);
    float lower = value(i);
    float entry = small[i][j];
    Collections.swap(Arrays.asList(vectors), i, j);
    Collections.swap(Arrays.asList(small), i, j);
    setBlock(i, j, upper, entry, lower);
  }

  /** Sets the block of two rows of S, and their columns. */
  private void setBlock(int i, int j, float upper, float entry, float lower) {
    small[i][i] = upper;
    small[i][j] = entry;
    small[j][i] = entry;
    small[j][j] = lower;
    Floats.setColumn(small, i, count, small[i]);
    Floats.setColumn(small, j, count, small[j]);
  }

  /**
   * Replaces the lower triangle by its Cholesky factor. A column without a positive pivot is
   * dropped.
   */
  private void cholesky(int order) {
    for (int i = 0; i < order; i++) {
      float[] row = triangle[i];
      float pivot = row[i];
      for (int j = 0; j < i; j++) {
        float entry =
            triangle[j][j] > 0 ? (row[j] - Floats.dot(row, triangle[j], j)) / triangle[j][j] : 0;
        // An entry that would use up the pivot is cut down, so that the diagonal stays what it is.
        row[j] =
            entry * entry > pivot
                ? Math.copySign((float) Math.sqrt(Math.max(0, pivot)), entry)
                : entry;
        pivot -= row[j] * row[j];
      }
      row[i] = (float) Math.sqrt(Math.max(0, pivot));
    }
  }
}
