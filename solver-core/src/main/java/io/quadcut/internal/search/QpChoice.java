package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.qp.QpRoot;
import io.quadcut.internal.search.task.Task;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether, and on what terms, a search gets a tree of convex QPs. */
final class QpChoice {
  /** The work that such a tree gets before the LP's has a trial against it. */
  private static final long HEAD_START = 6_000_000_000L;

  /** The LP of a larger problem gets no trial: its root alone would take longer than that. */
  private static final long LARGEST_FOR_LP = 30_000;

  /** The terms of that trial. */
  static final Race.Terms TERMS =
      new Race.Terms(Double.NEGATIVE_INFINITY, HEAD_START / 2, Race.SMALL_SHARE);

  private QpChoice() {}

  /**
   * Returns the tree's root, or null if the problem lacks the structure or the user wants an LP.
   */
  static @Nullable QpRoot root(Task task) {
    Options options = task.options();
    boolean isAllowed =
        options.get(Parameter.QP)
            && options.sdp() != SdpMode.ON
            && options.lazyConstraints().isEmpty();
    QpRoot root = isAllowed ? QpRoot.of(task.problem()) : null;
    return root == null || options.hasOwnCuts() || fallsApart(task.problem()) ? null : root;
  }

  /** Returns the root of a proof's tree, or null if the structure or its proof is lacking. */
  static @Nullable QpRoot root(Task task, ProofListener proof) {
    QpRoot root = QpRoot.of(task.problem());
    return root != null && proof.attach(root.form()) ? root : null;
  }

  /**
   * In one tree the nodes of independent components would multiply. Each gets its own QPs later.
   */
  private static boolean fallsApart(Problem problem) {
    return IntStream.range(0, problem.size()).anyMatch(problem::isInteger)
        && !Component.of(problem).isEmpty();
  }

  static long headStart(Problem problem) {
    return WorkScale.size(problem) > LARGEST_FOR_LP ? Long.MAX_VALUE : HEAD_START;
  }
}
