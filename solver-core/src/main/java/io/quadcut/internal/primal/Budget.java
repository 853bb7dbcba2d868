package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import java.util.ArrayList;
import java.util.List;

/**
 * Pays the heuristics a share of the search's work, which shrinks while the incumbent stands. Each
 * has an account of its own, so a costly one runs rarely and never starves the others. Recent
 * success raises an account's income.
 */
final class Budget {
  /** The share of the search's work while there is no incumbent. */
  private static final double SHARE_WITHOUT_INCUMBENT = 0.8;

  /** The share just after an improvement, and the share that is left long after. */
  private static final double FRESH_SHARE = 0.25;

  private static final double STALE_SHARE = 0.05;

  /** The same without integers, where the tree all but never finds a solution by itself. */
  private static final double STALE_CONTINUOUS_SHARE = 0.15;

  /**
   * Where the nodes still have such a gap after so much work, a proof is far off, and a better
   * solution is all that the user can get. The share then rises to this.
   */
  private static final double HOPELESS_GAP = 0.12;

  private static final long HOPELESS_WORK = 1_000_000_000;
  private static final double HOPELESS_SHARE = 0.5;

  /** The weight of the last node in that gap. */
  private static final double GAP_WEIGHT = 0.1;

  /** The share fades with this power of the search's work since the last improvement. */
  private static final double FADING = 0.75;

  /** A success multiplies an account's weight by 1 plus this. */
  private static final double REWARD = 2;

  /** The part of a reward that outlasts a failure. */
  private static final double MEMORY = 0.8;

  /** So many failures in a row halve an income. What is withheld goes back to the search. */
  private static final double HALVING_FAILURES = 40;

  /**
   * So many confirmations of the incumbent halve all incomes. Without integers they are counted in
   * place of failures, since a start that ends elsewhere shows that there are minima left to see.
   */
  private static final double HALVING_CONFIRMATIONS = 3;

  /** So many runs that find no first solution halve an income too. */
  private static final double HALVING_EMPTY_RUNS = 20;

  /**
   * A run that betters an integer solution by this share is free, and earns its cost up to a limit
   * on top: where one such step was possible, the next is likely.
   */
  private static final double STRIDE = 1e-3;

  private static final double LARGEST_BONUS = 5e7;

  /** What a run costs at least, so that a heuristic with nothing to do uses up its credit too. */
  private static final long MIN_RUN_WORK = 10_000;

  private final Workspace space;
  private final double effort;
  private final List<Account> accounts = new ArrayList<>();
  private double gap = 1;
  private long searchWork;
  private long searchWorkAtImprovement;
  private double cutoffSeen = Double.POSITIVE_INFINITY;

  /**
   * The terms of an account. Its weight is its part of the income, against the others' weights.
   *
   * @param seeking the weight while there is no incumbent
   * @param improving the weight once there is one
   * @param debt what it must earn before its first run, which should be about that run's cost
   */
  record Terms(double seeking, double improving, long debt) {}

  /** Takes the factor on all that it pays. */
  Budget(Workspace space, double effort) {
    this.effort = effort;
    this.space = space;
  }

  Account open(Statistics.Line line, Terms terms) {
    Account account = new Account(line, terms);
    accounts.add(account);
    return account;
  }

  /** Pays the share of what the search has done since the last call. */
  void follow(long newSearchWork) {
    if (space.incumbent.value() < cutoffSeen) {
      cutoffSeen = space.incumbent.cutoff();
      searchWorkAtImprovement = searchWork;
    }
    double freshness = Math.pow((searchWorkAtImprovement + 1.0) / (searchWork + 1.0), FADING);
    double stale = space.integers.length == 0 ? STALE_CONTINUOUS_SHARE : STALE_SHARE;
    double share =
        space.hasIncumbent() ? stale + (FRESH_SHARE - stale) * freshness : SHARE_WITHOUT_INCUMBENT;
    if (searchWork > HOPELESS_WORK) {
      share = Math.max(share, HOPELESS_SHARE * Math.min(1, gap / HOPELESS_GAP - 0.5));
    }
    if (newSearchWork > searchWork) {
      grant(share * (newSearchWork - searchWork));
      searchWork = newSearchWork;
    }
  }

  /** Follows the relative gap at the nodes. */
  void noteBound(double bound) {
    double value = space.incumbent.value();
    double own = (value - bound) / Math.max(Math.abs(value), Math.abs(bound));
    gap += GAP_WEIGHT * ((Double.isNaN(own) ? 1 : Math.min(1, own)) - gap);
  }

  /** Shares out an amount of work. */
  void grant(double work) {
    double total = 0;
    for (Account account : accounts) {
      total += account.weight();
    }
    for (Account account : accounts) {
      account.credit += effort * work * account.claim() / total;
    }
  }

  long searchWork() {
    return searchWork;
  }

  /** One heuristic's credit, and the run that is being charged to it. */
  final class Account {
    final Statistics.Line line;

    private final Terms terms;
    private double credit;
    private double reward;
    private int failures;
    private long startNanos;
    private long startWork;
    private double startCutoff;
    private double startValue;

    private Account(Statistics.Line line, Terms terms) {
      this.line = line;
      this.terms = terms;
      credit = -terms.debt;
    }

    boolean isDue() {
      return credit > 0 && !space.deadline.isOver();
    }

    void begin() {
      startNanos = System.nanoTime();
      startWork = space.work();
      startValue = space.incumbent.value();
      startCutoff = space.incumbent.cutoff();
    }

    void end() {
      double cost = Math.max(MIN_RUN_WORK, space.work() - startWork);
      boolean isStride =
          space.integers.length > 0
              && startValue - space.incumbent.value() > STRIDE * Math.abs(startValue);
      credit += isStride ? Math.min(cost, LARGEST_BONUS) : -cost;
      boolean success = space.hasIncumbent() && space.incumbent.value() <= startCutoff;
      reward = success ? REWARD : MEMORY * reward;
      failures = success ? 0 : failures + 1;
      line.called(startNanos);
    }

    private double weight() {
      return space.hasIncumbent() ? terms.improving * (1 + reward) : terms.seeking;
    }

    private double claim() {
      double discouragement =
          space.integers.length == 0
              ? space.confirmations() / HALVING_CONFIRMATIONS
              : failures / HALVING_FAILURES;
      return space.hasIncumbent()
          ? weight() / (1 + discouragement)
          : weight() / (1 + failures / HALVING_EMPTY_RUNS);
    }
  }
}
