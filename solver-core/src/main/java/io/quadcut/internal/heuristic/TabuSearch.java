package io.quadcut.internal.heuristic;

import io.quadcut.internal.run.Statistics;
import java.util.Arrays;

/**
 * Tabu search among feasible points. A move is the step of one variable or, where a row blocks an
 * integer's step, its swap with another integer of that row. The best move is made even if it
 * worsens the objective, and its variables then rest for a while.
 */
final class TabuSearch {
  /** The least rest, in moves; a random share of the number of variables is added. */
  private static final int MIN_REST = 2;

  private static final int VARIABLES_PER_REST = 8;

  /** A gain below this, relative to the objective, may be a rounding error. */
  private static final double MIN_GAIN = 1e-9;

  private final Workspace space;
  private final Columns columns;
  private final Walker walker;
  private final int[] restsUntil;

  private int moves;
  private double goal;
  private double bestChange;
  private int ties;
  private int first;
  private double firstTarget;
  private int second;
  private double secondTarget;

  /** Starts at a feasible point. */
  TabuSearch(Workspace space, double[] start) {
    this.space = space;
    columns = space.columns();
    walker = new Walker(space, start);
    restsUntil = new int[space.size];
  }

  /** Moves until so many moves in a row, or so much work, bring no gain. Offers the best point. */
  void search(int patience, long workLimit, Statistics.Line line) {
    double[] best = walker.point.clone();
    goal = improved(walker.objective());
    long end = space.work() + workLimit;
    for (int idle = 0; idle < patience && space.work() < end && !space.deadline.isOver(); idle++) {
      if (!move()) {
        if (idle == 0 && moves == 1) {
          break;
        }
        Arrays.fill(restsUntil, 0);
      } else if (walker.objective() < goal) {
        goal = improved(walker.objective());
        System.arraycopy(walker.point, 0, best, 0, best.length);
        idle = 0;
      }
    }
    if (space.offer(best, line) && space.integers.length < space.size) {
      space.complete(best, line);
    }
  }

  private static double improved(double objective) {
    return objective - MIN_GAIN * (1 + Math.abs(objective));
  }

  private boolean move() {
    moves++;
    bestChange = Double.POSITIVE_INFINITY;
    first = -1;
    for (int j = 0; j < space.size; j++) {
      if (space.integer[j]) {
        consider(j, walker.point[j] - 1);
        consider(j, walker.point[j] + 1);
      } else {
        considerContinuous(j);
      }
    }
    space.charge(15L * space.size + 2L * columns.row.length);
    if (first < 0) {
      return false;
    }
    make(first, firstTarget);
    if (second >= 0) {
      make(second, secondTarget);
    }
    return true;
  }

  private void make(int j, double target) {
    walker.moveTo(j, target);
    restsUntil[j] = moves + MIN_REST + space.random.nextInt(space.size / VARIABLES_PER_REST + 3);
  }

  /** A variable is best at a bound if the objective is concave in it, or else where it is flat. */
  private void considerContinuous(int j) {
    int entry = walker.objectiveEntry(j);
    if (entry >= 0 && columns.square[entry] > 0) {
      double step = -walker.slope[entry] / (2 * columns.square[entry]);
      double target = space.root.clamp(j, walker.point[j] + step);
      double objective = walker.objective();
      if (objective + walker.change(entry, target - walker.point[j]) < improved(objective)) {
        consider(j, target);
      }
    } else if (entry >= 0) {
      consider(j, space.root.lower[j]);
      consider(j, space.root.upper[j]);
    }
  }

  private void consider(int j, double target) {
    double step = target - walker.point[j];
    if (step == 0 || !isInRange(j, target)) {
      return;
    }
    double change = walker.objectiveChange(j, step);
    int row = walker.blockingRow(j, step);
    if (row < 0) {
      if (isCandidate(change, restsUntil[j])) {
        choose(change, j, target, -1, 0);
      }
    } else if (space.integer[j] && step < 0 && restsUntil[j] <= moves) {
      considerSwaps(j, row, change);
    }
  }

  /** Lowers j by one, and looks for another integer whose step mends the row that this breaks. */
  private void considerSwaps(int j, int row, double firstChange) {
    double before = walker.point[j];
    walker.moveTo(j, before - 1);
    double direction = walker.value[row] > space.rows.upper[row] ? -1 : 1;
    for (int k = columns.rowStart[row]; k < columns.rowStart[row + 1]; k++) {
      int entry = columns.byRow[k];
      int other = columns.variable[entry];
      double step = walker.slope[entry] > 0 ? direction : -direction;
      double target = walker.point[other] + step;
      if (other != j && space.integer[other] && isInRange(other, target)) {
        double change = firstChange + walker.objectiveChange(other, step);
        if (change <= bestChange && restsUntil[other] <= moves && mends(j, other, step)) {
          choose(change, j, before - 1, other, target);
        }
      }
    }
    walker.moveTo(j, before);
    space.charge(10L * (columns.rowStart[row + 1] - columns.rowStart[row]));
  }

  /** Returns whether all rows of j and of the other hold after the other's step. */
  private boolean mends(int j, int other, double step) {
    int entry = columns.start[other];
    int end = columns.start[other + 1];
    space.charge(3L * (end - entry));
    for (int own = columns.start[j]; own < columns.start[j + 1]; own++) {
      int row = columns.row[own];
      while (entry < end && columns.row[entry] < row) {
        entry++;
      }
      if ((entry == end || columns.row[entry] != row) && !walker.holds(row, walker.value[row])) {
        return false;
      }
    }
    return walker.blockingRow(other, step) < 0;
  }

  private boolean isInRange(int j, double value) {
    return value >= space.root.lower[j] && value <= space.root.upper[j] && Double.isFinite(value);
  }

  /** A resting variable may move all the same if that gives the best point yet. */
  private boolean isCandidate(double change, int rest) {
    return change <= bestChange && (rest <= moves || walker.objective() + change < goal);
  }

  /** Keeps a move that is no worse than the best, with equal chances for equal ones. */
  private void choose(double change, int j, double target, int other, double otherTarget) {
    ties = change < bestChange ? 1 : ties + 1;
    if (ties == 1 || space.random.nextInt(ties) == 0) {
      bestChange = change;
      first = j;
      firstTarget = target;
      second = other;
      secondTarget = otherTarget;
    }
  }
}
