package io.quadcut.internal.relax.sdp;

import io.quadcut.internal.relax.sdp.admm.Iterate;
import io.quadcut.internal.search.tree.WarmStart;
import io.quadcut.model.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a semidefinite node inherits.
 *
 * @param cuts the generators' cuts, the lazy constraints and the local rows, in the order they came
 * @param lazyCount how many lazy constraints are among them
 * @param localCount how many local rows are
 * @param futility the count for its ancestors that have gained nothing
 */
record SdpStart(
    @Nullable Iterate iterate, List<Constraint> cuts, int lazyCount, int localCount, int futility)
    implements WarmStart {
  static final SdpStart COLD = new SdpStart(null, List.of(), 0, 0, 0);
}
