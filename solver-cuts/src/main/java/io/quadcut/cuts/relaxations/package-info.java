/**
 * The named relaxations of the paper, put together from the generators of the other packages.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.relaxations;

import org.jspecify.annotations.NullMarked;
