/**
 * Bounds for a model in few variables, from its graph and without an LP. Uses {@code calculus},
 * {@code nlp}, {@code nonlinear} and {@code search.task}.
 */
@NullMarked
package io.quadcut.internal.relax.interval;

import org.jspecify.annotations.NullMarked;
