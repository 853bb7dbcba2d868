package io.quadcut.internal.relax.qp;

import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.search.tree.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * What a QP node inherits.
 *
 * @param split the branching that made it, if the pseudocosts have yet to learn from that
 */
record QpStart(Qp.Start start, @Nullable Split split, boolean up, double parentBound)
    implements WarmStart {
  @Override
  public WarmStart general() {
    return new QpStart(start, null, up, parentBound);
  }
}
