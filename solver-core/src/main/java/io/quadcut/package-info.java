/**
 * The solver as a program calls it: options in, a result out. Uses {@code model} and {@code cut},
 * and reaches the search only through {@link io.quadcut.Solver.Engine}.
 */
@NullMarked
package io.quadcut;

import org.jspecify.annotations.NullMarked;
