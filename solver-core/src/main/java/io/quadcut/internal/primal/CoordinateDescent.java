package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;

/**
 * Moves one continuous variable of the incumbent after another, each as far downhill as the rows
 * allow. A sweep costs the model's nonzeros, so it serves where the local solver's matrix would
 * fill in.
 */
final class CoordinateDescent {
  /** Variables that hold each other back gain ever less in later sweeps. */
  private static final int SWEEPS = 3;

  private CoordinateDescent() {}

  /** Offers the point that it reaches from the incumbent, if there is one and it has moved. */
  static void improve(Workspace space, Statistics.Line line) {
    double[] start = space.incumbent.point();
    if (start == null) {
      return;
    }
    Walker walker = new Walker(space, start);
    double before = walker.objective();
    for (int sweep = 0; sweep < SWEEPS && !space.deadline.isOver(); sweep++) {
      for (int j = 0; j < space.size; j++) {
        int entry = walker.objectiveEntry(j);
        if (entry >= 0 && !space.integer[j]) {
          move(space, walker, j, entry);
        }
      }
    }
    if (walker.objective() < before) {
      space.offer(walker.point, line);
    }
  }

  private static void move(Workspace space, Walker walker, int j, int entry) {
    double slope = walker.slope[entry];
    double square = space.columns().square[entry];
    double value = walker.point[j];
    double target =
        square > 0
            ? space.root.clamp(j, value - slope / (2 * square))
            : (slope > 0 ? space.root.lower : space.root.upper)[j];
    double direction = Math.signum(target - value);
    double step = direction * Math.min(Math.abs(target - value), walker.room(j, direction));
    if (Double.isFinite(step) && walker.change(entry, step) < 0) {
      walker.moveTo(j, value + step);
    }
  }
}
