/**
 * Cuts in the original variables that keep the strength of a lifted relaxation. Uses {@code lifted}
 * and the programs of {@code io.quadcut.lp} and {@code io.quadcut.sdp}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.projection;

import org.jspecify.annotations.NullMarked;
