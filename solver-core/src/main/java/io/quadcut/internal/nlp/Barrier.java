package io.quadcut.internal.nlp;

import java.util.Arrays;

/** The term -mu sum log(distance to a finite bound), with a multiplier for each such bound. */
public final class Barrier {
  /** Multipliers stay within this factor of mu / distance, their value on the central path. */
  private static final double MAX_DEVIATION = 1e8;

  /** A product of distances is turned into a logarithm before it leaves [1 / this, this]. */
  private static final double MAX_PRODUCT = 1e100;

  private final int[] variable;
  private final double[] bound;

  /** 1 for a lower bound and -1 for an upper one. */
  private final double[] sign;

  private final double[] dual;
  private int count;

  /** Starts on the central path at a point. */
  public Barrier(double[] lower, double[] upper, double[] point, double mu) {
    variable = new int[2 * point.length];
    bound = new double[variable.length];
    sign = new double[variable.length];
    dual = new double[variable.length];
    for (int j = 0; j < point.length; j++) {
      add(j, lower[j], 1);
      add(j, upper[j], -1);
    }
    for (int k = 0; k < count; k++) {
      dual[k] = mu / distance(k, point);
    }
  }

  public int count() {
    return count;
  }

  /** Sets every multiplier to one value. */
  void resetMultipliers(double value) {
    Arrays.fill(dual, value);
  }

  /**
   * Takes over, up to a limit, the multipliers of a barrier whose bounds are the first ones here.
   */
  void adoptMultipliers(Barrier other, double limit) {
    for (int k = 0; k < other.count; k++) {
      dual[k] = Math.min(limit, other.dual[k]);
    }
  }

  double sumOfMultipliers() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += dual[k];
    }
    return sum;
  }

  /** Returns the term's value, which is infinite outside the open box. */
  public double value(double[] point, double mu) {
    double sum = 0;
    double product = 1;
    for (int k = 0; k < count; k++) {
      double distance = distance(k, point);
      if (!(distance > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      product *= distance;
      if (product > MAX_PRODUCT || product < 1 / MAX_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -mu * (sum + Math.log(product));
  }

  /** Adds the bounds' share to the gradient of the Lagrangian. */
  public void addMultipliers(double[] gradient) {
    for (int k = 0; k < count; k++) {
      gradient[variable[k]] -= sign[k] * dual[k];
    }
  }

  /** Adds the term's primal-dual Hessian to a diagonal, and subtracts its gradient from a side. */
  public void addNewtonTerms(double[] point, double mu, double[] diagonal, double[] side) {
    for (int k = 0; k < count; k++) {
      double inverse = 1 / distance(k, point);
      diagonal[variable[k]] += dual[k] * inverse;
      side[variable[k]] += sign[k] * mu * inverse;
    }
  }

  /** Returns the most by which a distance times its multiplier misses a target. */
  public double complementarity(double[] point, double target) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      double product = Math.abs(dual[k] * distance(k, point) - target);
      largest = product > largest ? product : largest;
    }
    return largest;
  }

  /** Returns the longest step, up to 1, that uses at most a fraction of each distance. */
  public double longestStep(double[] point, double[] direction, double fraction) {
    double step = 1;
    for (int k = 0; k < count; k++) {
      double approach = -sign[k] * direction[variable[k]];
      double room = fraction * distance(k, point);
      if (step * approach > room) {
        step = room / approach;
      }
    }
    return step;
  }

  /** Takes Newton's step on distance times multiplier = mu, for a move between two points. */
  public void moveMultipliers(
      double[] from, double[] direction, double[] to, double mu, double fraction) {
    double step = 1;
    for (int k = 0; k < count; k++) {
      double change = dualChange(k, from, direction, mu);
      if (-step * change > fraction * dual[k]) {
        step = -fraction * dual[k] / change;
      }
    }
    for (int k = 0; k < count; k++) {
      double central = mu / distance(k, to);
      double moved = dual[k] + step * dualChange(k, from, direction, mu);
      dual[k] = Math.max(central / MAX_DEVIATION, Math.min(central * MAX_DEVIATION, moved));
    }
  }

  /** Puts each variable on a bound whose multiplier outweighs its distance by a factor. */
  public void snap(double[] point, double factor) {
    for (int k = 0; k < count; k++) {
      if (dual[k] > factor * distance(k, point)) {
        point[variable[k]] = bound[k];
      }
    }
  }

  private double dualChange(int k, double[] point, double[] direction, double mu) {
    return (mu - dual[k] * sign[k] * direction[variable[k]]) / distance(k, point) - dual[k];
  }

  private double distance(int k, double[] point) {
    return sign[k] * (point[variable[k]] - bound[k]);
  }

  private void add(int j, double value, double direction) {
    if (Double.isFinite(value)) {
      variable[count] = j;
      bound[count] = value;
      sign[count++] = direction;
    }
  }
}
