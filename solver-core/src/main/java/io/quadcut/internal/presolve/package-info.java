/**
 * Reduces a model to a smaller, tighter minimisation, and maps points and expressions between the
 * two. Uses the model, propagation, the relaxation's components and the run's clock and statistics.
 */
@NullMarked
package io.quadcut.internal.presolve;

import org.jspecify.annotations.NullMarked;
