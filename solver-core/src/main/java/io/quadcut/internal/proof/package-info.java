/**
 * Writes certificates, as the listener of a search on the rows that the checker derives from the
 * model. It takes only steps which the checker can follow, and computes in doubles, rounded so that
 * the checker's exact results are never weaker. Variables are numbered as in the file: 0 is the
 * constant 1, and the problem's variable j is j + 1. Uses {@code search}, {@code statement} and
 * {@code witness}.
 */
@NullMarked
package io.quadcut.internal.proof;

import org.jspecify.annotations.NullMarked;
