package io.quadcut.internal.relax.convex;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the diagonal D of a matrix D + R with R of low rank, as a factor model gives it.
 *
 * <p>Off the diagonal the matrix is R. Gaussian elimination on pivots whose rows and columns all
 * differ reads no other entries, and ends after as many steps as R's rank. It then gives R's
 * diagonal, but at the pivots' own indices. A second elimination that avoids those gives the rest.
 */
final class LowRank {
  /** A rank is low if there are this many variables for each. */
  private static final int VARIABLES_PER_RANK = 5;

  /** Beyond this rank the attempt would cost about as much as a factorisation. */
  private static final int MOST_RANK = 200;

  /** What is left of a correlation after the last step is below this, even with rounded data. */
  private static final double NOISE = 2e-5;

  /** An elimination ends once so many rows in a row have shown nothing but noise. */
  private static final int QUIET_ROWS = 4;

  private final double[][] matrix;
  private final double[] roots;

  /** The indices that no further pivot may have. */
  private final boolean[] isTaken;

  private final List<double[]> rows = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  private LowRank(double[][] matrix) {
    this.matrix = matrix;
    roots = new double[matrix.length];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(matrix[i][i]);
    }
    isTaken = new boolean[matrix.length];
  }

  /** Returns the guess for a lower triangle, or null if the rank is not low or D not positive. */
  static double @Nullable [] diagonal(double[][] matrix) {
    LowRank method = new LowRank(matrix);
    double[] shares = method.eliminate();
    boolean[] isUnknown = method.isTaken.clone();
    double[] others = shares == null ? null : method.eliminate();
    if (shares == null || others == null) {
      return null;
    }
    double[] diagonal = new double[matrix.length];
    for (int i = 0; i < diagonal.length; i++) {
      double share = isUnknown[i] ? others[i] : shares[i];
      if (!(share > -NOISE)) {
        return null;
      }
      diagonal[i] = share * matrix[i][i];
    }
    return diagonal;
  }

  /** Returns the share of each diagonal entry that the elimination leaves, or null. */
  private double @Nullable [] eliminate() {
    rows.clear();
    columns.clear();
    int most = Math.min(MOST_RANK, matrix.length / VARIABLES_PER_RANK);
    int quiet = 0;
    for (int next = 0; quiet < QUIET_ROWS; next++) {
      if (next == matrix.length || rows.size() > most) {
        return null;
      }
      quiet = isTaken[next] ? quiet : pivotFrom(next) ? 0 : quiet + 1;
    }
    double[] shares = new double[matrix.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = 1;
      for (int s = 0; s < rows.size(); s++) {
        shares[i] -= rows.get(s)[i] * columns.get(s)[i];
      }
    }
    return shares;
  }

  /** Takes a rook's pivot from a row on, and returns false if there is only noise. */
  private boolean pivotFrom(int start) {
    int j = largest(left(start, columns, rows), start);
    double[] column = left(j, rows, columns);
    int i = largest(column, j);
    if (Math.abs(column[i]) <= NOISE) {
      return false;
    }
    double[] row = left(i, columns, rows);
    double pivot = column[i];
    for (int k = 0; k < column.length; k++) {
      column[k] /= pivot;
    }
    rows.add(row);
    columns.add(column);
    isTaken[i] = true;
    isTaken[j] = true;
    return true;
  }

  /** Returns what is left of a row of the correlations, or with the lists exchanged of a column. */
  private double[] left(int index, List<double[]> multipliers, List<double[]> lines) {
    Watch.step(matrix.length * (1L + lines.size() / 10));
    double[] line = new double[matrix.length];
    for (int k = 0; k < line.length; k++) {
      line[k] = matrix[Math.max(index, k)][Math.min(index, k)] / (roots[index] * roots[k]);
    }
    for (int s = 0; s < lines.size(); s++) {
      Dense.add(-multipliers.get(s)[index], lines.get(s), line, line.length);
    }
    return line;
  }

  /** Returns the place of the largest entry that may be a pivot, and clears the diagonal one. */
  private int largest(double[] line, int own) {
    line[own] = 0;
    int best = own;
    for (int k = 0; k < line.length; k++) {
      best = !isTaken[k] && Math.abs(line[k]) > Math.abs(line[best]) ? k : best;
    }
    return best;
  }
}
