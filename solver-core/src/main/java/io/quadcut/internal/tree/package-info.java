/**
 * The nodes of branch-and-bound, the tree that threads share, and what a node's solver is given.
 * Uses {@code internal.run}, {@code .relaxation} and {@code .pool}.
 */
@NullMarked
package io.quadcut.internal.tree;

import org.jspecify.annotations.NullMarked;
