/** Cuts for products of three and more variables, which the model has as nested products of two. */
@NullMarked
package io.quadcut.cuts.multilinear;

import org.jspecify.annotations.NullMarked;
