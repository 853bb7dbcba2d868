package io.quadcut.internal.node;

import io.quadcut.Statistic;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.tree.Primal;
import java.util.ArrayList;
import java.util.List;

/**
 * Reliability branching: splits are ranked by pseudocosts, and the best of those that have little
 * history are tried by solving both children, as far as a budget allows.
 */
final class Brancher {
  /** A pseudocost is trusted after this many observations. */
  private static final int RELIABLE = 3;

  /** A spatial one varies more from node to node. */
  private static final int RELIABLE_SPATIAL = 4;

  /** Trials end after this many in a row that found nothing better. */
  private static final int LOOKAHEAD = 5;

  /** Trials may take this share of the solver's work. */
  private static final double WORK_SHARE = 0.4;

  /** The work that trials may take beyond their share, since the first splits matter most. */
  private static final long ALLOWANCE = 30_000_000;

  /** A gain counts as at least this share of the gap, so that a product of two is never zero. */
  private static final double LEAST_GAIN = 1e-4;

  /** Among integer splits, urgency has this weight and so only breaks ties. */
  private static final double TIE_BREAK = 1e-3;

  private final Commons commons;
  private final LiftedLp lp;
  private final Tightener tightener;
  private final Box trial;
  private final Statistics.Line line;
  private long work;

  /**
   * A split with what is known of its children.
   *
   * @param split the split
   * @param down a bound for the lower child
   * @param up a bound for the upper child
   * @param isTried whether the pseudocosts have already learnt from these children
   */
  record Choice(Split split, double down, double up, boolean isTried) {}

  private record Ranked(Split split, double score) {}

  Brancher(Commons commons, LiftedLp lp, Tightener tightener) {
    this.commons = commons;
    this.lp = lp;
    this.tightener = tightener;
    trial = commons.box.copy();
    line = commons.context.statistics().line(Statistic.Kind.RELAXATION, "strong branching");
  }

  /** Chooses among splits of a box whose LP has the given bound. The LP's point is lost. */
  Choice choose(List<Split> splits, Box box, double bound, long solverWork) {
    Primal primal = commons.context.primal();
    double least = LEAST_GAIN * gap(bound);
    List<Ranked> ranking = rank(splits, least);
    Choice best = new Choice(ranking.get(0).split, bound, bound, false);
    if (splits.size() == 1 || !Double.isFinite(bound) || best.split.kind() == Split.Kind.OUTWARD) {
      return best;
    }
    double bestScore = -1;
    int misses = 0;
    for (int k = 0; k < ranking.size() && misses < LOOKAHEAD; k++) {
      Split split = ranking.get(k).split;
      Choice choice = new Choice(split, bound, bound, false);
      double score = expected(split, least);
      if (commons.pseudocosts.observations(split)
          >= (split.isSpatial() ? RELIABLE_SPATIAL : RELIABLE)) {
        if (k > 0 && split.isSpatial()) {
          misses++;
          continue;
        }
      } else if (work < WORK_SHARE * solverWork + ALLOWANCE
          && !commons.context.deadline().isOver()) {
        choice =
            new Choice(
                split, attempt(split, false, box, bound), attempt(split, true, box, bound), true);
        if (primal.strengthen(Math.max(choice.down, choice.up)) >= primal.cutoff()) {
          line.count(1, 1);
          return choice;
        }
        score = product(choice.down - bound, choice.up - bound, least);
      } else if (k > 0) {
        break;
      }
      misses = score > bestScore ? 0 : misses + 1;
      if (score > bestScore) {
        bestScore = score;
        best = choice;
      }
    }
    return best;
  }

  /** Teaches the pseudocosts what a child gained. A pruned one counts as closing the gap. */
  void learn(Split split, boolean up, double parentBound, double childBound) {
    if (Double.isFinite(parentBound) && childBound > Double.NEGATIVE_INFINITY) {
      double gain = childBound - parentBound;
      commons.pseudocosts.learn(
          split,
          up,
          Double.isFinite(gain) ? Math.min(gain, 2 * gap(parentBound)) : gap(parentBound));
    }
  }

  private double attempt(Split split, boolean up, Box box, double bound) {
    long start = System.nanoTime();
    long before = lp.work() + tightener.work();
    trial.set(box);
    split.apply(trial, up);
    double result = Double.POSITIVE_INFINITY;
    if (tightener.propagateFrom(trial, split.variable())) {
      lp.load(trial);
      lp.solve();
      result = Math.max(bound, lp.bound());
      commons.tracker.checkBound(commons.tracker.isIn(trial), result, "strong branching");
    }
    learn(split, up, bound, result);
    work += lp.work() + tightener.work() - before;
    line.called(start);
    return result;
  }

  private List<Ranked> rank(List<Split> splits, double least) {
    double topGain = Double.MIN_NORMAL;
    double topUrgency = Double.MIN_NORMAL;
    for (Split split : splits) {
      topGain = Math.max(topGain, Math.sqrt(expected(split, least)));
      topUrgency = Math.max(topUrgency, split.urgency());
    }
    List<Ranked> ranking = new ArrayList<>();
    for (Split split : splits) {
      double gain = Math.sqrt(expected(split, least)) / topGain;
      double urgency = split.urgency() / topUrgency;
      double score = split.isSpatial() ? gain + urgency : gain + TIE_BREAK * urgency;
      ranking.add(new Ranked(split, split.kind() == Split.Kind.OUTWARD ? 2 + urgency : score));
    }
    ranking.sort((a, b) -> Double.compare(b.score, a.score));
    return ranking;
  }

  private double expected(Split split, double least) {
    Pseudocosts costs = commons.pseudocosts;
    return product(costs.gain(split, false), costs.gain(split, true), least);
  }

  private static double product(double down, double up, double least) {
    return (down + least) * (up + least);
  }

  private double gap(double bound) {
    return Bounder.gap(commons.context.primal(), bound);
  }
}
