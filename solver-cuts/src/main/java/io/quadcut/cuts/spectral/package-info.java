/**
 * Cuts from the eigenvectors of X - xx' and from the squares of linear forms. Uses {@code lifted}.
 */
@NullMarked
package io.quadcut.cuts.spectral;

import org.jspecify.annotations.NullMarked;
