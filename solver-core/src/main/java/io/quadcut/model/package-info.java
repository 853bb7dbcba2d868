/**
 * The immutable model, its expressions and its builder. Uses {@code numerics}, {@code function} and
 * the graph of {@code internal.expression}. {@code AsWritten}, {@link io.quadcut.model.Definition}
 * and {@link io.quadcut.model.FunctionRow} are not for users, and may change in any release.
 */
@NullMarked
package io.quadcut.model;

import org.jspecify.annotations.NullMarked;
