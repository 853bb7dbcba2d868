package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Statistics;
import java.util.Arrays;

/**
 * Feasibility jump on quadratic rows: a variable of a violated row jumps to a value at which that
 * row holds, if this lowers the weighted sum of violations. Where no jump does, the violated rows
 * gain weight. The objective is a row too, which asks for a better value than the incumbent's.
 */
final class JumpSearch implements Heuristic {
  /** Jumps are sampled from so many violated rows, and from so many variables of each. */
  private static final int SAMPLED_ROWS = 3;

  private static final int SAMPLED_VARIABLES = 20;

  /** A variable does not jump again for up to so many moves, lest it jump straight back. */
  private static final int MAX_REST = 8;

  /** One attempt costs about as much as so many evaluations of the model. */
  private static final int EVALUATIONS = 1000;

  private final Workspace space;

  JumpSearch(Workspace space) {
    this.space = space;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    new Attempt(point).search(line);
  }

  /** The state of one attempt. */
  private final class Attempt {
    private final Rows rows = space.rows;
    private final Columns columns = space.columns();
    private final double[] upper = rows.upper.clone();
    private final double[] weight = new double[rows.count + 1];

    /** The size of a typical jump's effect on each row, in which its violation is measured. */
    private final double[] unit = new double[rows.count + 1];

    private final int[] violated = new int[rows.count + 1];
    private final int[] place = new int[rows.count + 1];
    private final int[] restsUntil = new int[space.size];
    private final Walker walker;
    private int violatedCount;
    private int moves;
    private double bestScore;
    private int bestVariable;
    private double bestTarget;

    Attempt(double[] start) {
      walker = new Walker(space, start);
      Arrays.fill(weight, 1);
      Arrays.fill(place, -1);
      upper[rows.count] = space.incumbent.cutoff();
      for (int row = 0; row <= rows.count; row++) {
        double sum = 0;
        for (int k = columns.rowStart[row]; k < columns.rowStart[row + 1]; k++) {
          sum += Math.abs(walker.slope[columns.byRow[k]]);
        }
        unit[row] = sum > 0 ? sum / (columns.rowStart[row + 1] - columns.rowStart[row]) : 1;
        update(row);
      }
    }

    void search(Statistics.Line line) {
      long end = space.work() + (long) EVALUATIONS * rows.size();
      while (space.work() < end && !space.deadline.isOver()) {
        if (violatedCount > 0) {
          move();
          continue;
        }
        double before = space.incumbent.value();
        Moves.improve(space, walker.point, line);
        if (space.incumbent.value() >= before) {
          return;
        }
        upper[rows.count] = space.incumbent.cutoff();
        update(rows.count);
      }
    }

    private void move() {
      moves++;
      bestScore = Double.NEGATIVE_INFINITY;
      bestVariable = -1;
      for (int k = 0; k < Math.min(SAMPLED_ROWS, violatedCount); k++) {
        sample(violated[violatedCount <= SAMPLED_ROWS ? k : space.random.nextInt(violatedCount)]);
      }
      if (bestScore <= 0) {
        for (int k = 0; k < violatedCount; k++) {
          weight[violated[k]]++;
        }
      }
      space.charge(100 + violatedCount);
      if (bestVariable >= 0) {
        walker.moveTo(bestVariable, bestTarget);
        restsUntil[bestVariable] = moves + 2 + space.random.nextInt(MAX_REST);
        for (int e = columns.start[bestVariable]; e < columns.start[bestVariable + 1]; e++) {
          update(columns.row[e]);
        }
      }
    }

    private void sample(int row) {
      int from = columns.rowStart[row];
      int length = columns.rowStart[row + 1] - from;
      double value = walker.value[row];
      double needed = (value > upper[row] ? upper[row] : rows.lower[row]) - value;
      for (int k = 0; k < Math.min(length, SAMPLED_VARIABLES); k++) {
        int pick = length <= SAMPLED_VARIABLES ? k : space.random.nextInt(length);
        int entry = columns.byRow[from + pick];
        int j = columns.variable[entry];
        if (restsUntil[j] <= moves) {
          double step = shortestStep(columns.square[entry], walker.slope[entry], needed);
          if (space.integer[j]) {
            step = Math.copySign(Math.ceil(Math.abs(step) - Walker.TOLERANCE), step);
          }
          if (Double.isFinite(step)) {
            consider(j, space.root.clamp(j, walker.point[j] + step));
          }
        }
        space.charge(25);
      }
    }

    private void consider(int j, double target) {
      double step = target - walker.point[j];
      if (step == 0) {
        return;
      }
      double score = 0;
      for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
        int row = columns.row[entry];
        double value = walker.value[row];
        score += weight[row] * (cost(row, value) - cost(row, value + walker.change(entry, step)));
      }
      space.charge(15L * (columns.start[j + 1] - columns.start[j]));
      if (score > bestScore) {
        bestScore = score;
        bestVariable = j;
        bestTarget = target;
      }
    }

    /** A violated row costs from 1 to 2, so that mending a row counts more than nearing it. */
    private double cost(int row, double value) {
      double excess = value > upper[row] ? value - upper[row] : rows.lower[row] - value;
      return excess > Walker.TOLERANCE * (1 + Math.abs(value))
          ? 1 + excess / (excess + unit[row])
          : 0;
    }

    private void update(int row) {
      boolean fails = cost(row, walker.value[row]) > 0;
      if (fails && place[row] < 0) {
        place[row] = violatedCount;
        violated[violatedCount++] = row;
      } else if (!fails && place[row] >= 0) {
        int last = violated[--violatedCount];
        violated[place[row]] = last;
        place[last] = place[row];
        place[row] = -1;
      }
    }
  }

  /** Returns the shortest t with a t^2 + b t = c, or the t that comes nearest; it may be NaN. */
  private static double shortestStep(double a, double b, double c) {
    double discriminant = b * b + 4 * a * c;
    return discriminant < 0
        ? -b / (2 * a)
        : 2 * c / (b + Math.copySign(Math.sqrt(discriminant), b));
  }
}
