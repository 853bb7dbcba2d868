/**
 * What the generators read from a relaxation's point (x, X), and the linear algebra on it. Uses the
 * public API of solver-core only.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cuts.lifted;

import org.jspecify.annotations.NullMarked;
