package io.quadcut.cuts.product;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.cuts.lifted.QuadraticForm;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.lifted.Spectrum;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rank-2 second-order-cone inequalities (2.5): a linear factor g(x) &ge; 0 times a convex row.
 *
 * <p>Let y be the linearisation of g(x) x, divided by g(x). The linearised cone says just that y
 * satisfies the convex row. If it does not, the row's tangent at y is a valid linear factor, and
 * its product with g is a violated supporting plane of the cone.
 */
public final class ConeProductCuts implements LpCutGenerator {
  /** A smaller violation, relative to the size of the cut's terms, does not move a bound. */
  private static final double LEAST_VIOLATION = 1e-7;

  /** A factor is taken to be at least this share of its range, which keeps y finite. */
  private static final double LEAST_FACTOR = 1e-3;

  /** Larger rows are too dear to test for convexity, and their cuts too dense. */
  private static final int LARGEST_ORDER = 100;

  private @Nullable List<ConvexRow> convexRows;

  /** The row linear - the sum of the squares &ge; 0, with positive weights. */
  private record ConvexRow(LinearForm linear, List<Square> squares, int[] support) {}

  /** Makes the generator. */
  public ConeProductCuts() {}

  @Override
  public String name() {
    return "rank2-cone";
  }

  @Override
  public String description() {
    return "products of linear rows and bounds with convex quadratic rows";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (convexRows == null) {
      convexRows = findConvexRows(node, cuts);
    }
    if (convexRows.isEmpty()) {
      return;
    }
    LiftedPoint point = new LiftedPoint(node);
    List<LinearForm> factors = Factors.ofRows(node.model());
    for (int i = 0; i < point.size(); i++) {
      factors.addAll(Factors.ofBounds(point, i));
    }
    for (ConvexRow row : convexRows) {
      if (!cuts.hasBudget()) {
        return;
      }
      cuts.charge(20L * factors.size());
      for (LinearForm factor : factors) {
        if (isLifted(point, factor, row.support)) {
          cuts.charge(200L * row.support.length * (factor.linearCount() + row.squares.size()));
          multiply(node, point, factor, row, cuts);
        }
      }
    }
  }

  private static void multiply(
      Relaxation node, LiftedPoint point, LinearForm factor, ConvexRow row, CutSink cuts) {
    double range = 0;
    for (int k = 0; k < factor.linearCount(); k++) {
      range += Math.abs(factor.linearCoefficient(k)) * point.scale(factor.linearIndex(k));
    }
    double divisor = Math.max(node.value(factor), LEAST_FACTOR * range);
    Sum tangent = new Sum().add(row.linear);
    double size = 1;
    for (Square square : row.squares) {
      // For every number c, t^2 >= 2 c t - c^2.
      double at = node.value(factor.times(square.form())) / divisor;
      tangent.add(-2 * square.weight() * at, square.form()).add(square.weight() * at * at);
      size += square.weight() * at * at;
    }
    Expression product = factor.times(tangent.buildLinear());
    if (node.value(product) < -LEAST_VIOLATION * size * range) {
      cuts.addLocal(product.atLeast(0));
    }
  }

  private static boolean isLifted(LiftedPoint point, LinearForm factor, int[] support) {
    for (int k = 0; k < factor.linearCount(); k++) {
      for (int j : support) {
        if (!point.isLifted(factor.linearIndex(k), j)) {
          return false;
        }
      }
    }
    return factor.linearCount() > 0;
  }

  private static List<ConvexRow> findConvexRows(Relaxation node, CutSink cuts) {
    List<Variable> variables = node.model().variables();
    List<ConvexRow> rows = new ArrayList<>();
    for (Constraint constraint : node.model().constraints()) {
      if (constraint.body().isLinear()) {
        continue;
      }
      for (Expression side : Factors.sides(constraint)) {
        QuadraticForm form = new QuadraticForm(side.negate());
        if (form.support().length <= LARGEST_ORDER && cuts.hasBudget()) {
          cuts.charge(Spectrum.work(form.support().length));
          List<Square> squares = form.squares(variables::get);
          double mismatch = form.mismatch(squares, j -> node.globalBounds(variables.get(j)));
          if (!squares.isEmpty() && squares.get(0).weight() > 0 && Double.isFinite(mismatch)) {
            rows.add(new ConvexRow(side.linearPart().plus(mismatch), squares, form.support()));
          }
        }
      }
    }
    return rows;
  }
}
