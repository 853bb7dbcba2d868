package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Box;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.List;

/**
 * The safe bound of a {@link QpModel} within a box. For any w, |Fx|^2 &ge; 2 w'Fx - |w|^2, and for
 * any multiplier y of a row, y (a'x - side) &le; 0. What is left is a sum over the columns of d x^2
 * + g x + p z, each of which is minimised by itself: over whole numbers if x is an integer, and
 * over z = 0 and z = 1. That is the perspective's bound where w and y are optimal, and a bound
 * always.
 *
 * <p>Each g and p carries a bound on its rounding error, which counts against the term.
 */
final class Lagrangian {
  /** Covers the few roundings of one term, against the sizes of its parts. */
  private static final double FEW_ROUNDINGS = 4 * Math.ulp(1.0);

  /** The work of minimising one term. */
  private static final int TERM_WORK = 30;

  private final QpModel model;
  private final KktMatrix matrix;
  private final double rounding;
  private final double[] slopes;
  private final double[] slopeErrors;
  private final double[] prices;
  private final double[] priceErrors;
  private final double[] minima;
  private double[] diagonal;
  private double sum;
  private double magnitude;
  private long work;

  Lagrangian(QpModel model, KktMatrix matrix) {
    this.model = model;
    this.matrix = matrix;
    int terms = model.form.factor().length + model.rows.size() + model.pricedRows.size();
    rounding = (terms + 8) * Math.ulp(1.0);
    slopes = new double[model.size()];
    slopeErrors = new double[model.size()];
    prices = new double[model.size()];
    priceErrors = new double[model.size()];
    minima = new double[model.size()];
    diagonal = model.diagonal;
  }

  /** Returns the bound for w = Fx, and for multipliers of the rows and of the priced rows. */
  double bound(Box box, double[] x, double[] multipliers, double[] rowPrices) {
    double[] w = matrix.image(x);
    double squares = Dense.dot(w, w, w.length);
    diagonal = model.diagonal;
    System.arraycopy(model.linear, 0, slopes, 0, slopes.length);
    matrix.addTwiceTransposed(slopes, w);
    double length = 2 * Math.sqrt(squares);
    for (int j = 0; j < slopes.length; j++) {
      slopeErrors[j] = Math.abs(model.linear[j]) + length * model.norms[j];
      prices[j] = model.switchCosts[j];
      priceErrors[j] = Math.abs(prices[j]);
    }
    sum = model.form.constant() - squares;
    magnitude = Math.abs(model.form.constant()) + squares;
    addRows(model.rows, multipliers, slopes, slopeErrors);
    addRows(model.pricedRows, rowPrices, prices, priceErrors);
    return addTerms(box);
  }

  /**
   * Returns whether multipliers show that the rows have no point, even if their data is rounded.
   */
  boolean provesEmpty(Box box, double[] multipliers) {
    diagonal = new double[slopes.length];
    for (double[] array : List.of(slopes, slopeErrors, prices, priceErrors)) {
      Arrays.fill(array, 0);
    }
    sum = 0;
    magnitude = 0;
    addRows(model.rows, multipliers, slopes, slopeErrors);
    double allowance = magnitude + Arrays.stream(multipliers).map(Math::abs).sum();
    return addTerms(box) > Tolerances.DATA_ERROR * allowance;
  }

  /** Returns a number that the last bound rises by at least, if a column is on and in a range. */
  double riseIfOn(int column, double lower, double upper) {
    return rise(column, whenOn(column, lower, upper));
  }

  /** Returns the same for a column that is switched off. */
  double riseIfOff(int column) {
    return rise(column, 0);
  }

  /** Returns about how far a column that is on can go down (-1) or up (1) for a given rise. */
  double reach(int column, int direction, double rise) {
    double d = diagonal[column];
    double g = direction * slopes[column];
    double room = minima[column] + rise - prices[column];
    double root = Math.sqrt(g * g + 4 * d * room);
    return direction
        * (g > 0 ? 2 * room / (g + root) : d > 0 ? (root - g) / (2 * d) : Double.POSITIVE_INFINITY);
  }

  /** Returns a column's g, which is its reduced cost where it is zero. */
  double slope(int column) {
    return slopes[column];
  }

  long work() {
    return work;
  }

  private double rise(int column, double value) {
    return (value - minima[column]) * (1 - FEW_ROUNDINGS);
  }

  private void addRows(List<QpRow> rows, double[] multipliers, double[] totals, double[] sizes) {
    for (int i = 0; i < multipliers.length; i++) {
      QpRow row = rows.get(i);
      double y = multipliers[i];
      if (y != 0 && Double.isFinite(row.side(y))) {
        sum -= y * row.side(y);
        magnitude += Math.abs(y * row.side(y));
        for (int k = 0; k < row.columns().length; k++) {
          totals[row.columns()[k]] += y * row.values()[k];
          sizes[row.columns()[k]] += Math.abs(y * row.values()[k]);
        }
        work += 3L * row.columns().length;
      }
    }
  }

  private double addTerms(Box box) {
    for (int j = 0; j < slopes.length; j++) {
      boolean mayBeOff = model.mayBeOff(j, box);
      if (model.mayBeOn(j, box)) {
        double on = whenOn(j, model.lower(j, box), model.upper(j, box));
        minima[j] = mayBeOff && on > 0 ? 0 : on;
      } else if (mayBeOff) {
        minima[j] = 0;
      } else {
        return Double.POSITIVE_INFINITY;
      }
      sum += minima[j];
      magnitude += Math.abs(minima[j]);
    }
    work += (long) TERM_WORK * slopes.length;
    Watch.step(1 + slopes.length / 10);
    double bound = sum - (rounding + slopes.length * Math.ulp(1.0)) * magnitude;
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** Returns a lower bound on a column's term while it is on and in a range that is not empty. */
  private double whenOn(int j, double lower, double upper) {
    double error = rounding * slopeErrors[j];
    double least = Double.POSITIVE_INFINITY;
    if (upper > 0 || lower == 0) {
      least = least(j, slopes[j] - error, Math.max(lower, 0), upper);
    }
    if (lower < 0) {
      least = Math.min(least, least(j, -slopes[j] - error, Math.max(-upper, 0), -lower));
    }
    return least + prices[j] - rounding * priceErrors[j] - FEW_ROUNDINGS * Math.abs(least);
  }

  /** Returns a lower bound on d x^2 + g x over a range of numbers that are not negative. */
  private double least(int j, double g, double from, double to) {
    double d = diagonal[j];
    if (d <= 0) {
      boolean falls = d < 0 || !(g >= 0);
      return !falls
          ? valueAt(d, g, from)
          : to == Double.POSITIVE_INFINITY
              ? Double.NEGATIVE_INFINITY
              : Math.min(valueAt(d, g, from), valueAt(d, g, to));
    }
    double vertex = -g / (2 * d);
    if (vertex <= from || vertex >= to) {
      return valueAt(d, g, vertex <= from ? from : to);
    }
    return model.isInteger(j)
        ? Math.min(valueAt(d, g, Math.floor(vertex)), valueAt(d, g, Math.ceil(vertex)))
        : valueAt(d, g, vertex);
  }

  /** The margin also covers a vertex that is off by its rounding. */
  private static double valueAt(double d, double g, double x) {
    return (d * x + g) * x - FEW_ROUNDINGS * (Math.abs(d * x) + Math.abs(g)) * x;
  }
}
