package io.quadcut.internal.heuristic;

import io.quadcut.internal.run.Statistics;

/**
 * Local solves from random starts. Every other start is the incumbent with a few continuous
 * variables drawn anew, since good local minima tend to lie near one another.
 */
final class Multistart implements Heuristic {
  /** At most this share of the incumbent's variables is drawn anew. */
  private static final double MAX_SHARE = 0.4;

  private final Workspace space;
  private final LocalDive dive;
  private int calls;

  Multistart(Workspace space) {
    this.space = space;
    dive = new LocalDive(space);
  }

  @Override
  public void run(double[] point, Box node, Statistics.Line line) {
    double[] start = calls++ % 2 == 0 ? null : space.incumbent.point();
    if (start == null) {
      start = new double[space.size];
      for (int j = 0; j < space.size; j++) {
        start[j] = space.sample(space.root, j, point[j]);
      }
      dive.run(start, space.root, line);
      return;
    }
    double share = Math.max(2.0 / space.size, MAX_SHARE * space.random.nextDouble());
    for (int j = 0; j < space.size; j++) {
      if (!space.integer[j] && space.random.nextDouble() < share) {
        start[j] = space.sample(space.root, j, start[j]);
      }
    }
    space.complete(start, line);
  }
}
