/**
 * Cuts that come from integrality, and tangents of cones. Uses {@code lifted}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.milp;

import org.jspecify.annotations.NullMarked;
