/**
 * Linear programs with bounds that are safe against rounding error. The only package that imports
 * OR-Tools and JNA; of Quadcut it uses only {@code numerics}.
 *
 * <p>Not for users: the solver and the built-in generators share it, and it may change in any
 * release.
 */
@NullMarked
package io.quadcut.lp;

import org.jspecify.annotations.NullMarked;
