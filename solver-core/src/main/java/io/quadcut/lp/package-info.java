/**
 * Linear programs with bounds that are safe against rounding error. The only package that imports
 * OR-Tools; uses no other package of Quadcut.
 */
@NullMarked
package io.quadcut.lp;

import org.jspecify.annotations.NullMarked;
