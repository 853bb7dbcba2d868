/**
 * The lifted LP of a node: a column for each product, its envelopes, and rows that come and go.
 * Uses {@code model}, {@code lp} and {@code internal.run}.
 */
@NullMarked
package io.quadcut.internal.relaxation;

import org.jspecify.annotations.NullMarked;
