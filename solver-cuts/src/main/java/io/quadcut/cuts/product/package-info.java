/** Cuts that multiply two valid inequalities and linearise the product. Uses {@code lifted}. */
@NullMarked
package io.quadcut.cuts.product;

import org.jspecify.annotations.NullMarked;
