package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.run.Statistics;

/**
 * Metropolis moves among feasible points. A move is the step of one variable or, where a row blocks
 * an integer's step, its swap with another integer of that row.
 */
final class Moves {
  /** A gain below this, relative to the objective, may be a rounding error. */
  private static final double MIN_GAIN = 1e-9;

  /** A rise of so many temperatures is refused without drawing lots. */
  private static final double HOPELESS = 10;

  /** A descent ends long before this, unless an integer has a long way to go. */
  private static final int MAX_DESCENT_SWEEPS = 30;

  private final Workspace space;
  private final Columns columns;
  private final Walker walker;
  private final double[] best;
  private double goal;
  private double temperature;
  private double riseSum;
  private int rises;

  /** Starts at a feasible point. */
  Moves(Workspace space, double[] start) {
    this.space = space;
    columns = space.columns();
    walker = new Walker(space, start);
    best = walker.point.clone();
    goal = improved(walker.objective());
  }

  /** Offers a feasible point after a descent from it. */
  static void improve(Workspace space, double[] start, Statistics.Line line) {
    Moves moves = new Moves(space, start);
    moves.descend();
    moves.offerBest(line);
  }

  /** Tries a move of each variable, and returns whether any was made. */
  boolean sweep(double newTemperature) {
    temperature = newTemperature;
    boolean moved = false;
    for (int k = 0; k < space.size; k++) {
      int j = temperature > 0 ? space.random.nextInt(space.size) : k;
      moved |= space.integer[j] ? moveInteger(j) : moveContinuous(j);
    }
    space.charge(30L * space.size + columns.row.length);
    if (walker.objective() < goal) {
      goal = improved(walker.objective());
      System.arraycopy(walker.point, 0, best, 0, best.length);
    }
    return moved;
  }

  /** Makes improving moves until two sweeps in a row find none. */
  void descend() {
    int idle = 0;
    for (int k = 0; k < MAX_DESCENT_SWEEPS && idle < 2 && !space.deadline.isOver(); k++) {
      idle = sweep(0) ? 0 : idle + 1;
    }
  }

  /** Returns the mean rise of the uphill moves that were considered, or 0 if there were none. */
  double meanRise() {
    return rises == 0 ? 0 : riseSum / rises;
  }

  /** Offers the best point so far, and then the best for its integers. */
  void offerBest(Statistics.Line line) {
    if (space.offer(best, line) && !space.isCombinatorial()) {
      space.complete(best, line);
    }
  }

  private static double improved(double objective) {
    return objective - MIN_GAIN * (1 + Math.abs(objective));
  }

  /** A variable is best where the objective is flat if it is convex there, or else at a bound. */
  private boolean moveContinuous(int j) {
    int entry = walker.objectiveEntry(j);
    if (entry < 0) {
      return false;
    }
    double value = walker.point[j];
    double target;
    if (columns.square[entry] > 0) {
      target = space.root.clamp(j, value - walker.slope[entry] / (2 * columns.square[entry]));
    } else {
      target = (goesUp(j) ? space.root.upper : space.root.lower)[j];
    }
    double step = target - value;
    if (step == 0 || !Double.isFinite(step) || walker.blockingEntry(j, step) >= 0) {
      return false;
    }
    if (!accepts(walker.change(entry, step))) {
      return false;
    }
    walker.moveTo(j, target);
    return true;
  }

  private boolean moveInteger(int j) {
    double step = goesUp(j) ? 1 : -1;
    if (!isInRange(j, step)) {
      return false;
    }
    int blocked = walker.blockingEntry(j, step);
    if (blocked >= 0) {
      return swap(j, step, blocked);
    }
    if (!accepts(walker.objectiveChange(j, step))) {
      return false;
    }
    walker.moveTo(j, walker.point[j] + step);
    return true;
  }

  /** Pairs a step with that of a random integer which pulls the blocking entry's row back. */
  private boolean swap(int j, double step, int blocked) {
    int row = columns.row[blocked];
    double back = walker.change(blocked, step) > 0 ? -1 : 1;
    int from = columns.rowStart[row];
    int length = columns.rowStart[row + 1] - from;
    for (int k = 0, first = space.random.nextInt(length); k < length; k++) {
      int entry = columns.byRow[from + (first + k) % length];
      int other = columns.variable[entry];
      double otherStep = walker.slope[entry] > 0 ? back : -back;
      if (other != j && space.integer[other] && isInRange(other, otherStep)) {
        space.charge(30 + 8L * k);
        return swap(j, step, other, otherStep);
      }
    }
    space.charge(8L * length);
    return false;
  }

  private boolean swap(int j, double step, int other, double otherStep) {
    double change = walker.objectiveChange(j, step) + walker.objectiveChange(other, otherStep);
    if (!accepts(change + walker.objectiveWeight(j, other) * step * otherStep)) {
      return false;
    }
    walker.moveTo(j, walker.point[j] + step);
    walker.moveTo(other, walker.point[other] + otherStep);
    if (walker.blockingEntry(j, 0) < 0 && walker.blockingEntry(other, 0) < 0) {
      return true;
    }
    walker.moveTo(other, walker.point[other] - otherStep);
    walker.moveTo(j, walker.point[j] - step);
    return false;
  }

  private boolean goesUp(int j) {
    return walker.point[j] <= space.root.lower[j]
        || (walker.point[j] < space.root.upper[j] && space.random.nextBoolean());
  }

  private boolean isInRange(int j, double step) {
    double value = walker.point[j] + step;
    return value >= space.root.lower[j] && value <= space.root.upper[j];
  }

  private boolean accepts(double change) {
    double objective = walker.objective();
    if (objective + change < improved(objective)) {
      return true;
    }
    if (objective - change < improved(objective)) {
      riseSum += change;
      rises++;
    }
    return change < HOPELESS * temperature
        && temperature > 0
        && space.random.nextDouble() < Math.exp(-change / temperature);
  }
}
