/**
 * Writes certificates, as the listener of a search on the model's terms. It takes only steps which
 * the checker can follow, and computes in doubles, rounded so that the checker's exact results are
 * never weaker. Variables are numbered as in the file: 0 is the constant 1, and the model's
 * variable j is j + 1. Uses {@code search}.
 */
@NullMarked
package io.quadcut.internal.proof;

import org.jspecify.annotations.NullMarked;
