/** What the workers of one search share. Uses {@code internal.run} and {@code internal.tree}. */
@NullMarked
package io.quadcut.internal.state;

import org.jspecify.annotations.NullMarked;
