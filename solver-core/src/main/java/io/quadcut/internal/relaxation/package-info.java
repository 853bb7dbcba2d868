/**
 * The lifted LP of a node: a column for each term, its envelopes, and rows that come and go. Uses
 * {@code lp}, {@code internal.term} and the domain of {@code internal.tree}.
 */
@NullMarked
package io.quadcut.internal.relaxation;

import org.jspecify.annotations.NullMarked;
