/**
 * What the generators read from a relaxation's point (x, X), and the linear algebra on it. Not for
 * users; uses the public API of solver-core only.
 */
@NullMarked
package io.quadcut.cuts.lifted;

import org.jspecify.annotations.NullMarked;
