/**
 * The first-order method for semidefinite relaxations, and its safe bounds. Uses {@code problem},
 * {@code linalg}, {@code run} and {@code search.tree}.
 */
@NullMarked
package io.quadcut.internal.relax.sdp.admm;

import org.jspecify.annotations.NullMarked;
