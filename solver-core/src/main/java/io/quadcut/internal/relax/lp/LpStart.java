package io.quadcut.internal.relax.lp;

import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.lifted.LpBasis;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.search.tree.WarmStart;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an LP node inherits.
 *
 * @param cuts those that held its parent's bound
 * @param basis its parent's, if the LP solver shows one
 * @param trial the branching that its bound is to teach the pseudocosts about, if any
 * @param blindSplits how often its path has been split without a hint from the LP
 */
record LpStart(List<TermRow> cuts, @Nullable LpBasis basis, @Nullable Trial trial, int blindSplits)
    implements WarmStart {
  @Override
  public LpStart general() {
    return new LpStart(cuts, basis, null, 0);
  }

  /** One side of a split of a node that had some bound. */
  record Trial(Split split, boolean up, double parentBound) {}
}
