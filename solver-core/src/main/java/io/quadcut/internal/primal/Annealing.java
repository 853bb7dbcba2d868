package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;

/**
 * Simulated annealing from the incumbent. Temperatures are relative to the mean rise of a move
 * there, and each run cools more slowly than the last.
 */
final class Annealing implements Heuristic {
  /** The first temperature is drawn between these: from a mild shake to a melt. */
  private static final double MILD = 0.12;

  private static final double HOT = 0.4;

  /** The last temperature, as a part of the first. */
  private static final double COOLING = 0.3;

  /** Short runs solve small models, and a long one must still fit between two nodes. */
  private static final int FIRST_SWEEPS = 20;

  private static final int MAX_SWEEPS = 2000;

  /** A run ends once so many sweeps in a row have moved nothing. */
  private static final int FROZEN = 10;

  private final Workspace space;
  private int sweeps = FIRST_SWEEPS;

  Annealing(Workspace space) {
    this.space = space;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    double[] start = space.incumbent.point();
    if (start == null) {
      return;
    }
    Moves moves = new Moves(space, start);
    moves.descend();
    double temperature = moves.meanRise() * MILD * Math.pow(HOT / MILD, space.random.nextDouble());
    double factor = Math.pow(COOLING, 1.0 / sweeps);
    int idle = 0;
    for (int k = 0; k < sweeps && idle < FROZEN && !space.deadline.isOver(); k++) {
      idle = moves.sweep(temperature) ? 0 : idle + 1;
      temperature *= factor;
    }
    moves.descend();
    moves.offerBest(line);
    sweeps = Math.min(MAX_SWEEPS, sweeps + sweeps / 2);
  }
}
