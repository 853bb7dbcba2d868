/**
 * Inequalities of the boolean quadric polytope, which hold over any box. Uses {@code lifted}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.cycle;

import org.jspecify.annotations.NullMarked;
