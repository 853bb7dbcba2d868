/**
 * The node loop, and the calls of users' branching rules and heuristics. Uses {@code
 * internal.tree}, {@code .state}, {@code .separation} and {@code .heuristic}. The relaxators are in
 * the subpackages.
 */
@NullMarked
package io.quadcut.internal.node;

import org.jspecify.annotations.NullMarked;
