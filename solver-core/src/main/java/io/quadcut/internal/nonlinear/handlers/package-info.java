/**
 * Handlers, each of which recognises one structure in a model's graph and states it so that the
 * search relaxes it as a whole. Uses {@code expression} and {@code calculus}.
 */
@NullMarked
package io.quadcut.internal.nonlinear.handlers;

import org.jspecify.annotations.NullMarked;
