package io.quadcut.internal.node.sdp;

import io.quadcut.internal.run.Box;
import io.quadcut.internal.sdp.SdpModel;

/**
 * What the semidefinite relaxators of one search start from.
 *
 * @param box bounds that the problem accepts, and that hold all better solutions
 */
public record SdpRoot(SdpModel problem, Box box) {}
