package io.quadcut.internal.relax.bound;

import io.quadcut.BoundResult;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.relax.sdp.admm.Strength;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves the relaxations that the semidefinite method handles by itself. */
final class SdpRounds {
  /** RLT+PSD, and the doubly nonnegative relaxation. */
  static final List<String> NAMES = List.of("sdp", "dnn");

  /** The relaxation is solved when the bound is this near, relatively, to a settled estimate. */
  private static final double ACCURACY = 1e-6;

  /** The residual, in variables of unit range, below which the estimate has settled. */
  private static final double SETTLED = 1e-5;

  /** A first-order method that has not converged by now will not in any useful time. */
  private static final int ROUND_LIMIT = 3000;

  /** Every round is recorded up to this one, and from then on only every so many. */
  private static final int RECORDED = 50;

  private SdpRounds() {}

  /**
   * Returns the result, or null if cuts must take over: the matrix is too large or has an unbounded
   * variable, or RLT+PSD is too badly scaled to converge.
   */
  static @Nullable BoundResult solve(String name, Problem problem, Trace trace, Deadline deadline) {
    Strength strength = name.equals("sdp") ? Strength.RLT : Strength.DOUBLY_NONNEGATIVE;
    SdpModel sdp = new SdpModel(problem, strength, false);
    Box box = problem.bounds();
    if (box.isEmpty() || !sdp.accepts(box.lower(), box.upper())) {
      return null;
    }
    Statistics.Line line = trace.statistics().line(Statistic.Kind.RELAXATION, "semidefinite");
    SdpRelaxation relaxation = new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), null);
    boolean solved = false;
    boolean last = false;
    for (int round = 1; !last; round++) {
      long since = System.nanoTime();
      double before = relaxation.bound();
      relaxation.advance(deadline);
      line.called(since);
      line.gained(relaxation.bound() - before);
      solved = isSolved(relaxation);
      last = solved || round == ROUND_LIMIT || deadline.isOver();
      if (last || round <= RECORDED || round % RECORDED == 0) {
        // X - xx' is semidefinite, so its trace is the sum of its positive eigenvalues.
        trace.add(new Round(relaxation.bound(), relaxation.variance(), 0));
      }
    }
    if (!solved && strength == Strength.RLT && !deadline.isOver()) {
      return null;
    }
    int variables = box.size() + sdp.order() * (sdp.order() - 1) / 2;
    return trace.finish(solved ? Status.OPTIMAL : Status.UNRESOLVED, variables);
  }

  private static boolean isSolved(SdpRelaxation relaxation) {
    double estimate = relaxation.estimate();
    double gap = estimate - relaxation.bound();
    return gap == Double.NEGATIVE_INFINITY
        || (relaxation.residual() < SETTLED
            && Math.abs(gap) <= ACCURACY * Math.max(1, Math.abs(estimate)));
  }
}
