/**
 * The lifted LP, with its envelopes, tangents and cones. Uses {@code lp}, {@code problem} and
 * {@code domain}.
 */
@NullMarked
package io.quadcut.internal.relax.lifted;

import org.jspecify.annotations.NullMarked;
