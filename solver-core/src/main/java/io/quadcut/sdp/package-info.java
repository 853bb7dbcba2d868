/**
 * Semidefinite programs for the built-in generators, by the method that bounds nodes. Uses {@code
 * internal.sdp}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.sdp;

import org.jspecify.annotations.NullMarked;
