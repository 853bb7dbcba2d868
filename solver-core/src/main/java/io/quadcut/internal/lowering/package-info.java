/**
 * Derives quadratic terms and auxiliary variables from the graph of a model as written, and
 * rewrites those, semi-continuous variables, sets and indicators as plain quadratic constraints.
 * Uses the model, its graph and the tolerances.
 */
@NullMarked
package io.quadcut.internal.lowering;

import org.jspecify.annotations.NullMarked;
