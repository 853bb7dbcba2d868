/** The readers of Max-Cut edge lists and of QUBO matrices. Uses {@code format} and the model. */
@NullMarked
package io.quadcut.internal.format.graph;

import org.jspecify.annotations.NullMarked;
