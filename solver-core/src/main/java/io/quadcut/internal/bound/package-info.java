/**
 * Solves one named relaxation of a model, with no branching and no incumbent. Uses the lowering,
 * the lifted LP, the cut manager and the semidefinite bounder.
 */
@NullMarked
package io.quadcut.internal.bound;

import org.jspecify.annotations.NullMarked;
