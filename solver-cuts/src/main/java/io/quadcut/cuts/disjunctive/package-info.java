/**
 * Disjunctive cuts from the cut-generating linear program. Uses {@code lifted} and {@code
 * io.quadcut.lp}.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.disjunctive;

import org.jspecify.annotations.NullMarked;
