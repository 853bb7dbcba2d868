/**
 * The solver as a program calls it: options in, a result out. Uses {@code model} and {@code cut},
 * and reaches the search only through {@link io.quadcut.Solver.Engine}.
 *
 * <p>That interface, {@link io.quadcut.Options} and the packages under {@code io.quadcut.internal}
 * are public only because Java requires it, and may change in any release.
 */
@NullMarked
package io.quadcut;

import org.jspecify.annotations.NullMarked;
