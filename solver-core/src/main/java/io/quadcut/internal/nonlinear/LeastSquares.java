package io.quadcut.internal.nonlinear;

import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Multiplies out the squares of a sum that outnumber their variables, as the residuals of a fit do.
 * Kept apart, each would need its own tangents.
 *
 * <p>With z = (x, 1) the squares are z'Gz, for a positive semidefinite G of order n. Rounding moves
 * G_ij by at most u sqrt(G_ii G_jj), and so the value by at most n u sum_i G_ii z_i^2. Taking that
 * off the diagonal pays for the rounding at every x. The step is taken only where the loss is
 * negligible, which it is not in a fit on time stamps.
 */
final class LeastSquares {
  /** The most that a rounding moves a number, relatively, with room for the diagonal's own. */
  private static final double ROUNDING = 0x1p-51;

  /** The loss at the least point stays below this share of what it is measured against. */
  private static final double NEGLIGIBLE = 1e-8;

  /** A smaller pivot, against its diagonal entry, lets points of a low value lie far out. */
  private static final double LEAST_PIVOT = 1e-7;

  /** More variables take too long in twice the precision. Their squares stay residuals. */
  private static final int MOST_VARIABLES = 400;

  private final ExactArithmetic arithmetic;
  private final List<Square> squares = new ArrayList<>();

  /** The place of each variable in z. */
  private final Map<Integer, Integer> places = new TreeMap<>();

  private record Square(int variable, double weight, Expression form) {}

  private LeastSquares(ExactArithmetic arithmetic) {
    this.arithmetic = arithmetic;
  }

  /**
   * Replaces the squares in a sum that is wanted small (push 1) or large (-1), if that pays, by
   * terms that are nowhere worse.
   *
   * @param unit what a loss is measured against; for an objective NaN, and its least value counts
   */
  static void multiplyOut(ExactSum sum, int push, double unit, ExactArithmetic arithmetic) {
    LeastSquares fit = new LeastSquares(arithmetic);
    sum.forEachSquare(
        (variable, weight) -> {
          Expression form = arithmetic.meaning(variable);
          if (push * weight > 0 && form != null && form.isLinear()) {
            fit.add(new Square(variable, push * weight, form));
          }
        });
    if (fit.squares.size() <= fit.places.size() || fit.places.size() > MOST_VARIABLES) {
      return;
    }
    double[][] gram = fit.gram();
    if (isAccurate(gram, unit)) {
      fit.squares.forEach(each -> sum.add(-push * each.weight, each.variable, each.variable));
      sum.add(push, fit.lowered(gram));
    }
  }

  private void add(Square square) {
    squares.add(square);
    for (int k = 0; k < square.form.linearCount(); k++) {
      places.putIfAbsent(square.form.linearIndex(k), places.size());
    }
  }

  /** Returns the lower triangle of G, each entry rounded once. */
  private double[][] gram() {
    int last = places.size();
    AccurateSum[][] sums = new AccurateSum[last + 1][];
    for (int i = 0; i <= last; i++) {
      sums[i] = new AccurateSum[i + 1];
      Arrays.setAll(sums[i], j -> new AccurateSum());
    }
    for (Square square : squares) {
      Expression form = square.form;
      int count = form.linearCount();
      int[] at = new int[count + 1];
      double[] values = new double[count + 1];
      Arrays.setAll(at, k -> k < count ? places.getOrDefault(form.linearIndex(k), last) : last);
      Arrays.setAll(values, k -> k < count ? form.linearCoefficient(k) : form.constant());
      for (int a = 0; a <= count; a++) {
        Watch.step(a);
        for (int b = 0; b <= a; b++) {
          sums[Math.max(at[a], at[b])][Math.min(at[a], at[b])].add(
              square.weight, values[a], values[b]);
        }
      }
    }
    double[][] gram = new double[last + 1][];
    Arrays.setAll(gram, i -> Arrays.stream(sums[i]).mapToDouble(AccurateSum::value).toArray());
    return gram;
  }

  /** Factors G = L D L', whose last pivot is the least value, and measures the loss there. */
  private static boolean isAccurate(double[][] gram, double unit) {
    int last = gram.length - 1;
    double[][] factor = new double[last + 1][];
    for (int i = 0; i <= last; i++) {
      Watch.step((long) i * i / 2);
      factor[i] = gram[i].clone();
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k < j; k++) {
          factor[i][j] -= factor[i][k] * factor[j][k] * factor[k][k];
        }
        factor[i][j] /= j < i ? factor[j][j] : 1;
      }
      if (i < last && !(factor[i][i] > LEAST_PIVOT * gram[i][i])) {
        return false;
      }
    }
    double[] z = new double[last + 1];
    z[last] = 1;
    double size = gram[last][last];
    for (int j = last - 1; j >= 0; j--) {
      for (int i = j + 1; i <= last; i++) {
        z[j] -= factor[i][j] * z[i];
      }
      size += gram[j][j] * z[j] * z[j];
    }
    double loss = gram.length * ROUNDING * size;
    return loss <= NEGLIGIBLE * Math.max(1, Double.isNaN(unit) ? factor[last][last] : unit);
  }

  private Expression lowered(double[][] gram) {
    int[] variables = new int[gram.length];
    Arrays.fill(variables, Quadratic.NONE);
    places.forEach((variable, place) -> variables[place] = variable);
    Sum sum = new Sum();
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        double weight = i == j ? gram[i][i] * (1 - gram.length * ROUNDING) : 2 * gram[i][j];
        arithmetic.addTerm(sum, weight, variables[j], variables[i]);
      }
    }
    return sum.build();
  }
}
