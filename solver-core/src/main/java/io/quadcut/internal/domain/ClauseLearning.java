package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Conflict analysis from the reasons of bound changes. The decisions of a pruned node are replayed
 * from the global bounds, and propagated until they fail again. Going back along that trail, each
 * bound that the failure needs is replaced by those of its reason, until decisions alone are left.
 *
 * <p>Those are replayed once more by themselves, and become a clause only if they fail too. So a
 * clause is as sound as propagation, whatever the analysis has rounded.
 */
public final class ClauseLearning {
  /** A clause may have so many bounds, and this share of the integers. Longer ones seldom apply. */
  private static final int BASE_LENGTH = 8;

  private static final double INTEGER_SHARE = 0.1;

  /** Rows and clauses take so many turns in a replay. */
  private static final int TURNS = 4;

  private static final Reason DECISION = Reason.of(Reason.Kind.BRANCHING);

  private final Problem problem;
  private final Propagator propagator;
  private final Clauses clauses;
  private final Domain replay;
  private final Box global;
  private final Explanations explanations;
  private final BitSet needed = new BitSet();
  private final int longest;
  private long work;

  /** Starts without a clause, within a problem's own bounds. */
  public ClauseLearning(Problem problem) {
    this.problem = problem;
    propagator = new Propagator(problem);
    clauses = new Clauses(problem);
    global = problem.bounds();
    replay = new Domain(global.copy(), Tracker.NONE);
    explanations = new Explanations(problem, global, clauses);
    longest =
        BASE_LENGTH
            + (int)
                (INTEGER_SHARE * problem.variables().stream().filter(Variable::isInteger).count());
  }

  /** Takes new global bounds, within the last ones. */
  public void confine(Box bounds) {
    global.set(bounds);
    replay.reset(bounds);
  }

  /** Applies the clauses once, and returns false if they leave no better solution. */
  public boolean tighten(Domain domain) {
    return clauses.tighten(domain);
  }

  /**
   * Analyses a domain that holds no solution within the objective's limit, which must never rise.
   *
   * @param refutation what has shown that, unless propagation has
   * @return the bounds of the new clause, or null if there is none
   */
  public @Nullable BoundChanges learn(
      Domain pruned, double limit, @Nullable Refutation refutation) {
    replay.undo(0);
    for (int p = 0; p < pruned.mark(); p++) {
      if (isDecision(pruned, p)) {
        replay.tighten(pruned.boundAt(p), pruned.valueAt(p), DECISION);
      }
    }
    work += 10L * pruned.mark();
    needed.clear();
    if (replay.isEmpty() || !fails(limit, refutation, needed)) {
      return null;
    }
    BoundChanges conflict = resolve(limit);
    if (conflict.bounds().length > longest) {
      return null;
    }
    replay.apply(conflict, DECISION);
    if (!fails(limit, refutation, null)) {
      return null;
    }
    clauses.add(conflict);
    return conflict;
  }

  /** Returns how often a clause has moved a bound or left no point. */
  public long uses() {
    return clauses.uses();
  }

  public long work() {
    return work + 4 * propagator.work() + explanations.work() + clauses.work();
  }

  /** An integer's bound counts too if the replay may be unable to find it again. */
  private boolean isDecision(Domain domain, int position) {
    return switch (domain.reasonAt(position).kind()) {
      case BRANCHING -> true;
      case ROW, FUNCTION, CUTOFF, IMPLICATION, CLAUSE -> false;
      default ->
          problem.isInteger(domain.boundAt(position) / 2)
              && Double.isFinite(domain.valueAt(position));
    };
  }

  /** Propagates the replay's decisions, and marks what a failure rests on if that is wanted. */
  private boolean fails(double limit, @Nullable Refutation refutation, @Nullable BitSet marks) {
    Reason failure = null;
    for (int turn = 0, done = 0; turn < TURNS && failure == null && done < replay.mark(); turn++) {
      if (refutation != null && refutation.refutes(replay.box())) {
        break;
      }
      if (!propagator.propagate(replay, limit, replay.changesSince(done))) {
        failure = propagator.failure();
      } else {
        done = replay.mark();
        failure = clauses.tighten(replay) ? null : clauses.failure();
      }
    }
    if (failure != null) {
      if (marks != null) {
        explanations.mark(failure, -1, 0, replay.box(), limit, marks);
      }
      if (marks != null && failure.kind() == Reason.Kind.IMPLICATION) {
        propagator.implications().markTargets(failure.index(), replay, marks);
      }
      return true;
    }
    boolean isRefuted = refutation != null && refutation.refutes(replay.box());
    if (isRefuted && marks != null) {
      Objects.requireNonNull(refutation).explain(replay.box(), marks);
    }
    return isRefuted;
  }

  /** Undoes the whole replay, and returns the decisions behind the needed bounds. */
  private BoundChanges resolve(double limit) {
    int[] bounds = new int[replay.mark()];
    double[] values = new double[bounds.length];
    int count = 0;
    for (int p = replay.mark() - 1; p >= 0; p--) {
      int bound = replay.boundAt(p);
      double value = replay.valueAt(p);
      Reason reason = replay.reasonAt(p);
      replay.undo(p);
      if (needed.get(bound)) {
        needed.clear(bound);
        if (reason.isDeduction()) {
          explanations.mark(reason, bound, value, replay.box(), limit, needed);
        } else {
          bounds[count] = bound;
          values[count++] = value;
        }
      }
    }
    work += 10L * bounds.length;
    return new BoundChanges(Arrays.copyOf(bounds, count), Arrays.copyOf(values, count));
  }
}
