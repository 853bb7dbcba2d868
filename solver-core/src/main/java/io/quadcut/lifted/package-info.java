/**
 * Reads the matrix X - xx' of a relaxation: its cliques and its eigenvectors. Uses the public API
 * only.
 *
 * <p>Not for users: the solver and the built-in generators share it, and it may change in any
 * release.
 */
@NullMarked
package io.quadcut.lifted;

import org.jspecify.annotations.NullMarked;
