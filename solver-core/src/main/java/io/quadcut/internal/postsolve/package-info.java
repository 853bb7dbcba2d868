/**
 * Maps points back to the user's model, verifies them there, and keeps the best. Uses {@code
 * nonlinear}, {@code presolve} and {@code search.task}.
 */
@NullMarked
package io.quadcut.internal.postsolve;

import org.jspecify.annotations.NullMarked;
