package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the variable that is most violated. The violation score of x_i is the sum over j of
 * |Q_ij (X_ij - x_i x_j)|, where Q is the Hessian of the Lagrangian of the model's rows.
 */
final class CovarianceBranching {
  /** A continuous range is cut this far from the relaxation's x towards its middle. */
  private static final double TO_MIDDLE = 0.5;

  /** A continuous range below this, relative to its ends, is not split. */
  private static final double NARROW = 1e-9;

  /** An integer that is this far from whole is not so by inexactness alone. */
  private static final double FRACTIONAL = 0.05;

  /**
   * Every variable gets this share of the mean violation for its variance, so that none is ignored.
   */
  private static final double BASE_SHARE = 0.01;

  /** An integer gets this share of the mean violation for its distance from a whole number. */
  private static final double FRACTION_SHARE = 0.1;

  /** A split that leaves a gap between its sides gains more than one of a continuous range. */
  private static final double DISCRETE = 2;

  private final Frame frame;
  private final double[] point;
  private final double[] violation;

  CovarianceBranching(Frame frame, double[] point, Polyhedron rows, double penalty) {
    this.frame = frame;
    this.point = point;
    violation = new double[frame.order];
    addViolation(1, frame.sdp.problem().objective());
    List<Constraint> constraints = frame.sdp.problem().constraints();
    for (int r = 0; r < constraints.size(); r++) {
      addViolation(penalty * ModelRows.multiplier(rows, r), constraints.get(r).body());
    }
  }

  private void addViolation(double weight, Expression body) {
    for (int k = 0; weight != 0 && k < body.productCount(); k++) {
      int a = body.productLeft(k);
      int b = body.productRight(k);
      double size = weight * body.productCoefficient(k) * frame.scale[a] * frame.scale[b];
      double error = Math.abs(size * covariance(frame.slots[a], frame.slots[b]));
      violation[frame.slots[a]] += error;
      violation[frame.slots[b]] += error;
    }
  }

  private double covariance(int i, int j) {
    double one = Packed.get(point, frame.one, frame.one) + Double.MIN_NORMAL;
    double product = Packed.get(point, i, frame.one) * Packed.get(point, j, frame.one);
    return Packed.get(point, i, j) - product / one;
  }

  /** Returns about the most that branching can add to the relaxation's value. */
  double reach() {
    double sum = 0;
    for (int i = 0; i < frame.variables.length; i++) {
      double value = i == frame.one ? 0 : frame.value(point, frame.variables[i]);
      if (Math.abs(value - Math.rint(value)) > FRACTIONAL && frame.isInteger(i)) {
        return Double.POSITIVE_INFINITY;
      }
      sum += i < frame.one ? violation[i] : 0;
    }
    return sum;
  }

  /** Returns the best split of a box within the frame's, or null if it is too narrow for any. */
  @Nullable Split choose(double[] lower, double[] upper, @Nullable IntUnaryOperator priorities) {
    int bestPriority = Integer.MIN_VALUE;
    double mean = Double.MIN_NORMAL;
    for (int i = 0; i < frame.one; i++) {
      mean += violation[i] / frame.one;
    }
    Split best = null;
    double bestScore = -1;
    for (int i = 0; i < frame.variables.length; i++) {
      int j = frame.variables[i];
      Split split = i == frame.one ? null : split(i, lower[j], upper[j]);
      if (split == null) {
        continue;
      }
      double value = split.below() + split.downSize();
      double distance = Math.abs(value - Math.rint(value));
      double score;
      if (i > frame.one) {
        score = distance > FRACTIONAL ? distance * frame.order * mean : distance * mean;
      } else {
        double fraction = frame.isInteger(i) ? distance : 0;
        score =
            violation[i]
                + (BASE_SHARE * Math.abs(covariance(i, i)) + FRACTION_SHARE * fraction) * mean;
        score *= frame.isInteger(i) || frame.isTwoValued(i) ? DISCRETE : 1;
      }
      boolean violated =
          (frame.isInteger(i) && distance > FRACTIONAL)
              || (i < frame.one && violation[i] > BASE_SHARE * mean);
      int priority = priorities != null && violated ? priorities.applyAsInt(j) : Integer.MIN_VALUE;
      if (priority > bestPriority || (priority == bestPriority && !(score <= bestScore))) {
        bestPriority = priority;
        best = split;
        bestScore = score;
      }
    }
    return best;
  }

  private static Split split(int variable, double value, double below, double above) {
    Split.Kind kind = below < above ? Split.Kind.FRACTIONAL : Split.Kind.SPATIAL;
    return new Split(variable, below, above, kind, value - below, above - value, 1);
  }

  private @Nullable Split split(int slot, double lower, double upper) {
    int j = frame.variables[slot];
    double value = Math.max(lower, Math.min(upper, frame.value(point, j)));
    if (!(lower < upper) || Double.isNaN(value)) {
      return null;
    }
    if (frame.isInteger(slot)) {
      boolean whole = Math.abs(value - Math.rint(value)) < Tolerances.INTEGRALITY;
      double at = whole && slot < frame.one ? (value + (lower + upper) / 2) / 2 : value;
      double below = Math.min(upper - 1, Math.floor(at));
      return split(j, value, below, below + 1);
    }
    if (slot > frame.one) {
      return null;
    }
    if (frame.isTwoValued(slot)) {
      return split(j, value, lower, upper);
    }
    double at = value + TO_MIDDLE * ((lower + upper) / 2 - value);
    return upper - lower > NARROW * Math.max(1, Math.abs(at)) ? split(j, value, at, at) : null;
  }
}
