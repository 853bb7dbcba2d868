package io.quadcut.internal.relax.sdp;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.sdp.admm.SdpModel;

/**
 * What the semidefinite relaxators of one search start from.
 *
 * @param box bounds that the problem accepts, and that hold all better solutions
 */
public record SdpRoot(SdpModel sdp, Box box) {}
