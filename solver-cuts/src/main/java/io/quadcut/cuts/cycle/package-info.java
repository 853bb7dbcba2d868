/**
 * Inequalities of the boolean quadric polytope, which hold over any box. Uses the public API and
 * cuts.lifted.
 */
@NullMarked
package io.quadcut.cuts.cycle;

import org.jspecify.annotations.NullMarked;
