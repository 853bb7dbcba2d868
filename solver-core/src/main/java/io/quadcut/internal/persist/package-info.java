/**
 * Checkpoints: their file, and how a solve writes and resumes them. Uses {@code postsolve} and
 * {@code search.tree}.
 */
@NullMarked
package io.quadcut.internal.persist;

import org.jspecify.annotations.NullMarked;
