package io.quadcut.cuts.spectral;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A row g(x) &ge; n(z) in which g is a sum of convex parabolas, and the need n is linear in other
 * variables. Keeping two circles apart is one.
 *
 * <p>Let v be a corner of the box with g(v) &lt; n, t_j the distance of x_j from it, and a_j(n) the
 * step along edge j at which g reaches n. As g is convex, it stays below n inside the simplex that
 * those steps span, so the sum of t_j / a_j(n) is at least 1 (Tuy). For needs from n0 to n1, the
 * sum of t_j / a_j(n1) is then at least the least a_j(n) / a_j(n1). That is concave in n, and so
 * lies above its secant.
 */
final class ReverseConvexRow {
  /** With more parabolas, the simplex is too small a part of the corner. */
  private static final int MOST_PARABOLAS = 5;

  /** The deficit at the corner is reduced by this share of its terms, for rounding. */
  private static final double SAFETY = 1e-11;

  /** A smaller deficit, against those terms, gives a cut that is mostly noise. */
  private static final double LEAST_DEFICIT = 1e-6;

  /** The point must lie inside the simplex by this share. */
  private static final double LEAST_VIOLATION = 1e-3;

  private final List<Parabola> parabolas;
  private final LinearForm need;

  /** The function square x^2 + slope x, with a positive square. */
  private record Parabola(Variable x, double square, double slope) {
    double at(double value) {
      return (square * value + slope) * value;
    }

    double magnitude(double value) {
      return square * value * value + Math.abs(slope * value);
    }

    /**
     * Returns how far x goes from an end, in a direction, until the function has risen by so much.
     */
    double step(double end, double direction, double rise) {
      double rate = direction * Math.fma(2 * square, end, slope);
      double root = Math.sqrt(rate * rate + 4 * square * rise);
      return rate > 0 ? 2 * rise / (rate + root) : (root - rate) / (2 * square);
    }
  }

  private ReverseConvexRow(List<Parabola> parabolas, LinearForm need) {
    this.parabolas = parabolas;
    this.need = need;
  }

  /** Returns the row side &ge; 0, if it has this form. */
  static Optional<ReverseConvexRow> of(Model model, Expression side) {
    Map<Integer, Parabola> found = new TreeMap<>();
    for (int k = 0; k < side.productCount(); k++) {
      int j = side.productLeft(k);
      if (j != side.productRight(k) || side.productCoefficient(k) < 0 || k == MOST_PARABOLAS) {
        return Optional.empty();
      }
      found.put(j, new Parabola(model.variable(j), side.productCoefficient(k), 0));
    }
    Sum need = new Sum().add(-side.constant());
    for (int k = 0; k < side.linearCount(); k++) {
      int j = side.linearIndex(k);
      Parabola known = found.get(j);
      if (known == null) {
        need.add(-side.linearCoefficient(k), model.variable(j));
      } else {
        found.put(j, new Parabola(known.x, known.square, side.linearCoefficient(k)));
      }
    }
    return found.size() < 2
        ? Optional.empty()
        : Optional.of(new ReverseConvexRow(List.copyOf(found.values()), need.buildLinear()));
  }

  /**
   * Returns the cut at the corner of a node's box where g is least, if the node's point violates
   * it.
   */
  Optional<Constraint> cut(Relaxation node) {
    double value = 0;
    for (Parabola parabola : parabolas) {
      value += parabola.at(node.value(parabola.x));
    }
    if (value >= node.value(need)) {
      return Optional.empty();
    }
    double[] ends = new double[parabolas.size()];
    double[] directions = new double[ends.length];
    double corner = 0;
    double magnitude = 0;
    for (int k = 0; k < ends.length; k++) {
      Parabola parabola = parabolas.get(k);
      Interval range = node.bounds(parabola.x);
      double vertex = -parabola.slope / (2 * parabola.square);
      directions[k] = vertex - range.lower() <= range.upper() - vertex ? 1 : -1;
      ends[k] = directions[k] > 0 ? range.lower() : range.upper();
      corner += parabola.at(ends[k]);
      magnitude += parabola.magnitude(ends[k]);
    }
    Interval needs = node.bounds(need);
    magnitude += Math.abs(need.constant()) + Math.abs(needs.upper());
    corner += SAFETY * magnitude;
    if (!(needs.upper() - corner > LEAST_DEFICIT * magnitude)) {
      return Optional.empty();
    }
    double least = Math.max(corner, needs.lower());
    double share = 1;
    Sum sum = new Sum();
    for (int k = 0; k < ends.length; k++) {
      Parabola parabola = parabolas.get(k);
      double step = parabola.step(ends[k], directions[k], needs.upper() - corner);
      double shortest = least > corner ? parabola.step(ends[k], directions[k], least - corner) : 0;
      share = Math.min(share, shortest / step);
      sum.add(directions[k] / step, parabola.x.minus(ends[k]));
    }
    if (needs.upper() - least > LEAST_DEFICIT * magnitude) {
      sum.add(-(1 - share) / (needs.upper() - least), need.minus(least));
    }
    Expression body = sum.build();
    return body.isFinite() && node.value(body) < share - LEAST_VIOLATION
        ? Optional.of(body.atLeast(share - Tolerances.DATA_ERROR))
        : Optional.empty();
  }
}
