package io.quadcut.model;

/**
 * One of several objectives. Those of the highest priority are optimised first, and each lower
 * priority among the solutions that keep all higher ones within their tolerances. Objectives of one
 * priority are blended: each counts with its weight, in its own sense.
 *
 * @param absoluteTolerance by how much lower priorities may worsen it
 * @param relativeTolerance the same as a share of its best value; the larger of the two counts
 */
public record Objective(
    String name,
    Sense sense,
    Expression expression,
    int priority,
    double weight,
    double absoluteTolerance,
    double relativeTolerance) {
  /**
   * Throws {@link IllegalArgumentException} unless the numbers are finite, and no tolerance
   * negative.
   */
  public Objective {
    if (!Double.isFinite(weight)) {
      throw new IllegalArgumentException("the weight of the objective " + name + " is " + weight);
    }
    if (!(absoluteTolerance >= 0 && relativeTolerance >= 0)
        || Double.isInfinite(absoluteTolerance + relativeTolerance)) {
      throw new IllegalArgumentException(
          "the tolerances of the objective " + name + " must be finite and at least 0");
    }
  }

  /** Returns one to minimise, with the priority 0, the weight 1 and no tolerance. */
  public static Objective minimize(String name, Expression expression) {
    return new Objective(name, Sense.MINIMIZE, expression, 0, 1, 0, 0);
  }

  /** Returns one to maximise, with the priority 0, the weight 1 and no tolerance. */
  public static Objective maximize(String name, Expression expression) {
    return new Objective(name, Sense.MAXIMIZE, expression, 0, 1, 0, 0);
  }

  /** Returns this objective with another priority. */
  public Objective withPriority(int other) {
    return new Objective(
        name, sense, expression, other, weight, absoluteTolerance, relativeTolerance);
  }

  /** Returns this objective with another weight. A negative one turns its sense round. */
  public Objective withWeight(double other) {
    return new Objective(
        name, sense, expression, priority, other, absoluteTolerance, relativeTolerance);
  }

  /** Returns this objective with other tolerances. */
  public Objective withTolerance(double absolute, double relative) {
    return new Objective(name, sense, expression, priority, weight, absolute, relative);
  }
}
