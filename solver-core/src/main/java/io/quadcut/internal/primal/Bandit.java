package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Chooses among neighbourhoods by an upper confidence bound on the improvements that each has found
 * for its work (Hendel). Old results fade, since what pays changes as the incumbent gets better.
 */
final class Bandit implements Heuristic {
  /** The weight of the confidence term against the rate of success. */
  private static final double EXPLORATION = 0.25;

  /** The share of all counts that outlasts a pull. */
  private static final double MEMORY = 0.97;

  private final Workspace space;
  private final LongSupplier workLimit;
  private final List<Arm> arms = new ArrayList<>();

  private static final class Arm {
    final NeighbourhoodSearch search;
    final Statistics.Line line;
    double successes;

    /** Its work so far, in searches that run to their limit. */
    double pulls;

    Arm(NeighbourhoodSearch search, Statistics.Line line) {
      this.search = search;
      this.line = line;
    }
  }

  Bandit(Workspace space, LongSupplier workLimit) {
    this.space = space;
    this.workLimit = workLimit;
  }

  /** Adds a neighbourhood. They are first tried in this order. */
  void add(NeighbourhoodSearch search, Statistics.Line line) {
    arms.add(new Arm(search, line));
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    double total = arms.stream().mapToDouble(arm -> arm.pulls).sum();
    Arm best = Collections.max(arms, Comparator.comparingDouble(arm -> score(arm, total)));
    long start = System.nanoTime();
    long work = space.work();
    double cutoff = space.incumbent.cutoff();
    best.search.run(point, node, best.line);
    best.line.called(start);
    for (Arm arm : arms) {
      arm.pulls *= MEMORY;
      arm.successes *= MEMORY;
    }
    best.pulls += 0.1 + (double) (space.work() - work) / workLimit.getAsLong();
    best.successes += space.hasIncumbent() && space.incumbent.value() <= cutoff ? 1 : 0;
  }

  private static double score(Arm arm, double total) {
    if (!arm.search.isReady()) {
      return Double.NEGATIVE_INFINITY;
    }
    return arm.pulls == 0
        ? Double.POSITIVE_INFINITY
        : arm.successes / arm.pulls + EXPLORATION * Math.sqrt(Math.log(2 + total) / arm.pulls);
  }
}
