/**
 * The cut manager, its pool, and the view of a node that plug-ins get. Uses {@code relax.lifted}
 * and {@code relax.sdp.admm}.
 */
@NullMarked
package io.quadcut.internal.separate;

import org.jspecify.annotations.NullMarked;
