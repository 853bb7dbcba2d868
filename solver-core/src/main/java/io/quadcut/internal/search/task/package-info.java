/**
 * What a search is given, and what its workers share. Uses {@code search.tree} and what that uses.
 */
@NullMarked
package io.quadcut.internal.search.task;

import org.jspecify.annotations.NullMarked;
