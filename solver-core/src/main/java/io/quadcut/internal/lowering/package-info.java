/**
 * Rewrites auxiliary variables, semi-continuous variables, sets and indicators as plain quadratic
 * constraints. Uses the model and the tolerances.
 */
@NullMarked
package io.quadcut.internal.lowering;

import org.jspecify.annotations.NullMarked;
