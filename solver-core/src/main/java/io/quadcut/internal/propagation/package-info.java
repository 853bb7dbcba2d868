/**
 * Tightens variable bounds by interval arithmetic on the rows. Uses the model and the shared
 * tolerances.
 */
@NullMarked
package io.quadcut.internal.propagation;

import org.jspecify.annotations.NullMarked;
