/**
 * Decides which relaxation bounds the tree, and when the search starts anew. Uses the other
 * internal packages, except {@code engine}.
 */
@NullMarked
package io.quadcut.internal.search;

import org.jspecify.annotations.NullMarked;
