/**
 * What commands, writers and certificates ask of the graph of a model as it was written. Uses
 * {@code expression} and the model.
 */
@NullMarked
package io.quadcut.internal.expression.written;

import org.jspecify.annotations.NullMarked;
