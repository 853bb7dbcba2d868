/**
 * Tightens variable bounds by interval arithmetic on the rows. Uses the model, {@code numerics} and
 * the domain of {@code internal.tree}.
 */
@NullMarked
package io.quadcut.internal.propagation;

import org.jspecify.annotations.NullMarked;
