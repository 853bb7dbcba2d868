/**
 * The relaxator for a convex quadratic objective under linear rows. Uses {@code relax.convex},
 * {@code separate} and {@code branch}.
 */
@NullMarked
package io.quadcut.internal.relax.qp;

import org.jspecify.annotations.NullMarked;
