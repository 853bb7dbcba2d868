/**
 * States a model in the lines of a certificate, for the solver to write and for the checker to
 * compare. Uses {@code model}, {@code expression} and {@code format}.
 */
@NullMarked
package io.quadcut.internal.statement;

import org.jspecify.annotations.NullMarked;
