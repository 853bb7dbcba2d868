/**
 * Writes quadratic forms as sums of squares, and decides their convexity. Uses the model and {@code
 * numerics}.
 */
@NullMarked
package io.quadcut.internal.nonlinear.squares;

import org.jspecify.annotations.NullMarked;
