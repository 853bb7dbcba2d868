/**
 * What a cut generator can derive from a relaxation: the eigenvectors of X - xx', and the rows of
 * the simplex tableau.
 */
@NullMarked
package io.quadcut.lifted;

import org.jspecify.annotations.NullMarked;
