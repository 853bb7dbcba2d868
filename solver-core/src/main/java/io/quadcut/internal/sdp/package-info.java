/**
 * Semidefinite bounds for one node, by a first-order method whose bound is valid at every
 * iteration. Uses the model, {@code internal.run} and the split of {@code internal.tree}.
 */
@NullMarked
package io.quadcut.internal.sdp;

import org.jspecify.annotations.NullMarked;
