/**
 * The node loop, the workers, and the phases of a search. Uses the techniques, and nothing of
 * {@code postsolve}, {@code persist}, {@code proof} or {@code engine}.
 */
@NullMarked
package io.quadcut.internal.search;

import org.jspecify.annotations.NullMarked;
