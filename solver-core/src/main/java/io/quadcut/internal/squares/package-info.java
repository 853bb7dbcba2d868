/**
 * Writes semidefinite forms as sums of squares, or proves them so. Uses the model and {@code
 * numerics}.
 */
@NullMarked
package io.quadcut.internal.squares;

import org.jspecify.annotations.NullMarked;
