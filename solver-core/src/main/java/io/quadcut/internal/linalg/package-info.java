/**
 * Loops over dense vectors and matrices, on the Vector API where it is present. Uses {@code stop}.
 */
@NullMarked
package io.quadcut.internal.linalg;

import org.jspecify.annotations.NullMarked;
