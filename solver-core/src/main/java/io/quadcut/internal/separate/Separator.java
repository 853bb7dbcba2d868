package io.quadcut.internal.separate;

import io.quadcut.PluginException;
import io.quadcut.Statistic;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.run.Plugin;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Constraint;
import java.util.function.Consumer;

/**
 * A generator with its budget. It backs off after a round that does not earn its work, twice as
 * long each time, and is called again at once after one that does.
 */
final class Separator {
  /** The share of a node's gap that a generator must close for each LP solve's worth of work. */
  private static final double ROOT_LEAST_GAIN = 0.0005;

  /** The same in the tree, where the alternative is to branch. */
  private static final double TREE_LEAST_GAIN = 0.08;

  private static final int LONGEST_BACK_OFF = 1 << 12;

  /**
   * The work of a generator's first call, if it asks. It is about ten LP solves of a hard model.
   */
  private static final long FIRST_ALLOWANCE = 8_000_000;

  /** No call gets more, and that is also what each gets for a relaxation's bound alone. */
  private static final long LARGEST_ALLOWANCE = 120_000_000;

  /** To keep its allowance, an expensive call must close 4% of the gap for each 1e7 of work. */
  private static final double LEAST_GAIN_PER_WORK = 4e-9;

  private final CutGenerator generator;
  private final Schedule schedule;
  private final Plugin plugin;
  private final double effort;
  private final long firstAllowance;
  private final long largestAllowance;
  private int backOff;
  private int nextBackOff = 1;
  private double savings;
  private boolean hasEarned;
  private boolean hasGained;
  private long allowance;
  private boolean hasDerived;
  private boolean hasUnderived;

  Separator(CutGenerator generator, Statistics statistics, double effort, double workScale) {
    this.effort = effort;
    firstAllowance = (long) (FIRST_ALLOWANCE * effort * workScale);
    largestAllowance = (long) (LARGEST_ALLOWANCE * Math.max(1, effort) * workScale);
    allowance = effort == 0 ? FIRST_ALLOWANCE : firstAllowance;
    this.generator = generator;
    schedule = generator.schedule();
    plugin = new Plugin("cut generator", statistics.line(Statistic.Kind.CUTS, generator.name()));
  }

  Statistics.Line line() {
    return plugin.line();
  }

  /** Returns whether the generator runs in a round, and counts down its back-off. */
  boolean isDue(SeparationContext context) {
    if (hasUnderived && !hasDerived) {
      return false;
    }
    if (context.effort() == SeparationContext.Effort.EXHAUSTIVE) {
      return true;
    }
    if (effort == 0) {
      return schedule == Schedule.EVERY_NODE;
    }
    if (context.depth() == 0 && context.round() == 0) {
      backOff = 0;
      nextBackOff = 1;
    }
    return switch (schedule) {
      case EVERY_NODE -> true;
      case EXPENSIVE ->
          context.depth() == 0
              && context.effort() == SeparationContext.Effort.FULL
              && allowance >= firstAllowance / 2
              && hasWaited();
      case ROOT -> context.depth() == 0 && hasWaited();
      case ADAPTIVE -> (context.depth() == 0 || context.round() == 0 || hasEarned) && hasWaited();
    };
  }

  /**
   * Notes whether a cut for a certificate had a derivation. A generator whose first cuts all lack
   * one is not called again.
   */
  void noteDerivation(boolean isGiven) {
    hasDerived |= isGiven;
    hasUnderived |= !isGiven;
  }

  /** Runs the generator. Whatever it throws ends the solve under its name. */
  void separate(Relaxation node, CutSink sink) {
    plugin.call(
        () -> {
          generator.separate(node, sink);
          return sink;
        });
  }

  Consumer<Recipe> replayer(Relaxation node, CutSink sink) {
    return generator.replayer(node, sink);
  }

  void tell(Constraint cut, CutFate fate) {
    try {
      generator.learn(cut, fate);
    } catch (RuntimeException e) {
      throw plugin.failure("threw " + e, e);
    }
  }

  /**
   * Books a round.
   *
   * @param share the share of the node's gap that the generator's cuts closed
   * @param solves its work and that of the LP for its cuts, in LP solves
   */
  void settle(double share, double solves, boolean atRoot) {
    double leastGain = (atRoot ? ROOT_LEAST_GAIN : TREE_LEAST_GAIN) / effort;
    double balance = share / leastGain - solves;
    hasEarned = share > 0 && balance >= 0;
    savings = Math.min(atRoot ? 4 : 20, savings + balance);
    if (savings >= 0 && (share > 0 || !atRoot)) {
      nextBackOff = Math.max(1, nextBackOff / 2);
    } else {
      backOff =
          (int) Math.min(LONGEST_BACK_OFF, nextBackOff * Math.max(1, solves) - (atRoot ? 1 : 0));
      nextBackOff = Math.min(LONGEST_BACK_OFF, 2 * nextBackOff);
      savings = 0;
    }
  }

  /** Returns whether its cuts have ever moved a bound. */
  boolean hasGained() {
    return hasGained;
  }

  /** Returns the work after which a call should end. */
  long allowance(SeparationContext context) {
    return context.effort() == SeparationContext.Effort.EXHAUSTIVE ? largestAllowance : allowance;
  }

  long largestAllowance() {
    return largestAllowance;
  }

  /**
   * Adapts the allowance to an expensive or a fruitless call. Two failures end an expensive
   * generator.
   */
  void review(double share, long work) {
    hasGained |= share > 0;
    if (2 * work >= allowance || share == 0) {
      allowance =
          share * firstAllowance >= LEAST_GAIN_PER_WORK * FIRST_ALLOWANCE * work
              ? Math.min(largestAllowance, 2 * allowance)
              : Math.max(firstAllowance / 4, allowance / 2);
    }
  }

  PluginException failure(String what) {
    return plugin.failure(what, null);
  }

  private boolean hasWaited() {
    if (backOff > 0) {
      backOff--;
      return false;
    }
    return true;
  }
}
