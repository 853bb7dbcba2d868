package io.quadcut.internal.relax.qp;

import io.quadcut.internal.problem.Box;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/**
 * Raises the bound of a {@link Qp} by its prices, one priced row at a time. The bound is concave in
 * a price, and its slope is the row's excess, so this seeks a zero by secant steps.
 */
final class PriceSearch {
  /** A step that may gain less than this share of the gap is not taken. */
  private static final double ACCURACY = 0.01;

  /** Without an incumbent the gap counts as this share of the bound. */
  private static final double ASSUMED_GAP = 1e-3;

  /**
   * A step that has not passed the zero is followed by one of at most this many times its length.
   */
  private static final double GROWTH = 4;

  /** A unit of excess first moves a price by this share of itself. */
  private static final double FIRST_RESPONSE = 0.3;

  private final Qp qp;

  /** What the last secant of each row has shown of that share. */
  private final double[] responses;

  private Box box = new Box(new double[0], new double[0]);
  private double cutoff;
  private double best;
  private double last;
  private int solvesLeft;

  PriceSearch(Qp qp) {
    this.qp = qp;
    responses = new double[qp.prices.length];
    Arrays.fill(responses, FIRST_RESPONSE);
  }

  /** Returns the best bound of at most so many solves. They end once it reaches a cutoff. */
  double maximise(Box within, double enough, int solves) {
    box = within;
    cutoff = enough;
    solvesLeft = solves;
    best = Double.NEGATIVE_INFINITY;
    solve();
    int idle = 0;
    for (int i = 0; idle < responses.length && goesOn(); i = (i + 1) % responses.length) {
      idle = adjust(i) ? 1 : idle + 1;
    }
    return best;
  }

  /** Returns the bound of the last solve, of which the Lagrangian speaks. */
  double lastBound() {
    return last;
  }

  /** Searches along one price, and returns whether it has moved. */
  private boolean adjust(int i) {
    double near = qp.prices[i];
    double nearSlope = excess(i);
    double step = nearSlope * (near == 0 ? firstRate(i) : responses[i] * Math.abs(near));
    if (nearSlope == 0 || (near != 0 && isNegligible(nearSlope * step))) {
      return false;
    }
    while (goesOn()) {
      double far = near * (near + step) < 0 ? 0 : near + step;
      double farSlope = slopeAt(i, far);
      double rate = (far - near) / (nearSlope - farSlope);
      if (rate > 0 && Double.isFinite(rate) && near * far > 0) {
        responses[i] = (responses[i] + Math.min(1, rate / Math.abs(near))) / 2;
      }
      if (farSlope * nearSlope <= 0) {
        narrow(i, near, nearSlope, far, farSlope);
        break;
      }
      double longest = GROWTH * Math.abs(step);
      step = Math.copySign(rate > 0 ? Math.min(longest, rate * Math.abs(farSlope)) : longest, step);
      if (Math.abs(step) < longest && isNegligible(farSlope * step)) {
        break;
      }
      near = far;
      nearSlope = farSlope;
    }
    return true;
  }

  /**
   * Closes in on a zero between two prices, by the Illinois rule. The second is the present one.
   */
  private void narrow(int i, double other, double otherSlope, double price, double slope) {
    double a = other;
    double aSlope = otherSlope;
    double b = price;
    double bSlope = slope;
    while (goesOn() && bSlope != 0 && !isNegligible(bSlope * (b - a))) {
      double next = b - bSlope * (b - a) / (bSlope - aSlope);
      double nextSlope = slopeAt(i, next);
      if (nextSlope * bSlope < 0) {
        a = b;
        aSlope = bSlope;
      } else {
        aSlope /= 2;
      }
      b = next;
      bSlope = nextSlope;
    }
  }

  /** Guesses a row's price for each unit of excess, from what its columns cost at present. */
  private double firstRate(int i) {
    QpRow row = qp.model.pricedRows.get(i);
    double cost = 0;
    double weight = 0;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      double curvature = qp.model.diagonal[j] + qp.model.norms[j] * qp.model.norms[j];
      cost += Math.abs(curvature) * qp.x[j] * qp.x[j];
      weight += Math.abs(row.values()[k]) * Math.max(qp.z[j], 1.0 / row.columns().length);
    }
    return (cost > 0 ? cost : gap()) / (weight * weight);
  }

  private double slopeAt(int i, double price) {
    qp.prices[i] = price;
    solve();
    return excess(i);
  }

  private double excess(int i) {
    QpRow row = qp.model.pricedRows.get(i);
    double excess = row.excess(row.activity(qp.z), qp.prices[i]);
    return Math.abs(excess) > Tolerances.DATA_ERROR ? excess : 0;
  }

  private void solve() {
    solvesLeft--;
    last = qp.solve(box);
    best = Math.max(best, last);
  }

  private boolean goesOn() {
    return solvesLeft > 0 && best < cutoff && qp.isSolved() && Double.isFinite(last);
  }

  private boolean isNegligible(double gain) {
    return Math.abs(gain) <= 2 * ACCURACY * gap();
  }

  private double gap() {
    return Double.isFinite(cutoff)
        ? cutoff - best
        : ASSUMED_GAP * Math.abs(best) + Double.MIN_NORMAL;
  }
}
