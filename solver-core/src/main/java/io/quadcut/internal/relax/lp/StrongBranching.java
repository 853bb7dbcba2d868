package io.quadcut.internal.relax.lp;

import io.quadcut.internal.branch.ReliabilityBranching;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpBasis;
import io.quadcut.internal.search.tree.Split;
import org.jspecify.annotations.Nullable;

/** Solves the children of a worker's present node, each from the node's basis. */
record StrongBranching(
    LpRoot root, LiftedLp lp, Domain domain, NodePropagation propagation, @Nullable LpBasis basis)
    implements ReliabilityBranching.Trials {
  /** A trial ends after so many pivots, with the bound that it has reached. */
  private static final int PIVOT_LIMIT = 40;

  @Override
  public double bound(Split split, boolean up) {
    int mark = domain.mark();
    BoundChanges side = split.branch(up).bounds();
    domain.apply(side, Reason.of(Reason.Kind.BRANCHING));
    double result = Double.POSITIVE_INFINITY;
    if (propagation.propagateBranching(side)) {
      lp.load(domain);
      lp.bases().restore(basis);
      propagation.learn(lp.solve(root.task.incumbent().cutoff(), PIVOT_LIMIT));
      result = lp.bound();
      root.tracker.checkBound(domain.box(), result, "strong branching");
    }
    domain.undo(mark);
    return result;
  }

  @Override
  public long work() {
    return lp.work() + propagation.work();
  }
}
