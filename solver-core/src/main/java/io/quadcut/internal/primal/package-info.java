/**
 * The local solver and the primal heuristics, users' among them. Uses {@code domain}, {@code relax}
 * and {@code search.task}.
 */
@NullMarked
package io.quadcut.internal.primal;

import org.jspecify.annotations.NullMarked;
