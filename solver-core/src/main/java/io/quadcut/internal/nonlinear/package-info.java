/**
 * Lowers the graph to a factorable relaxation: quadratic rows, and rows y = f(x) between variables.
 * Uses {@code expression}, {@code problem} and {@code nonlinear.squares}.
 */
@NullMarked
package io.quadcut.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
