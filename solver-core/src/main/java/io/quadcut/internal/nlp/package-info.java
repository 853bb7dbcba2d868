/**
 * The local solver for a model as it was written: an interior-point method with a filter and a
 * restoration phase, on the graph's own derivatives. It proves nothing, and whoever takes a point
 * from it checks that point. Uses {@code expression}.
 */
@NullMarked
package io.quadcut.internal.nlp;

import org.jspecify.annotations.NullMarked;
