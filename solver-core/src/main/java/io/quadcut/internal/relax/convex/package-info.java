/**
 * The one form of a convex quadratic, a diagonal plus a factor, which the LP and the QP relaxator
 * both read. Uses {@code problem} and {@code linalg}.
 */
@NullMarked
package io.quadcut.internal.relax.convex;

import org.jspecify.annotations.NullMarked;
