/**
 * The semidefinite relaxator. Uses {@code internal.node}, {@code internal.sdp} and the techniques'
 * packages.
 */
@NullMarked
package io.quadcut.internal.node.sdp;

import org.jspecify.annotations.NullMarked;
