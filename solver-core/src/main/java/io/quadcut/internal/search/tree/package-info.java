/**
 * Nodes as plain data, and the trees that hold the open ones. Uses {@code domain}, {@code problem}
 * and {@code run}.
 */
@NullMarked
package io.quadcut.internal.search.tree;

import org.jspecify.annotations.NullMarked;
