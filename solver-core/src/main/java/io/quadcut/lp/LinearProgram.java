package io.quadcut.lp;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A linear program to minimise that is edited in place and solved again from its last basis.
 *
 * <p>It takes the simplex method's word for nothing: {@link #safeBound()} is recomputed from the
 * duals, and infeasibility is reported only with a checked certificate. It is for one thread, and
 * holds native memory until it is closed. Results stay readable until the next solve.
 */
public final class LinearProgram implements AutoCloseable {
  /** The half-width of the box in which an unbounded program is solved for a far point. */
  private static final double FAR = 1e7;

  /** The cost of the elastic column, relative to the size of the objective. */
  private static final double ELASTIC_COST = 1e4;

  /**
   * A program that is barely infeasible is solved with this many times the tolerance of its rows.
   */
  private static final double LOOSENING = 4;

  /** A solve with more pivots than this for each row and column is cycling. */
  private static final int PIVOTS_PER_LINE = 10;

  /** Keeps the elastic cost positive where the objective is zero. */
  private static final double LEAST_SIZE = 1e-3;

  private final BooleanSupplier stop;
  private final LpData data = new LpData();
  private final DualBound dualBound = new DualBound();
  private @Nullable Simplex live;
  private double[] values = new double[0];
  private double[] duals = new double[0];
  private double objective;
  private double safeBound = Double.NEGATIVE_INFINITY;
  private long work;
  private long deadline;

  /** Makes a program with no column and no row. */
  public LinearProgram() {
    this(() -> false);
  }

  /** Makes an empty program whose solves give up soon after a condition has come true. */
  public LinearProgram(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Adds a column, whose bounds may be infinite, and returns its index: 0, 1 and so on. */
  public int addColumn(double lower, double upper, double cost) {
    int column = data.addColumn();
    setColumnBounds(column, lower, upper);
    setCost(column, cost);
    return column;
  }

  /** Changes a column's bounds. */
  public void setColumnBounds(int column, double lower, double upper) {
    data.lower[column] = lower;
    data.upper[column] = upper;
  }

  /** Changes a column's cost. */
  public void setCost(int column, double cost) {
    data.cost[column] = cost;
  }

  /**
   * Adds lower &le; the sum of values[k] times column columns[k] &le; upper, and returns its index,
   * which may be that of a removed row. No column may occur twice. The arrays are not copied, and
   * must not change afterwards.
   */
  public int addRow(int[] columns, double[] values, double lower, double upper) {
    return data.addRow(new LpData.Row(columns, values, lower, upper));
  }

  /** Replaces a row, on the terms of {@link #addRow}. It keeps its place in the basis. */
  public void setRow(int row, int[] columns, double[] values, double lower, double upper) {
    data.setRow(row, new LpData.Row(columns, values, lower, upper));
  }

  /** Removes a row. The other rows keep their indices. */
  public void removeRow(int row) {
    data.removeRow(row);
  }

  /** Returns the number of columns. */
  public int columnCount() {
    return data.columns;
  }

  /** Returns the number of rows, without the removed ones. */
  public int rowCount() {
    return data.rowCount();
  }

  /** Solves within a time in seconds, which may be infinite. A failure is retried another way. */
  public LpStatus solve(double seconds) {
    deadline = System.nanoTime() + (long) (Math.min(seconds, 1e9) * 1e9);
    if (values.length < data.columns || duals.length < data.rows.size()) {
      values = Arrays.copyOf(values, data.cost.length);
      duals = Arrays.copyOf(duals, 2 * data.rows.size());
    }
    LpStatus status = data.isCrossed() ? LpStatus.INFEASIBLE : attempt(warm());
    if (status == LpStatus.FAILED && remaining() > 0) {
      close();
      try (Simplex careful = new Simplex(true)) {
        status = attempt(careful);
      }
    }
    if (status == LpStatus.INFEASIBLE) {
      safeBound = Double.POSITIVE_INFINITY;
    } else if (status == LpStatus.FAILED) {
      Arrays.fill(duals, 0);
      safeBound = dualBound.compute(data, duals, values, 1);
    }
    return status;
  }

  /**
   * Returns the safe bound of multipliers from elsewhere, without a solve. They are corrected in
   * place, and {@link #reducedCost} follows them.
   */
  public double boundFrom(double[] multipliers) {
    return dualBound.compute(data, multipliers, new double[data.columns], 1);
  }

  /** Returns a column's value, within its bounds. */
  public double value(int column) {
    return values[column];
  }

  /** Returns a row's multiplier: positive where the lower side binds, negative for the upper. */
  public double dual(int row) {
    return row < duals.length ? duals[row] : 0;
  }

  /**
   * Returns a column's reduced cost d. Every feasible point costs at least the safe bound plus |d|
   * times the column's distance from its lower bound, if d is positive, or else its upper bound.
   */
  public double reducedCost(int column) {
    return dualBound.reducedCost(column);
  }

  /** Returns the cost of the values. It is not a bound. */
  public double objective() {
    return objective;
  }

  /** Returns a lower bound on the optimum that holds whatever the status. It may be infinite. */
  public double safeBound() {
    return safeBound;
  }

  /** Returns a reproducible measure of all the solves' effort. About 1e9 take a second. */
  public long work() {
    return work + dualBound.work();
  }

  /** Frees the native memory. A later solve starts cold. */
  @Override
  public void close() {
    if (live != null) {
      live.close();
      live = null;
    }
  }

  private Simplex warm() {
    if (live != null && live.isWorn()) {
      close();
    }
    if (live == null) {
      live = new Simplex(false);
    }
    return live;
  }

  private LpStatus attempt(Simplex simplex) {
    simplex.follow(data, 1, Double.POSITIVE_INFINITY);
    return switch (run(simplex)) {
      case OPTIMAL -> accept();
      case INFEASIBLE -> certify(simplex);
      case UNBOUNDED -> farPoint(simplex);
      case FAILED -> LpStatus.FAILED;
    };
  }

  /**
   * MPSolver gives no ray, so this solves a program that an elastic column makes feasible: first
   * with the objective, which keeps the basis useful, then without. Its duals are the certificate.
   */
  private LpStatus certify(Simplex simplex) {
    clampValues();
    double size = LEAST_SIZE;
    for (int j = 0; j < data.columns; j++) {
      size += Math.abs(data.cost[j]) * Math.max(1, Math.abs(values[j]));
    }
    double[] start = values.clone();
    boolean proved = false;
    for (int weight = 1; weight >= 0 && !proved; weight--) {
      simplex.follow(data, weight, Double.POSITIVE_INFINITY);
      simplex.stretch(start, weight == 1 ? ELASTIC_COST * size : 1);
      proved =
          run(simplex) == LpStatus.OPTIMAL
              && dualBound.compute(data, duals, values, 0) > data.costOfTolerance(duals);
    }
    simplex.unstretch();
    return proved ? LpStatus.INFEASIBLE : loosely(simplex);
  }

  /** A program that is infeasible only by the rounding of its numbers counts as feasible. */
  private LpStatus loosely(Simplex simplex) {
    simplex.follow(data, 1, Double.POSITIVE_INFINITY);
    simplex.loosen(LOOSENING);
    LpStatus status = run(simplex);
    simplex.loosen(0);
    if (status != LpStatus.OPTIMAL) {
      return farPointIfAny(simplex);
    }
    accept();
    safeBound -= LOOSENING * data.costOfTolerance(duals);
    return LpStatus.OPTIMAL;
  }

  /** The dual simplex method may call a program infeasible whose dual is. */
  private LpStatus farPointIfAny(Simplex simplex) {
    simplex.follow(data, 1, FAR);
    return run(simplex) == LpStatus.OPTIMAL ? acceptFar() : LpStatus.FAILED;
  }

  private LpStatus farPoint(Simplex simplex) {
    simplex.follow(data, 1, FAR);
    return run(simplex) == LpStatus.OPTIMAL ? acceptFar() : certify(simplex);
  }

  private LpStatus acceptFar() {
    accept();
    return Double.isFinite(safeBound) ? LpStatus.OPTIMAL : LpStatus.UNBOUNDED;
  }

  private LpStatus accept() {
    clampValues();
    objective = data.objective(values);
    safeBound = dualBound.compute(data, duals, values, 1);
    return LpStatus.OPTIMAL;
  }

  private LpStatus run(Simplex simplex) {
    long size = (long) data.columns + data.rowCount();
    LpStatus status = LpStatus.FAILED;
    for (long total = 0;
        status == LpStatus.FAILED && total <= PIVOTS_PER_LINE * size;
        total += Simplex.SLICE) {
      double seconds = remaining();
      if (seconds <= 0) {
        break;
      }
      status = simplex.solve(seconds);
      long pivots = simplex.pivots();
      work += 30_000 + 600 * size + 60 * data.nonzeros;
      work += pivots * (2000 + 20 * size + 2 * data.nonzeros);
      if (pivots < Simplex.SLICE) {
        break;
      }
    }
    if (status == LpStatus.OPTIMAL && !simplex.read(values, duals)) {
      Arrays.fill(values, 0);
      return LpStatus.FAILED;
    }
    return status;
  }

  private void clampValues() {
    for (int j = 0; j < data.columns; j++) {
      values[j] = Math.max(data.lower[j], Math.min(data.upper[j], values[j]));
    }
  }

  private double remaining() {
    return stop.getAsBoolean() ? 0 : (deadline - System.nanoTime()) * 1e-9;
  }
}
