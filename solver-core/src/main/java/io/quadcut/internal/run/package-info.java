/**
 * What every step of one solve shares: the deadline, the statistics and the incumbent. Uses the
 * public API and {@code domain}.
 */
@NullMarked
package io.quadcut.internal.run;

import org.jspecify.annotations.NullMarked;
