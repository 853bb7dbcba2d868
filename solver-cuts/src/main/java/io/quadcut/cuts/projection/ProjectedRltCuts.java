package io.quadcut.cuts.projection;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.program.SmallLp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Linear cuts that project RLT on the original variables (Section 4.3).
 *
 * <p>With x fixed, RLT confines each product that has no column to an interval. An LP looks for
 * values in these intervals that satisfy the quadratic rows. If there are none, its duals sum the
 * rows to one that is violated even with each product at the better end. The sink replaces the
 * products by those planes of their envelopes. Where all products are lifted there is nothing to
 * do.
 */
public final class ProjectedRltCuts implements LpCutGenerator {
  /** A smaller violation of a row of length 1 is within the LP's tolerances. */
  private static final double LEAST_VIOLATION = 1e-8;

  private final @Nullable List<Constraint> given;

  /** Projects the quadratic rows of the node's model. */
  public ProjectedRltCuts() {
    given = null;
  }

  /** Projects rows that every feasible point satisfies, and that the LP need not have. */
  public ProjectedRltCuts(List<Constraint> rows) {
    given = List.copyOf(rows);
  }

  @Override
  public String name() {
    return "projected-rlt";
  }

  @Override
  public String description() {
    return "linear cuts that project RLT, for products that are not lifted";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    LiftedPoint point = new LiftedPoint(node);
    List<Expression> rows = new ArrayList<>();
    for (Constraint row : given == null ? node.model().constraints() : given) {
      if (!isLifted(point, row.body())) {
        rows.addAll(Factors.sides(row));
      }
    }
    for (Expression row : rows) {
      cuts.addLocal(row.atLeast(0));
    }
    if (rows.size() > 1) {
      combine(node, point, rows, cuts);
    }
  }

  /** Finds the least η for which every row, scaled to length 1, can be made at least -η. */
  private static void combine(
      Relaxation node, LiftedPoint point, List<Expression> rows, CutSink cuts) {
    try (SmallLp program = new SmallLp()) {
      int eta = program.addColumn(0, Double.POSITIVE_INFINITY, 1);
      Map<List<Integer>, Integer> columnOfPair = new HashMap<>();
      for (Expression row : rows) {
        int[] columns = new int[row.productCount() + 1];
        double[] values = new double[columns.length];
        double squares = 0;
        for (int k = 0; k < row.productCount(); k++) {
          int i = row.productLeft(k);
          int j = row.productRight(k);
          columns[k] =
              columnOfPair.computeIfAbsent(List.of(i, j), pair -> addError(program, point, i, j));
          values[k] = row.productCoefficient(k) * point.scale(i) * point.scale(j);
          squares += values[k] * values[k];
        }
        columns[row.productCount()] = eta;
        values[row.productCount()] = Math.sqrt(squares);
        program.addRow(columns, values, -node.value(row), Double.POSITIVE_INFINITY);
      }
      boolean isOptimal = program.solve(node.remainingTime());
      cuts.charge(program.work());
      if (isOptimal && program.value(eta) > LEAST_VIOLATION) {
        Sum sum = new Sum();
        for (int r = 0; r < rows.size(); r++) {
          sum.add(Math.max(0, program.dual(r)), rows.get(r));
        }
        cuts.addLocal(sum.build().atLeast(0));
      }
    }
  }

  /** Adds a column for the scaled distance of a product from its present value. */
  private static int addError(SmallLp program, LiftedPoint point, int i, int j) {
    if (point.isLifted(i, j)) {
      return program.addColumn(0, 0, 0);
    }
    double downI = (point.value(i) - point.lower(i)) / point.scale(i);
    double upI = (point.upper(i) - point.value(i)) / point.scale(i);
    double downJ = (point.value(j) - point.lower(j)) / point.scale(j);
    double upJ = (point.upper(j) - point.value(j)) / point.scale(j);
    double below = i == j ? 0 : least(downI * downJ, upI * upJ);
    return program.addColumn(-below, least(downI * upJ, upI * downJ), 0);
  }

  /** Zero times an infinite bound is NaN here, and stands for a plane that does not exist. */
  private static double least(double first, double second) {
    double none = Double.POSITIVE_INFINITY;
    return Math.min(Double.isNaN(first) ? none : first, Double.isNaN(second) ? none : second);
  }

  private static boolean isLifted(LiftedPoint point, Expression body) {
    for (int k = 0; k < body.productCount(); k++) {
      if (!point.isLifted(body.productLeft(k), body.productRight(k))) {
        return false;
      }
    }
    return true;
  }
}
