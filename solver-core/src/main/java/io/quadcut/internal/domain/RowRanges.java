package io.quadcut.internal.domain;

import io.quadcut.internal.problem.FactoredRows;

/**
 * The ranges of one row and of its terms over a box. Each maximum of a sum is the minimum of its
 * negation.
 */
final class RowRanges {
  /** The work of reading one term twice, in multiplications. */
  static final int TERM_WORK = 8;

  final double[] termMinimum;
  final double[] termMaximum;
  final Activity rowMinimum = new Activity();
  final Activity rowNegated = new Activity();
  final Activity slopeMinimum = new Activity();
  final Activity slopeNegated = new Activity();

  /** The size of the terms with a continuous variable in the row's minimum and maximum. */
  double continuousMinimum;

  double continuousMaximum;

  private final FactoredRows rows;
  private double[] lower = {};
  private double[] upper = {};

  RowRanges(FactoredRows rows) {
    this.rows = rows;
    termMinimum = new double[rows.integer.length];
    termMaximum = new double[rows.integer.length];
  }

  /** Takes the arrays that it is to read from now on. */
  void setBox(double[] least, double[] most) {
    lower = least;
    upper = most;
  }

  /** Finds the range of each term of a row, and of their sum, and returns the work. */
  long measure(int row) {
    long work = 0;
    int first = rows.firstTerm[row];
    int end = rows.firstTerm[row + 1];
    rowMinimum.reset(0);
    rowNegated.reset(0);
    continuousMinimum = 0;
    continuousMaximum = 0;
    for (int t = first; t < end; t++) {
      double l = lower[rows.variable[t]];
      double u = upper[rows.variable[t]];
      double b = factor(t);
      double least = b > 0 ? l : u;
      double most = b > 0 ? u : l;
      if (!rows.isLinear(t)) {
        work += measureSlope(t);
        double b1 = slopeMinimum.valueBeyondNoise();
        double b2 = -slopeNegated.valueBeyondNoise();
        least = Parabolas.minimum(rows.square[t], b1, b2, l, u);
        most = -Parabolas.minimum(-rows.square[t], -b2, -b1, l, u);
      }
      termMinimum[t - first] = least;
      termMaximum[t - first] = most;
      rowMinimum.add(b, least);
      rowNegated.add(-b, most);
      if (!rows.isDiscrete[t]) {
        continuousMinimum += b * least;
        continuousMaximum += b * most;
      }
    }
    return work + TERM_WORK * (1L + end - first);
  }

  /** A term's range is kept as two numbers times this, since those products would be rounded. */
  double factor(int term) {
    return rows.isLinear(term) ? rows.linear[term] : 1;
  }

  /** Finds the range of the factor b + sum of q y in a term, and returns the work. */
  long measureSlope(int term) {
    slopeMinimum.reset(rows.linear[term]);
    slopeNegated.reset(-rows.linear[term]);
    for (int p = rows.firstPartner[term]; p < rows.firstPartner[term + 1]; p++) {
      double q = rows.weight[p];
      int y = rows.partner[p];
      slopeMinimum.add(q, q > 0 ? lower[y] : upper[y]);
      slopeNegated.add(-q, q > 0 ? upper[y] : lower[y]);
    }
    return TERM_WORK * (2L + rows.firstPartner[term + 1] - rows.firstPartner[term]);
  }
}
