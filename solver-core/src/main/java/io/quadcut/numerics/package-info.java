/**
 * Arithmetic with which a cut stays valid: outward rounding, exact tests, accurate sums, and the
 * tolerances that the solver uses.
 */
@NullMarked
package io.quadcut.numerics;

import org.jspecify.annotations.NullMarked;
