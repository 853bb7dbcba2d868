/**
 * How a long loop ends when its solve is stopped. Uses no other package, and any may use it.
 *
 * <p>Not for users: the solver and the built-in generators share it, and it may change in any
 * release.
 */
@NullMarked
package io.quadcut.stop;

import org.jspecify.annotations.NullMarked;
