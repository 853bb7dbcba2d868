/** Cuts that come from integrality, and tangents of cones. Uses the public API only. */
@NullMarked
package io.quadcut.cuts.milp;

import org.jspecify.annotations.NullMarked;
