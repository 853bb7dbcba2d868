/**
 * Turns a solution, which is feasible within a tolerance, into a proof that an exactly feasible
 * point lies near it. Uses the kernel, which checks each candidate.
 */
@NullMarked
package io.quadcut.internal.witness;

import org.jspecify.annotations.NullMarked;
