/**
 * Looks for good solutions of the presolved model, within a share of the search's work. Uses the
 * model, the LP interface and propagation, and never the search.
 */
@NullMarked
package io.quadcut.internal.heuristic;

import org.jspecify.annotations.NullMarked;
