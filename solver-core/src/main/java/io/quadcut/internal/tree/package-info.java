/**
 * Nodes as plain data, the open nodes that workers share, and the domain with which a worker moves
 * between them. Uses {@code internal.run} and {@code internal.term}.
 */
@NullMarked
package io.quadcut.internal.tree;

import org.jspecify.annotations.NullMarked;
