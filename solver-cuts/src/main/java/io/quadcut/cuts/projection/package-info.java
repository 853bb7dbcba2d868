/**
 * Cuts in the original variables that keep the strength of a lifted relaxation. Uses {@code lifted}
 * and {@code io.quadcut.lp}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.projection;

import org.jspecify.annotations.NullMarked;
