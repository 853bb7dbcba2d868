/**
 * The phases of a search, and the workers that live through all of them. Uses the other internal
 * packages, except {@code engine} and {@code bound}.
 */
@NullMarked
package io.quadcut.internal.search;

import org.jspecify.annotations.NullMarked;
