package io.quadcut.cuts.relaxations;

import io.quadcut.catalog.RelaxationCatalog.Envelopes;
import io.quadcut.catalog.RelaxationCatalog.Plan;
import io.quadcut.catalog.RelaxationCatalog.Problem;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.cuts.projection.ConvexMinorant;
import io.quadcut.cuts.projection.ProjectedRltCuts;
import io.quadcut.cuts.relaxations.Reformulation.Squares;
import io.quadcut.cuts.spectral.PolarityCuts;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The relaxations that do without the matrix X, and add a few variables for each eigenvector. */
final class CompactRelaxations {

  /** Some 400 iterations at order 100, which leave a few tenths of a percent of the gap. */
  private static final long PROJECTION_BUDGET = 2_400_000_000L;

  private CompactRelaxations() {}

  /** The eigen-reformulation (Section 3.2): each x'Ax becomes the sum of λ y² for y = v'x. */
  static Plan eigen(Problem problem) {
    Reformulation target = new Reformulation(problem, Squares.TANGENTS);
    for (Constraint row : problem.model().constraints()) {
      Expression body = row.body();
      if (!body.isLinear()) {
        Reformulation.Decomposition parts = target.squares(body);
        target.require(
            target
                .sum(body.linearPart(), parts.squares())
                .between(row.lower() - parts.mismatch(), row.upper() + parts.mismatch()));
      }
    }
    Expression objective = problem.model().objective();
    Reformulation.Decomposition parts = target.squares(objective);
    Model model =
        target.minimize(
            target.sum(objective.linearPart().minus(parts.mismatch()), parts.squares()));
    return Plan.of(model, Envelopes.HULL, new PolarityCuts());
  }

  /** Kim and Kojima's relaxation (Section 3.2): each concave part is replaced by a constant. */
  static Plan kimKojima(Problem problem, Squares method) {
    Reformulation target = new Reformulation(problem, method);
    return Plan.of(target.minimize(convexify(problem, target)), Envelopes.HULL);
  }

  /**
   * The projection (5.4): minimise t subject to the linear rows, the convex quadratic cut that
   * projects RLT+PSD, and the linear cuts that project RLT. Where the first does not exist, as with
   * an unbounded product, Kim and Kojima's rows take its place.
   */
  static Plan projected(Problem problem, Squares method) {
    Model source = problem.model();
    Reformulation target = new Reformulation(problem, method);
    Variable t = target.variable(enclosure(source, source.objective()));
    Duration reserve = problem.remainingTime().dividedBy(2);
    ConvexMinorant cut =
        ConvexMinorant.of(
                source,
                variable -> new Interval(variable.lower(), variable.upper()),
                Reformulation.LARGEST_ORDER,
                PROJECTION_BUDGET,
                () -> problem.remainingTime().compareTo(reserve) <= 0)
            .orElse(null);
    if (cut == null) {
      target.require(t.atLeast(convexify(problem, target)));
    } else {
      target.require(t.atLeast(target.sum(cut.linear(), cut.squares())));
      target.require(t.atLeast(target.copy(cut.tangentAt(cut.minimiser()))));
    }
    List<Constraint> rows = new ArrayList<>();
    Constraint epigraph = t.atLeast(target.copy(source.objective()));
    if (source.objective().isLinear()) {
      target.require(epigraph);
    } else {
      rows.add(epigraph);
    }
    for (Expression side : quadraticSides(source)) {
      rows.add(target.copy(side).atLeast(0));
    }
    return Plan.of(target.minimize(t), Envelopes.HULL, new ProjectedRltCuts(rows));
  }

  /** Requires the convex parts of the quadratic rows, and returns that of the objective. */
  private static Expression convexify(Problem problem, Reformulation target) {
    for (Expression side : quadraticSides(problem.model())) {
      Expression convex = convexPart(problem, target, side.negate());
      if (convex.isFinite()) {
        target.require(convex.atMost(0));
      }
    }
    Expression objective = convexPart(problem, target, problem.model().objective());
    return objective.isFinite() ? objective : target.variable(whole());
  }

  /** A term λ y² with λ &lt; 0 is at least λ times the larger square of y's two bounds. */
  private static Expression convexPart(Problem problem, Reformulation target, Expression function) {
    LinearForm linear = function.linearPart();
    List<Square> convex = new ArrayList<>();
    Reformulation.Decomposition parts = target.squares(function);
    double concave = -parts.mismatch();
    for (Square square : parts.squares()) {
      if (square.weight() > 0) {
        convex.add(square);
      } else {
        double largest = magnitude(problem.range(square.form()));
        concave += square.weight() * largest * largest;
      }
    }
    return Double.isFinite(concave)
        ? target.sum(linear.plus(concave), convex)
        : Expression.of(concave);
  }

  private static List<Expression> quadraticSides(Model model) {
    List<Expression> sides = new ArrayList<>();
    for (Constraint row : model.constraints()) {
      if (!row.body().isLinear()) {
        sides.addAll(Factors.sides(row));
      }
    }
    return sides;
  }

  /** Returns a crude range of an expression. A safe LP bound wants every column bounded. */
  private static Interval enclosure(Model model, Expression function) {
    double size = Math.abs(function.constant());
    for (int k = 0; k < function.linearCount(); k++) {
      size += Math.abs(function.linearCoefficient(k)) * magnitude(model, function.linearIndex(k));
    }
    for (int k = 0; k < function.productCount(); k++) {
      size +=
          Math.abs(function.productCoefficient(k))
              * magnitude(model, function.productLeft(k))
              * magnitude(model, function.productRight(k));
    }
    return Double.isFinite(size) ? new Interval(-2 * size, 2 * size) : whole();
  }

  private static double magnitude(Model model, int variable) {
    return magnitude(
        new Interval(model.variable(variable).lower(), model.variable(variable).upper()));
  }

  private static double magnitude(Interval range) {
    return Math.max(Math.abs(range.lower()), Math.abs(range.upper()));
  }

  private static Interval whole() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
