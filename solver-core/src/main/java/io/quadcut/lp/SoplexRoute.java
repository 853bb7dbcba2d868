package io.quadcut.lp;

/**
 * Solves a program with SoPlex. It answers only where the multipliers bear its word out, and fails
 * on all else, unbounded programs included.
 */
final class SoplexRoute implements AutoCloseable {
  /**
   * A solve returns after about this work, with multipliers that give a bound if it is stopped. It
   * then loses its perturbation and weights.
   */
  private static final long SLICE_WORK = 1_500_000_000;

  /**
   * A solve with more pivots than this for each row and column, and some spare, is left to GLOP.
   */
  private static final int PIVOTS_PER_LINE = 2;

  private static final int SPARE_PIVOTS = 500;

  /** An optimum whose safe bound is further below, relatively, has poor multipliers. */
  private static final double LARGEST_LOSS = 1e-5;

  /** The simplex method must pass a cutoff by this, relatively, for the safe bound to reach it. */
  private static final double MARGIN = 1e-7;

  private final LpData data;
  private final Answer answer;
  private final Effort effort;
  private final Soplex soplex = new Soplex();
  private final ScaledCopy copy = new ScaledCopy(soplex);
  private final NativeCalls calls;

  private boolean hasStalled;

  SoplexRoute(LpData data, Answer answer, Effort effort) {
    this.data = data;
    this.answer = answer;
    this.effort = effort;
    calls = new NativeCalls(effort, soplex::interrupt, soplex::close);
  }

  /** Solves, unless the bound reaches a cutoff or the pivots a limit first. */
  LpStatus solve(double cutoff, long pivotLimit) {
    copy.follow(data, 1, Double.POSITIVE_INFINITY);
    long size = data.size();
    long most = Math.min(pivotLimit, SPARE_PIVOTS + PIVOTS_PER_LINE * size);
    long pivotWork = 3000 + 8 * size + 2 * data.nonzeros;
    double limit = copy.scaled(cutoff + MARGIN * (1 + Math.abs(cutoff)));
    long total = 0;
    while (total < most && effort.remainingSeconds() > 0) {
      int slice = (int) Math.min(most - total, 1 + SLICE_WORK / pivotWork);
      Soplex.Outcome outcome = solveSlice(slice, limit);
      if (isLost()) {
        return LpStatus.FAILED;
      }
      total += soplex.pivots();
      effort.add(30_000 + 350 * size + 30 * data.nonzeros + soplex.pivots() * pivotWork);
      if (outcome == Soplex.Outcome.FAILED || !answer.read(copy)) {
        break;
      }
      if (outcome == Soplex.Outcome.INFEASIBLE) {
        answer.clampValues();
        return answer.provesInfeasibility() ? LpStatus.INFEASIBLE : LpStatus.FAILED;
      }
      answer.evaluate();
      if (outcome == Soplex.Outcome.OPTIMAL) {
        double loss = answer.objective - answer.safeBound;
        return loss <= LARGEST_LOSS * (1 + Math.abs(answer.objective))
            ? LpStatus.OPTIMAL
            : LpStatus.FAILED;
      }
      if (answer.safeBound >= cutoff || total >= pivotLimit) {
        return LpStatus.STOPPED;
      }
      // The objective limit has stopped it, but the multipliers do not bear that out.
      limit = soplex.pivots() < slice ? Double.POSITIVE_INFINITY : limit;
      total += soplex.pivots() == 0 ? 1 : 0;
    }
    hasStalled = total >= most;
    return LpStatus.FAILED;
  }

  private Soplex.Outcome solveSlice(int pivots, double limit) {
    double seconds = effort.remainingSeconds();
    return calls.call(
        data.size() + data.nonzeros,
        () -> soplex.solve(pivots, limit, seconds),
        Soplex.Outcome.FAILED);
  }

  /** Returns whether a solve was left behind, after which this may only be closed. */
  boolean isLost() {
    return calls.isLost();
  }

  /** Returns whether a solve has run out of pivots, as happens on highly degenerate programs. */
  boolean hasStalled() {
    return hasStalled;
  }

  SimplexBasis basis() {
    return copy.basis(
        data,
        j -> soplex.columnStatus(j) == BasisStatus.BASIC,
        slot -> soplex.rowStatus(slot) == BasisStatus.BASIC);
  }

  int columnStatus(int column) {
    return soplex.columnStatus(column);
  }

  int rowStatus(int row) {
    int slot = copy.slot(data, row);
    return slot < 0 ? BasisStatus.BASIC : soplex.rowStatus(slot);
  }

  /** Starts the next solve from statuses for the first columns and rows. */
  void setBasis(byte[] columns, byte[] rows) {
    copy.follow(data, 1, Double.POSITIVE_INFINITY);
    for (int j = 0; j < data.columns; j++) {
      soplex.setColumnStatus(j, j < columns.length ? columns[j] : BasisStatus.LOWER);
    }
    for (int i = 0; i < data.rows.size(); i++) {
      int slot = copy.slot(data, i);
      if (slot >= 0) {
        soplex.setRowStatus(slot, i < rows.length ? rows[i] : BasisStatus.BASIC);
      }
    }
  }

  @Override
  public void close() {
    calls.close();
  }
}
