/**
 * The compiled problem, its rows in flat arrays, and the terms that columns stand for. Uses the
 * public API and {@code numerics}.
 */
@NullMarked
package io.quadcut.internal.problem;

import org.jspecify.annotations.NullMarked;
