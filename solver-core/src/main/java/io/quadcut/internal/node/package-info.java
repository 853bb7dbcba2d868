/**
 * Solves one node with the lifted LP: tightening, cuts, and the choice of a branching. Uses {@code
 * internal.tree} and the techniques' packages.
 */
@NullMarked
package io.quadcut.internal.node;

import org.jspecify.annotations.NullMarked;
