/** What the node loop asks of a relaxation. Uses {@code search.tree} and {@code separate}. */
@NullMarked
package io.quadcut.internal.relax;

import org.jspecify.annotations.NullMarked;
