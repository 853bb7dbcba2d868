package io.quadcut.lp;

import org.jspecify.annotations.Nullable;

/** Solves a program with GLOP, whatever its kind: feasible, infeasible, barely so, or unbounded. */
final class GlopRoute implements AutoCloseable {
  /** The half-width of the box in which an unbounded program is solved for a far point. */
  private static final double FAR = 1e7;

  /** The cost of the elastic column, relative to the size of the objective. */
  private static final double ELASTIC_COST = 1e4;

  /** Keeps the elastic cost positive where the objective is zero. */
  private static final double LEAST_SIZE = 1e-3;

  /**
   * A program that is barely infeasible is solved with this many times the tolerance of its rows.
   */
  private static final double LOOSENING = 4;

  /** A solve with more pivots than this for each row and column is cycling. */
  private static final int PIVOTS_PER_LINE = 10;

  private final LpData data;
  private final Answer answer;
  private final Effort effort;
  private final Glop glop;
  private final ScaledCopy copy;
  private boolean isAtOptimum;

  GlopRoute(LpData data, Answer answer, Effort effort, boolean careful) {
    this.data = data;
    this.answer = answer;
    this.effort = effort;
    glop = new Glop(careful ? Glop.Kind.CAREFUL : Glop.Kind.FAST, effort);
    copy = new ScaledCopy(glop);
  }

  LpStatus solve() {
    copy.follow(data, 1, Double.POSITIVE_INFINITY);
    LpStatus status = run();
    isAtOptimum = status == LpStatus.OPTIMAL;
    if (isAtOptimum) {
      answer.evaluate();
    }
    return status == LpStatus.INFEASIBLE
        ? certify()
        : status == LpStatus.UNBOUNDED ? farPoint() : status;
  }

  /** Returns the basis of the last solve, unless that was one of a changed program. */
  @Nullable SimplexBasis basis() {
    return isAtOptimum ? copy.basis(data, glop::isColumnBasic, glop::isSlotBasic) : null;
  }

  boolean isWorn() {
    return glop.isWorn();
  }

  @Override
  public void close() {
    glop.close();
  }

  /**
   * MPSolver gives no ray, so this solves a program that an elastic column makes feasible: first
   * with the objective, which keeps the basis useful, then without. Its duals are the certificate.
   */
  private LpStatus certify() {
    answer.clampValues();
    double size = LEAST_SIZE;
    for (int j = 0; j < data.columns; j++) {
      size += Math.abs(data.cost[j]) * Math.max(1, Math.abs(answer.values[j]));
    }
    double[] start = answer.values.clone();
    boolean proved = false;
    for (int weight = 1; weight >= 0 && !proved; weight--) {
      copy.follow(data, weight, Double.POSITIVE_INFINITY);
      glop.stretch(copy.misses(start), copy.scaled(weight == 1 ? ELASTIC_COST * size : 1));
      proved = run() == LpStatus.OPTIMAL && answer.provesInfeasibility();
      if (glop.isLost()) {
        return LpStatus.FAILED;
      }
    }
    glop.unstretch();
    return proved ? LpStatus.INFEASIBLE : loosely();
  }

  /** A program that is infeasible only by the rounding of its numbers counts as feasible. */
  private LpStatus loosely() {
    copy.follow(data, 1, Double.POSITIVE_INFINITY);
    copy.loosen(LOOSENING);
    LpStatus status = run();
    if (glop.isLost()) {
      return LpStatus.FAILED;
    }
    copy.loosen(0);
    if (status != LpStatus.OPTIMAL) {
      return farPointIfAny();
    }
    answer.evaluate();
    answer.safeBound -= LOOSENING * data.costOfTolerance(answer.duals);
    return LpStatus.OPTIMAL;
  }

  /** The dual simplex method may call a program infeasible whose dual is. */
  private LpStatus farPointIfAny() {
    copy.follow(data, 1, FAR);
    return run() == LpStatus.OPTIMAL ? acceptFar() : LpStatus.FAILED;
  }

  private LpStatus farPoint() {
    copy.follow(data, 1, FAR);
    return run() == LpStatus.OPTIMAL ? acceptFar() : glop.isLost() ? LpStatus.FAILED : certify();
  }

  private LpStatus acceptFar() {
    answer.evaluate();
    return Double.isFinite(answer.safeBound) ? LpStatus.OPTIMAL : LpStatus.UNBOUNDED;
  }

  private LpStatus run() {
    long size = data.size();
    LpStatus status = LpStatus.FAILED;
    for (long total = 0;
        status == LpStatus.FAILED && total <= PIVOTS_PER_LINE * size;
        total += Glop.SLICE) {
      double seconds = effort.remainingSeconds();
      if (seconds <= 0) {
        break;
      }

      status = glop.solve(seconds, size + data.nonzeros);
      long pivots = glop.pivots();

      effort.add(
          30_000
              + 600 * size
              + 60 * data.nonzeros
              + pivots * (2000 + 20 * size + 2 * data.nonzeros));
      if (pivots < Glop.SLICE) {
        break;
      }
    }
    return status == LpStatus.OPTIMAL && !answer.read(copy) ? LpStatus.FAILED : status;
  }
}
