/**
 * Proved statements about smooth formulas: Taylor series and growth at infinity in interval
 * arithmetic, and from those a formula in one variable as one function. Uses {@code expression}.
 */
@NullMarked
package io.quadcut.internal.calculus;

import org.jspecify.annotations.NullMarked;
