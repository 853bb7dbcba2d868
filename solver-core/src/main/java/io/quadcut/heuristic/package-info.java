/**
 * What a primal heuristic sees, and a sink for its solutions. Uses {@code model} and {@code cut}.
 */
@NullMarked
package io.quadcut.heuristic;

import org.jspecify.annotations.NullMarked;
