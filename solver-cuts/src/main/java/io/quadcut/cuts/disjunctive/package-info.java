/** Disjunctive cuts from the cut-generating linear program. Uses {@code lifted}. */
@NullMarked
package io.quadcut.cuts.disjunctive;

import org.jspecify.annotations.NullMarked;
