/**
 * The LP relaxator: propagation, tangents, bound tightening and reliability branching on the lifted
 * LP. Uses {@code internal.node} and the techniques' packages.
 */
@NullMarked
package io.quadcut.internal.node.lp;

import org.jspecify.annotations.NullMarked;
