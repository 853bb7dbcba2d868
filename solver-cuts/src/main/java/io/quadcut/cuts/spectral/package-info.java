/**
 * Cuts from the eigenvectors of X - xx' and from the squares of linear forms. Uses {@code lifted}
 * and {@code io.quadcut.lp}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.spectral;

import org.jspecify.annotations.NullMarked;
