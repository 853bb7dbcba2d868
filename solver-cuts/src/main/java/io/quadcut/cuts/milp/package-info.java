/**
 * Cuts that come from integrality, and tangents of cones. Uses the public API only.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.milp;

import org.jspecify.annotations.NullMarked;
