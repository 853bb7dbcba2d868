/**
 * Semidefinite bounds for one node, by a first-order method whose bound is valid at every
 * iteration. Uses the model and internal.run only.
 */
@NullMarked
package io.quadcut.internal.sdp;

import org.jspecify.annotations.NullMarked;
