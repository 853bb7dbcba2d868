package io.quadcut.internal.relax.qp;

import io.quadcut.internal.branch.Pseudocosts;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.FactoredRows;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Switches;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.internal.relax.convex.ConvexFunction;
import io.quadcut.internal.relax.convex.Residuals;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the QP relaxators of one search share, and the structure that a problem needs for them. */
public final class QpRoot {
  /**
   * The method's matrices are dense, so the LP is better at a problem with more rows than this and
   * than a share of its columns. The rows of switches do not count.
   */
  private static final int FEW_ROWS = 30;

  private static final double ROWS_PER_COLUMN = 0.5;
  private static final int MOST_ROWS = 500;

  /** Prices are found one at a time, which is slow for more of them. */
  private static final int MOST_PRICED_ROWS = 100;

  final QpModel model;
  final Residuals residuals;
  final Box box;
  final Pseudocosts pseudocosts;

  /** The rows to propagate. The objective and the residuals would cost much and give little. */
  final FactoredRows rows;

  private QpRoot(QpModel model, Residuals residuals, Box box, FactoredRows rows) {
    this.model = model;
    this.residuals = residuals;
    this.box = box;
    this.rows = rows;
    pseudocosts = new Pseudocosts(box.size());
  }

  /**
   * Returns null unless the rows are linear and few, and the objective is all but convex, dense,
   * and mostly in variables that are not binary. For binaries the semidefinite bound is the
   * stronger.
   */
  public static @Nullable QpRoot of(Problem problem) {
    if (!problem.functionRows().isEmpty()
        || problem.objective().isLinear()
        || !problem.constraints().stream().allMatch(row -> row.body().isLinear())) {
      return null;
    }
    Box box = problem.bounds();
    Residuals residuals = freeResiduals(problem, box);
    ConvexFunction objective = new ConvexFunction(problem.objective(), residuals);
    int[] coupled = objective.coupled();
    long binaries = Arrays.stream(coupled).filter(j -> problem.variable(j).isBinary()).count();
    if (!objective.isDense() || 2 * binaries > coupled.length) {
      return null;
    }
    BitSet gone = new BitSet();
    Arrays.stream(objective.residuals()).forEach(j -> gone.set(residuals.rowOf(j)));
    int[] kept =
        IntStream.range(0, problem.constraints().size()).filter(r -> !gone.get(r)).toArray();
    FactoredRows rows = rowsToPropagate(problem, gone);
    Switches switches = new Switches(problem);
    long links = 2 * IntStream.range(0, problem.size()).filter(j -> switches.of(j) >= 0).count();
    if (!areFew(kept.length - links - MOST_PRICED_ROWS, problem.size())
        || !new Propagator(rows, Tolerances.DATA_ERROR)
            .propagate(box.lower(), box.upper(), Double.POSITIVE_INFINITY)) {
      return null;
    }
    ConvexForm form = objective.form(switches, box);
    QpModel model = form == null ? null : new QpModel(problem, form, kept);
    return model != null && suits(model, box) ? new QpRoot(model, residuals, box, rows) : null;
  }

  /** Returns the form of the objective. */
  public ConvexForm form() {
    return model.form;
  }

  private static boolean suits(QpModel model, Box box) {
    for (int j = 0; j < model.size(); j++) {
      boolean isBounded = Double.isFinite(model.upper(j, box) - model.lower(j, box));
      boolean isConcave =
          j >= model.form.coupled()
              && model.diagonal[j] < 0
              && !model.problem.variable(model.variables[j]).isBinary();
      if (isConcave || !(isBounded || model.diagonal[j] > 0)) {
        return false;
      }
    }
    return areFew(model.rows.size(), model.size()) && model.pricedRows.size() <= MOST_PRICED_ROWS;
  }

  private static boolean areFew(long rows, int columns) {
    return rows <= Math.max(FEW_ROWS, Math.min(MOST_ROWS, ROWS_PER_COLUMN * columns));
  }

  /** Returns the residuals whose bounds follow from their equations, and can go with those. */
  private static Residuals freeResiduals(Problem problem, Box box) {
    Residuals residuals = new Residuals(problem);
    Expression objective = problem.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      int j = objective.productLeft(k);
      if (j == objective.productRight(k) && residuals.rowOf(j) >= 0) {
        Interval implied = residuals.range(j, box);
        double slack = Tolerances.FEASIBILITY * Math.min(box.reach(j), Tolerances.HUGE);
        if (implied.lower() < box.lower()[j] - slack || implied.upper() > box.upper()[j] + slack) {
          residuals.exclude(j);
        }
      }
    }
    return residuals;
  }

  /** Each row keeps its index, by which a reason names it. */
  private static FactoredRows rowsToPropagate(Problem problem, BitSet gone) {
    boolean[] integer = new boolean[problem.size()];
    for (int j = 0; j < integer.length; j++) {
      integer[j] = problem.isInteger(j);
    }
    Expression none = Expression.of(0);
    List<Constraint> rows =
        IntStream.range(0, problem.constraints().size())
            .mapToObj(r -> gone.get(r) ? none.atMost(0) : problem.constraints().get(r))
            .toList();
    return new FactoredRows(integer, rows, List.of(), none);
  }
}
