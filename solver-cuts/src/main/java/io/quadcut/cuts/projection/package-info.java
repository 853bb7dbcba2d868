/**
 * Cuts in the original variables that keep the strength of a lifted relaxation. Uses {@code
 * lifted}.
 */
@NullMarked
package io.quadcut.cuts.projection;

import org.jspecify.annotations.NullMarked;
