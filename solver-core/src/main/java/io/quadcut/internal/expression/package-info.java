/**
 * The model as written: a graph of operations, with its values, ranges and derivatives. It uses
 * only {@code function}, {@code numerics} and {@code stop}, so that {@code model} can keep its
 * expressions here.
 */
@NullMarked
package io.quadcut.internal.expression;

import org.jspecify.annotations.NullMarked;
