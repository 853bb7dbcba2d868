/**
 * Solves one named relaxation, with no branching and no incumbent. Uses {@code nonlinear}, {@code
 * relax.lifted}, {@code relax.sdp.admm} and {@code separate}.
 */
@NullMarked
package io.quadcut.internal.relax.bound;

import org.jspecify.annotations.NullMarked;
