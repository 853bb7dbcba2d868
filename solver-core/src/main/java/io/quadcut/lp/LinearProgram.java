package io.quadcut.lp;

import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A linear program to minimise that is edited in place and solved again from its last basis.
 *
 * <p>It takes the simplex method's word for nothing: {@link #safeBound()} is recomputed from the
 * duals, and infeasibility is reported only with a checked certificate. It is for one thread, and
 * holds native memory until it is closed. Results stay readable until the next solve.
 */
public final class LinearProgram implements AutoCloseable {
  /**
   * Loading SoPlex takes longer than GLOP needs for this work, within which most small models end.
   */
  private static final long SOPLEX_WORK = 120_000_000;

  /** The loading starts in the background after this work. */
  private static final long PRELOAD_WORK = 50_000_000;

  /** A program with so many rows and columns is worth the wait from its first solve. */
  private static final int LARGE = 1500;

  /** After so many new rows, the simplex method may take seconds. */
  private static final int MANY_ROWS = 5000;

  /** After so many, or one stall, SoPlex backs off. */
  private static final int FAILURES_IN_A_ROW = 4;

  /** GLOP then works alone until the work has grown by this factor. */
  private static final int BACK_OFF = 8;

  /** Lets a benchmark record the solves of a real search. */
  static @Nullable BiConsumer<LpData, Call> recorder;

  private final Route route;
  private final LpData data = new LpData();
  private final Answer answer = new Answer(data);
  private final Effort effort;
  private @Nullable GlopRoute glop;
  private @Nullable SoplexRoute soplex;
  private long soplexFrom;
  private long solvedAdditions;
  private int failures;
  private long solves;
  private Supplier<@Nullable SimplexBasis> lastBasis = () -> null;
  private byte @Nullable [] startColumns;
  private byte @Nullable [] startRows;

  /** The limits of a solve, and the basis that was set for it, if any. */
  record Call(double cutoff, long pivots, byte @Nullable [] columns, byte @Nullable [] rows) {}

  /** Which simplex code is asked first. GLOP takes over wherever SoPlex fails or does not load. */
  public enum Route {
    /** GLOP while the program is small and young, and then SoPlex. */
    AUTO,
    GLOP,
    SOPLEX
  }

  /** Makes a program for GLOP with no column and no row. */
  public LinearProgram() {
    this(() -> false);
  }

  /** Makes an empty program whose solves give up soon after a condition has come true. */
  public LinearProgram(BooleanSupplier stop) {
    this(stop, Route.GLOP);
  }

  /**
   * Makes an empty program for a choice of the simplex code, which gives up soon after a condition
   * has come true.
   */
  public LinearProgram(BooleanSupplier stop, Route route) {
    this.route = route;
    soplexFrom = route == Route.SOPLEX ? 0 : SOPLEX_WORK;
    effort = new Effort(stop);
  }

  /** Loads SoPlex for a user who has asked for it, and logs a warning if that fails. */
  public static void demandSoplex() {
    if (!Lpi.load()) {
      LoggerFactory.getLogger(LinearProgram.class)
          .warn(
              "lp_solver=soplex, but GLOP solves every LP, since SoPlex does not load: {}",
              Lpi.failure());
    }
  }

  /** Adds a column, whose bounds may be infinite, and returns its index: 0, 1 and so on. */
  public int addColumn(double lower, double upper, double cost) {
    Watch.step(1);
    int column = data.addColumn();
    setColumnBounds(column, lower, upper);
    setCost(column, cost);
    return column;
  }

  /** Changes a column's bounds. */
  public void setColumnBounds(int column, double lower, double upper) {
    data.setBounds(column, lower, upper);
  }

  /** Changes a column's cost. */
  public void setCost(int column, double cost) {
    data.setCost(column, cost);
  }

  /**
   * Adds lower &le; the sum of values[k] times column columns[k] &le; upper, and returns its index,
   * which may be that of a removed row. No column may occur twice. The arrays are not copied, and
   * must not change afterwards.
   */
  public int addRow(int[] columns, double[] values, double lower, double upper) {
    Watch.step(1 + columns.length);
    return data.addRow(new LpData.Row(columns, values, lower, upper));
  }

  /** Replaces a row, on the terms of {@link #addRow}. It keeps its place in the basis. */
  public void setRow(int row, int[] columns, double[] values, double lower, double upper) {
    Watch.step(1 + columns.length);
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
    return solve(seconds, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
  }

  /** Solves, but may stop once the safe bound has reached a cutoff, or after some pivots. */
  public LpStatus solve(double seconds, double cutoff, long pivots) {

    if (recorder != null) {
      recorder.accept(data, new Call(cutoff, pivots, startColumns, startRows));
    }
    if (soplex != null && startColumns != null && startRows != null) {
      soplex.setBasis(startColumns, startRows);
    }
    startColumns = null;
    startRows = null;
    effort.begin(seconds);
    answer.begin();
    solvedAdditions = data.additions();
    solves++;
    lastBasis = () -> null;
    LpStatus status = data.isCrossed() ? LpStatus.INFEASIBLE : LpStatus.FAILED;
    if (status == LpStatus.FAILED && usesSoplex()) {
      if (soplex == null) {
        closeGlop();
        soplex = new SoplexRoute(data, answer, effort);
      }
      status = soplex.solve(cutoff, pivots);
      failures = status == LpStatus.FAILED ? failures + 1 : 0;
      if (failures >= FAILURES_IN_A_ROW || soplex.hasStalled() || soplex.isLost()) {
        closeSoplex();
        soplexFrom = BACK_OFF * work() + SOPLEX_WORK;
      } else if (status == LpStatus.OPTIMAL) {
        lastBasis = soplex::basis;
      }
    }
    if (status == LpStatus.FAILED && effort.remainingSeconds() > 0) {
      GlopRoute warm = warmGlop();
      status = warm.solve();
      lastBasis = warm::basis;
    }
    if (status == LpStatus.FAILED && effort.remainingSeconds() > 0) {
      closeGlop();
      try (GlopRoute careful = new GlopRoute(data, answer, effort, true)) {
        status = careful.solve();
      }
    }
    if (status == LpStatus.INFEASIBLE) {
      answer.safeBound = Double.POSITIVE_INFINITY;
    } else if (status == LpStatus.FAILED) {
      answer.fallBack();
    }

    return status;
  }

  /**
   * Returns whether the program has grown so much since its last solve that the next may be long.
   */
  public boolean hasGrownMuch() {
    return data.additions() - solvedAdditions >= MANY_ROWS;
  }

  /**
   * Returns a safe bound from a first-order solution by PDLP, whose time grows about in proportion
   * to the size, where the simplex method's grows with its square. It may be minus infinity. The
   * last results are lost.
   */
  public double firstOrderBound(double seconds) {
    effort.begin(seconds);
    answer.begin();
    try (Pdlp pdlp = new Pdlp(effort)) {
      ScaledCopy copy = new ScaledCopy(pdlp);
      copy.follow(data, 1, Double.POSITIVE_INFINITY);
      double left = effort.remainingSeconds();
      if (left > 0
          && pdlp.solve(left, data.size() + data.nonzeros) == LpStatus.OPTIMAL
          && answer.read(copy)) {
        answer.evaluate();
      }
      effort.add((data.size() + data.nonzeros) * (1000 + 5 * pdlp.iterations()));
    }
    answer.fallBack();
    return answer.safeBound;
  }

  /**
   * Returns the safe bound of multipliers from elsewhere, without a solve. They are corrected in
   * place, and {@link #reducedCost} follows them.
   */
  public double boundFrom(double[] multipliers) {
    return answer.dualBound().compute(data, multipliers, new double[data.columns], 1);
  }

  /** Returns a column's value, within its bounds. */
  public double value(int column) {
    return answer.values[column];
  }

  /** Returns a row's multiplier: positive where the lower side binds, negative for the upper. */
  public double dual(int row) {
    return row < answer.duals.length ? answer.duals[row] : 0;
  }

  /**
   * Returns a column's reduced cost d. Every feasible point costs at least the safe bound plus |d|
   * times the column's distance from its lower bound, if d is positive, or else its upper bound.
   */
  public double reducedCost(int column) {
    return answer.dualBound().reducedCost(column);
  }

  /** Returns the number of solves so far. */
  public long solves() {
    return solves;
  }

  /** Returns the basis of the last solve, if that has ended at a plain optimum of either code. */
  public @Nullable SimplexBasis basis() {
    return lastBasis.get();
  }

  /** Returns whether bases can be saved and set, which is so while SoPlex is at work. */
  public boolean hasBasis() {
    return soplex != null;
  }

  /** Returns the {@link BasisStatus} of each column, if there is a basis. */
  public byte[] columnStatuses() {
    byte[] statuses = new byte[soplex == null ? 0 : data.columns];
    for (int j = 0; soplex != null && j < statuses.length; j++) {
      statuses[j] = (byte) soplex.columnStatus(j);
    }
    return statuses;
  }

  /** Returns a row's {@link BasisStatus}. Without a basis, every row counts as basic. */
  public int rowStatus(int row) {
    return soplex == null ? BasisStatus.BASIC : soplex.rowStatus(row);
  }

  /** Returns statuses for {@link #setBasis} in which every row is basic. */
  public byte[] basicRows() {
    byte[] statuses = new byte[data.rows.size()];
    Arrays.fill(statuses, BasisStatus.BASIC);
    return statuses;
  }

  /**
   * Starts the next solve from the nearest basis to some statuses, if bases can be set. Rows must
   * not be removed until then.
   */
  public void setBasis(byte[] columns, byte[] rows) {
    startColumns = columns;
    startRows = rows;
  }

  /** Returns the cost of the values. It is not a bound. */
  public double objective() {
    return answer.objective;
  }

  /** Returns a lower bound on the optimum that holds whatever the status. It may be infinite. */
  public double safeBound() {
    return answer.safeBound;
  }

  /** Returns a reproducible measure of all the solves' effort. About 1e9 take a second. */
  public long work() {
    return effort.work() + answer.dualBound().work();
  }

  /** Frees the native memory. A later solve starts cold. */
  @Override
  public void close() {
    closeGlop();
    closeSoplex();
  }

  LpData data() {
    return data;
  }

  /** The choice depends on work alone, so that it is the same in every run. */
  private boolean usesSoplex() {
    if (soplex != null) {
      return true;
    }
    if (route == Route.AUTO && work() >= PRELOAD_WORK) {
      Lpi.loadInBackground();
    }
    boolean isLarge = soplexFrom == SOPLEX_WORK && data.size() >= LARGE;
    return route != Route.GLOP && (isLarge || work() >= soplexFrom) && Lpi.load();
  }

  private void closeSoplex() {
    if (soplex != null) {
      lastBasis = () -> null;
      soplex.close();
      soplex = null;
    }
    failures = 0;
  }

  private GlopRoute warmGlop() {
    if (glop != null && glop.isWorn()) {
      closeGlop();
    }
    if (glop == null) {
      glop = new GlopRoute(data, answer, effort, false);
    }
    return glop;
  }

  private void closeGlop() {
    if (glop != null) {
      lastBasis = () -> null;
      glop.close();
      glop = null;
    }
  }
}
