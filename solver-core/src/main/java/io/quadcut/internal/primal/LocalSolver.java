package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Deadline;
import io.quadcut.numerics.Tolerances;
import org.jspecify.annotations.Nullable;

/** Finds local minima of a model over a box, with integrality ignored. One thread may use it. */
final class LocalSolver {
  /** The violation at which a point is done: it leaves room for the errors of mapping back. */
  private static final double ACCURATE = 1e-9;

  /** The violation that still passes where rounding, in a badly scaled row, allows no better. */
  private static final double ACCEPTABLE = 2e-7;

  /** A point this near to feasible is worth a second solve that is centred and scaled at it. */
  private static final double NEARLY_FEASIBLE = 1e-3;

  /** How far a start is moved inside its bounds, relative to the variable's scale. */
  private static final double MARGIN = 1e-2;

  /** The first barrier weight that converges best. Smaller ones stay nearer to the start. */
  static final double ROBUST_MU = 0.1;

  /** The margin and the barrier weight for a start that is nearly a solution. */
  private static final double WARM = 1e-6;

  /** No solve goes on for more than about a second. */
  private static final long MAX_WORK = 1_000_000_000;

  private final Rows rows;
  private final int variables;
  private final Deadline deadline;
  private long work;

  /** Prepares for a model that is a minimisation. */
  LocalSolver(Problem problem, Deadline deadline) {
    this(problem.rows(), problem.size(), deadline);
  }

  LocalSolver(Rows rows, int variables, Deadline deadline) {
    this.rows = rows;
    this.variables = variables;
    this.deadline = deadline;
  }

  /**
   * Returns a feasible point of the box, as a rule a local minimum, or null if none was found. The
   * start may lie outside the box and hold NaN. Entries past the model's variables are ignored.
   */
  double @Nullable [] solve(double[] start, double[] lower, double[] upper) {
    return solve(start, lower, upper, ROBUST_MU, Double.POSITIVE_INFINITY);
  }

  /** Solves from a barrier weight, and gives up once the minimum is plainly above the cutoff. */
  double @Nullable [] solve(
      double[] start, double[] lower, double[] upper, double mu, double cutoff) {
    return solve(
        onCurves(start, lower, upper),
        new Restriction(rows, variables, lower, upper),
        MARGIN,
        mu,
        cutoff);
  }

  /** Solves from a start that is nearly a solution, and stays near it. */
  double @Nullable [] polish(double[] start, double[] lower, double[] upper) {
    Restriction box = new Restriction(rows, variables, lower, upper);
    return solve(start, box, WARM, WARM, Double.POSITIVE_INFINITY);
  }

  private double @Nullable [] solve(
      double[] start, Restriction box, double margin, double mu, double cutoff) {
    boolean possible = box.reduce();
    work += 4 * box.work() + variables;
    double[] point = possible ? descend(box, start, margin, mu, cutoff) : null;
    if (point == null) {
      return null;
    }
    double violation = rows.violation(point);
    if (violation > ACCURATE && violation < NEARLY_FEASIBLE) {
      double[] again = descend(box, point, WARM, WARM, cutoff);
      if (again != null && rows.violation(again) < violation) {
        point = again;
      }
    }
    return rows.violation(point) <= ACCEPTABLE ? point : null;
  }

  /**
   * Guesses the work of one solve, as measured on pooling and packing models: a thousand
   * evaluations of the model, and factorisations that grow with the square of the system's order.
   */
  long typicalWork() {
    long order = (long) variables + rows.count;
    return Math.min(MAX_WORK / 4, 1000L * rows.size() + 50 * order * order);
  }

  /** Returns the work of all solves so far. */
  long work() {
    return work;
  }

  /** Returns a start in which each function's result has its value, where its bounds allow that. */
  private double[] onCurves(double[] start, double[] lower, double[] upper) {
    double[] point = rows.curveCount() == 0 ? start : start.clone();
    for (int row = rows.count - rows.curveCount(); row < rows.count; row++) {
      int y = rows.index[rows.linearStart[row]];
      double value = point[y] - rows.value(row, point);
      point[y] =
          value >= lower[y] && value <= upper[y] && Math.abs(value) < Tolerances.HUGE
              ? value
              : point[y];
    }
    return point;
  }

  private double @Nullable [] descend(
      Restriction box, double[] start, double margin, double mu, double cutoff) {
    StandardForm form = new StandardForm(box, start, margin);
    double[] point = form.origin(margin);
    work += 10L * rows.size();
    if (form.size == 0) {
      return form.toModel(point);
    }
    KktSystem kkt = KktSystem.of(form);
    if (kkt == null) {
      work += MAX_WORK;
      return null;
    }
    InteriorPoint method = new InteriorPoint(form, kkt, point, mu);
    double[] result = null;
    if (method.minimize(cutoff, MAX_WORK, deadline)) {
      double[] snapped = method.snapped();
      Projection.project(form, kkt, snapped, deadline);
      result = form.toModel(snapped);
      if (!(rows.violation(result) <= ACCURATE)) {
        Projection.project(form, kkt, point, deadline);
        result = form.toModel(point);
      }
    }
    work += method.work() + kkt.work();
    return result;
  }
}
