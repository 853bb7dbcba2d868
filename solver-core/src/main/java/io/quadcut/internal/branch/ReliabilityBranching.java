package io.quadcut.internal.branch;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Split;
import java.util.ArrayList;
import java.util.List;

/**
 * Reliability branching: splits are ranked by pseudocosts, and the best of those that have little
 * history are tried by solving both children, as far as a budget allows.
 */
public final class ReliabilityBranching {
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

  /** Among integer splits, the violation has this weight and so only breaks ties. */
  private static final double TIE_BREAK = 1e-3;

  private final Task task;
  private final Pseudocosts pseudocosts;
  private final double workScale;
  private final double effort;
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
  public record Choice(Split split, double down, double up, boolean isTried) {}

  private record Ranked(Split split, double score) {}

  /** Solves the children of the node at hand. */
  public interface Trials {
    /** Returns a bound for one side of a split, or infinity if that is empty. */
    double bound(Split split, boolean up);

    /** Returns the solver's work so far, of which the trials are charged their part. */
    long work();
  }

  /** Makes one worker's branching, which adds to the shared pseudocosts. */
  public ReliabilityBranching(Task task, Pseudocosts shared) {
    this.task = task;
    pseudocosts = shared.forWorker();
    workScale = WorkScale.of(task.problem());
    effort = task.options().get(Parameter.STRONG_BRANCHING_EFFORT);
    line = task.statistics().line(Statistic.Kind.RELAXATION, "strong branching");
  }

  /**
   * Chooses among splits of a node that has the given bound.
   *
   * @param tried whether the choice must come with its children's true bounds
   */
  public Choice choose(
      List<Split> splits, Trials trials, double bound, long solverWork, boolean tried) {

    Choice best = choose(splits, trials, bound, solverWork);
    return tried && !best.isTried ? attempt(best.split, trials, bound) : best;
  }

  private Choice choose(List<Split> splits, Trials trials, double bound, long solverWork) {
    Incumbent incumbent = task.incumbent();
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
      if (pseudocosts.observations(split) >= (split.isSpatial() ? RELIABLE_SPATIAL : RELIABLE)) {
        if (k > 0 && split.isSpatial()) {
          misses++;
          continue;
        }
      } else if (work < effort * (WORK_SHARE * solverWork + ALLOWANCE * workScale)
          && !task.deadline().isOver()) {
        choice = attempt(split, trials, bound);
        if (incumbent.strengthen(Math.max(choice.down, choice.up)) >= incumbent.cutoff()) {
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
  public void learn(Split split, boolean up, double parentBound, double childBound) {
    if (Double.isFinite(parentBound) && childBound > Double.NEGATIVE_INFINITY) {
      double gain = childBound - parentBound;
      pseudocosts.learn(
          split,
          up,
          Double.isFinite(gain) ? Math.min(gain, 2 * gap(parentBound)) : gap(parentBound));
      task.epochs().later(pseudocosts::merge);
    }
  }

  /** Returns whether the upper child of a split is expected to gain less than the lower one. */
  public boolean expectsLessGainUp(Split split) {
    return pseudocosts.gain(split, true) < pseudocosts.gain(split, false);
  }

  private Choice attempt(Split split, Trials trials, double bound) {
    return new Choice(
        split, attempt(split, false, trials, bound), attempt(split, true, trials, bound), true);
  }

  private double attempt(Split split, boolean up, Trials trials, double bound) {
    long start = System.nanoTime();
    long before = trials.work();
    double result = Math.max(bound, trials.bound(split, up));
    learn(split, up, bound, result);
    work += trials.work() - before;
    line.called(start);
    task.epochs().pace();
    return result;
  }

  private List<Ranked> rank(List<Split> splits, double least) {
    double topGain = Double.MIN_NORMAL;
    double topScore = Double.MIN_NORMAL;
    for (Split split : splits) {
      topGain = Math.max(topGain, Math.sqrt(expected(split, least)));
      topScore = Math.max(topScore, split.score());
    }
    List<Ranked> ranking = new ArrayList<>();
    for (Split split : splits) {
      double gain = Math.sqrt(expected(split, least)) / topGain;
      double violation = split.score() / topScore;
      double score = split.isSpatial() ? gain + violation : gain + TIE_BREAK * violation;
      ranking.add(new Ranked(split, split.kind() == Split.Kind.OUTWARD ? 2 + violation : score));
    }
    ranking.sort((a, b) -> Double.compare(b.score, a.score));
    return ranking;
  }

  private double expected(Split split, double least) {

    return product(pseudocosts.gain(split, false), pseudocosts.gain(split, true), least);
  }

  private static double product(double down, double up, double least) {
    return (down + least) * (up + least);
  }

  private double gap(double bound) {
    return task.incumbent().gap(bound);
  }
}
