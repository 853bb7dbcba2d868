/**
 * Cuts that multiply two valid inequalities and linearise the product. Uses {@code lifted}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.product;

import org.jspecify.annotations.NullMarked;
