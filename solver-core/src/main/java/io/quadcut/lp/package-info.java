/**
 * Linear programs with bounds that are safe against rounding error. The only package that imports
 * OR-Tools; uses no other package of Quadcut.
 *
 * <p>Not for users: the solver and the built-in generators share it, and it may change in any
 * release.
 */
@NullMarked
package io.quadcut.lp;

import org.jspecify.annotations.NullMarked;
