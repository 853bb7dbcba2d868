package io.quadcut.internal.relax.lp;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.ClauseLearning;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Refutation;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One worker's {@link ClauseLearning}, within a share of its work that follows the clauses' use.
 */
final class LearntClauses {
  /** Analysis may take this share of the LPs' work, and gets more for each use of a clause. */
  private static final double WORK_SHARE = 0.02;

  private static final double SHARE_WHEN_USED = 0.25;

  /** The work that the first analyses may take beyond that. */
  private static final long ALLOWANCE = 2_000_000;

  private final LpRoot root;
  private final Domain domain;
  private final boolean isOn;
  private final Statistics.Line line;
  private @Nullable ClauseLearning learning;
  private int version = -1;
  private long analyses;
  private long uses;
  private long analysisWork;

  LearntClauses(LpRoot root, Domain domain) {
    this.root = root;
    this.domain = domain;
    isOn =
        root.task.options().get(Parameter.CLAUSES)
            && root.proof == null
            && root.problem.variables().stream().anyMatch(Variable::isInteger);
    line = root.task.statistics().line(Statistic.Kind.PRESOLVE, "clauses");
  }

  /** Learns from the domain, which holds no better solution. */
  void learn(@Nullable Refutation refutation, long lpWork) {
    double share = WORK_SHARE + SHARE_WHEN_USED * Math.min(1, uses / (1.0 + analyses));
    if (!isOn || analysisWork > ALLOWANCE + share * lpWork) {
      return;
    }
    long start = System.nanoTime();
    ClauseLearning own = learning == null ? new ClauseLearning(root.problem) : learning;
    learning = own;
    if (version != root.version()) {
      version = root.version();
      own.confine(root.box);
    }
    long before = own.work();
    line.count(own.learn(domain, root.task.incumbent().limit(), refutation) == null ? 0 : 1, 0);
    analyses++;
    analysisWork += own.work() - before;
    line.called(start);
  }

  /** Applies the clauses once, and returns false if they leave no better solution. */
  boolean tighten() {
    if (learning == null) {
      return true;
    }
    long before = learning.uses();
    boolean isOpen = learning.tighten(domain);
    uses += learning.uses() - before;
    line.count(0, learning.uses() - before);
    if (!isOpen) {
      root.tracker.checkBound(domain.box(), Double.POSITIVE_INFINITY, "a learnt clause");
    }
    return isOpen;
  }

  long work() {
    return learning == null ? 0 : learning.work();
  }
}
