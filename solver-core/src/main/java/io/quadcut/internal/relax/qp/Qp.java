package io.quadcut.internal.relax.qp;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.relax.convex.QpDual;
import java.util.Arrays;

/**
 * One worker's relaxation of a {@link QpModel} within a box, at given prices of the priced rows.
 *
 * <p>At the price p, a switched column costs d x^2 / z + p z. The best z is x / t, up to 1, where t
 * is the number in x's range that is nearest to sqrt(p / d). So the cost is linear in x up to t,
 * and d x^2 + p from there on (the projected perspective of Frangioni, Gentile, Grande and
 * Pacifici).
 */
final class Qp {
  /** The work of making one column's curve. */
  private static final int CURVE_WORK = 30;

  /** The factors on the tolerances of a solve that has failed. Every second retry starts anew. */
  private static final double[] RETRIES = {1e2, 1e3, 1e4};

  /**
   * Sparse methods are faster once the inverse has this many entries for each term of the problem.
   */
  private static final int ENTRIES_PER_TERM = 6;

  private static final int FEW_BASIC = 250;

  final QpModel model;
  final Lagrangian lagrangian;

  /** The last point: each column's value and its switch's, and the rows' multipliers. */
  final double[] x;

  final double[] z;
  final double[] multipliers;

  /** The multipliers of the priced rows, which the caller chooses. */
  final double[] prices;

  private final KktMatrix matrix;
  private final ActiveSet method;
  private final double[] switchPrices;
  private boolean isSolved;
  private long work;

  /** What a solve can start from. */
  record Start(ActiveSet.State state, double[] prices) {}

  Qp(QpModel model) {
    this.model = model;
    matrix = new KktMatrix(model);
    double affordable = Math.sqrt((double) ENTRIES_PER_TERM * WorkScale.size(model.problem));
    method = new ActiveSet(matrix, model.linear, (int) Math.max(FEW_BASIC, affordable));
    lagrangian = new Lagrangian(model, matrix);
    x = new double[model.size()];
    z = new double[model.size()];
    switchPrices = new double[model.size()];
    multipliers = new double[model.rows.size()];
    prices = new double[model.pricedRows.size()];
    for (int i = 0; i < multipliers.length; i++) {
      QpRow row = model.rows.get(i);
      int element = model.size() + i;
      method.curves.begin(element, Double.isFinite(row.lower()) ? Double.NEGATIVE_INFINITY : 0);
      method.curves.extend(element, 0, row.lower(), 0);
      method.curves.extend(
          element, Double.isFinite(row.upper()) ? Double.POSITIVE_INFINITY : 0, row.upper(), 0);
    }
  }

  Start save() {
    return new Start(method.save(), prices.clone());
  }

  void restore(Start start) {
    method.restore(start.state);
    System.arraycopy(start.prices, 0, prices, 0, prices.length);
  }

  /** Returns whether the last solve has reached an optimum. */
  boolean isSolved() {
    return isSolved;
  }

  long work() {
    return work + method.work() + lagrangian.work();
  }

  /** Solves, and returns a safe bound. That is infinite if the box has no point. */
  double solve(Box box) {
    System.arraycopy(model.switchCosts, 0, switchPrices, 0, switchPrices.length);
    for (int i = 0; i < prices.length; i++) {
      QpRow row = model.pricedRows.get(i);
      for (int k = 0; k < row.columns().length; k++) {
        switchPrices[row.columns()[k]] += prices[i] * row.values()[k];
      }
    }
    for (int j = 0; j < x.length; j++) {
      shape(j, box);
    }
    work += (long) CURVE_WORK * x.length;
    ActiveSet.Outcome outcome = method.solve(1);
    for (int k = 0; k < RETRIES.length && needsRetry(outcome, box); k++) {
      if (k % 2 == 1) {
        method.restore(ActiveSet.State.COLD);
      }
      outcome = method.solve(RETRIES[k]);
    }
    isSolved = outcome == ActiveSet.Outcome.OPTIMAL;
    if (isEmpty(outcome, box)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int j = 0; j < x.length; j++) {
      boolean isOn = !model.mayBeOff(j, box);
      x[j] =
          isOn
              ? Math.max(model.lower(j, box), Math.min(model.upper(j, box), method.value(j)))
              : method.value(j);
      z[j] = model.switches[j] < 0 ? 0 : share(j, box);
    }
    Arrays.setAll(multipliers, i -> method.value(x.length + i));
    return lagrangian.bound(box, x, multipliers, prices);
  }

  /** Returns the multipliers of the last solve, which has given a bound. */
  QpDual dual(double bound) {
    boolean isRay = bound == Double.POSITIVE_INFINITY && !isSolved;
    double[] byConstraint = new double[model.problem.constraints().size()];
    for (int i = 0; i < multipliers.length; i++) {
      byConstraint[model.rows.get(i).constraint()] = -multipliers[i];
    }
    for (int i = 0; i < prices.length && !isRay; i++) {
      byConstraint[model.pricedRows.get(i).constraint()] = -prices[i];
    }
    double[] slopes = new double[model.problem.size()];
    int[] switches = new int[slopes.length];
    Arrays.fill(switches, -1);
    for (int j = 0; j < x.length; j++) {
      slopes[model.variables[j]] = lagrangian.slope(j);
      switches[model.variables[j]] = model.switches[j];
    }
    return new QpDual(bound, isRay, byConstraint, matrix.image(x), slopes, switches);
  }

  private boolean needsRetry(ActiveSet.Outcome outcome, Box box) {
    return outcome == ActiveSet.Outcome.FAILED
        || (outcome == ActiveSet.Outcome.RAY && !isEmpty(outcome, box));
  }

  private boolean isEmpty(ActiveSet.Outcome outcome, Box box) {
    if (outcome != ActiveSet.Outcome.RAY) {
      return false;
    }
    Arrays.setAll(multipliers, i -> method.ray(x.length + i));
    return lagrangian.provesEmpty(box, multipliers);
  }

  /** Gives a column the convex envelope of its cost. */
  private void shape(int j, Box box) {
    double lower = model.lower(j, box);
    double upper = model.upper(j, box);
    if (!model.mayBeOn(j, box)) {
      method.curves.begin(j, 0);
    } else if (!hasPerspective(j, box)) {
      method.curves.begin(j, lower);
      addParabola(j, lower, upper);
    } else {
      method.curves.begin(j, Math.min(lower, 0));
      if (lower < 0) {
        double t = -threshold(j, -upper, -lower);
        addParabola(j, lower, t);
        addChord(j, t, 0);
      }
      if (upper > 0) {
        double t = threshold(j, lower, upper);
        addChord(j, t, t);
        addParabola(j, t, upper);
      }
    }
  }

  /** A switch that costs nothing is on, if its column may be zero all the same. */
  private boolean hasPerspective(int j, Box box) {
    return model.mayBeOff(j, box)
        && (switchPrices[j] > 0 || model.lower(j, box) > 0 || model.upper(j, box) < 0);
  }

  /** Returns t for the positive part of a range. */
  private double threshold(int j, double lower, double upper) {
    double d = model.diagonal[j];
    double best = switchPrices[j] <= 0 ? 0 : d > 0 ? Math.sqrt(switchPrices[j] / d) : upper;
    return best < lower ? lower : best > upper ? upper : best;
  }

  /** Adds the line through the origin and the cost at t, up to an end. */
  private void addChord(int j, double t, double end) {
    method.curves.extend(j, end, model.diagonal[j] * t + switchPrices[j] / t, 0);
  }

  /** Adds d x^2, or its secant if that is concave or x has only its two ends as values. */
  private void addParabola(int j, double from, double to) {
    double d = model.diagonal[j];
    if (d < 0 || (to - from == 1 && model.isInteger(j))) {
      method.curves.extend(j, to, d * (from + to), 0);
    } else {
      method.curves.extend(j, to, 0, 2 * d);
    }
  }

  private double share(int j, Box box) {
    if (!model.mayBeOn(j, box) || !hasPerspective(j, box)) {
      boolean isIdle = model.mayBeOff(j, box) && x[j] == 0 && switchPrices[j] == 0;
      return model.mayBeOn(j, box) && !isIdle ? 1 : 0;
    }
    if (x[j] == 0) {
      return 0;
    }
    double lower = model.lower(j, box);
    double upper = model.upper(j, box);
    double t = x[j] > 0 ? threshold(j, lower, upper) : -threshold(j, -upper, -lower);
    return t == 0 ? 0 : Math.max(0, Math.min(1, x[j] / t));
  }
}
