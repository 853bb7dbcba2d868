package io.quadcut.internal.pool;

import io.quadcut.PluginException;
import io.quadcut.Statistic;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.model.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * A generator with its budget. It rests after a round that does not earn its work, twice as long
 * each time, and is called again at once after one that does.
 */
final class Separator {
  /** The share of a node's gap that a generator must close for each LP solve's worth of work. */
  private static final double ROOT_WAGE = 0.0005;

  /** The same in the tree, where the alternative is to branch. */
  private static final double TREE_WAGE = 0.08;

  private static final int LONGEST_REST = 1 << 12;

  /**
   * The work of a generator's first call, if it asks. It is about ten LP solves of a hard model.
   */
  private static final long FIRST_ALLOWANCE = 8_000_000;

  /** No call gets more, and that is also what each gets for a relaxation's bound alone. */
  static final long LARGEST_ALLOWANCE = 120_000_000;

  /** To keep its allowance, a dear call must close 4% of the gap for each 1e7 of work. */
  private static final double WORK_WAGE = 4e-9;

  private final CutGenerator generator;
  private final Schedule schedule;
  private final Statistics.Line line;
  private int rest;
  private int nextRest = 1;
  private double savings;
  private boolean hasEarned;
  private boolean hasGained;
  private long allowance = FIRST_ALLOWANCE;

  Separator(CutGenerator generator, Statistics statistics) {
    this.generator = generator;
    schedule = generator.schedule();
    line = statistics.line(Statistic.Kind.CUTS, generator.name());
  }

  Statistics.Line line() {
    return line;
  }

  /** Returns whether the generator runs in a round, and counts down its rest. */
  boolean isDue(Place place) {
    if (place.effort() == Place.Effort.EXHAUSTIVE) {
      return true;
    }
    if (place.depth() == 0 && place.round() == 0) {
      rest = 0;
      nextRest = 1;
    }
    return switch (schedule) {
      case EVERY_NODE -> true;
      case EXPENSIVE ->
          place.depth() == 0
              && place.effort() == Place.Effort.FULL
              && allowance >= FIRST_ALLOWANCE / 2
              && isRested();
      case ROOT -> place.depth() == 0 && isRested();
      case ADAPTIVE -> (place.depth() == 0 || place.round() == 0 || hasEarned) && isRested();
    };
  }

  /** Runs the generator. Whatever it throws ends the solve under its name. */
  void separate(Relaxation node, CutSink sink) {
    long start = System.nanoTime();
    try {
      generator.separate(node, sink);
    } catch (Tracker.Lost | PluginException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw failure("threw " + e, e);
    } finally {
      line.called(start);
    }
  }

  void tell(Constraint cut, CutFate fate) {
    try {
      generator.learn(cut, fate);
    } catch (RuntimeException e) {
      throw failure("threw " + e, e);
    }
  }

  /**
   * Books a round.
   *
   * @param share the share of the node's gap that the generator's cuts closed
   * @param solves its work and that of the LP for its cuts, in LP solves
   */
  void settle(double share, double solves, boolean atRoot) {
    double wage = atRoot ? ROOT_WAGE : TREE_WAGE;
    double balance = share / wage - solves;
    hasEarned = share > 0 && balance >= 0;
    savings = Math.min(atRoot ? 4 : 20, savings + balance);
    if (savings >= 0 && (share > 0 || !atRoot)) {
      nextRest = Math.max(1, nextRest / 2);
    } else {
      rest = (int) Math.min(LONGEST_REST, nextRest * Math.max(1, solves) - (atRoot ? 1 : 0));
      nextRest = Math.min(LONGEST_REST, 2 * nextRest);
      savings = 0;
    }
  }

  /** Returns whether its cuts have ever moved a bound. */
  boolean hasGained() {
    return hasGained;
  }

  /** Returns the work after which a call should end. */
  long allowance(Place place) {
    return place.effort() == Place.Effort.EXHAUSTIVE ? LARGEST_ALLOWANCE : allowance;
  }

  /**
   * Adapts the allowance to a dear or a fruitless call. Two failures end an expensive generator.
   */
  void review(double share, long work) {
    hasGained |= share > 0;
    if (2 * work >= allowance || share == 0) {
      allowance =
          share >= WORK_WAGE * work
              ? Math.min(LARGEST_ALLOWANCE, 2 * allowance)
              : Math.max(FIRST_ALLOWANCE / 4, allowance / 2);
    }
  }

  PluginException failure(String what, @Nullable Throwable cause) {
    return new PluginException("the cut generator " + line.name() + " " + what, cause);
  }

  private boolean isRested() {
    if (rest > 0) {
      rest--;
      return false;
    }
    return true;
  }
}
