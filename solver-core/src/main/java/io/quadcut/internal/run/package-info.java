/**
 * What every part of one solve shares: its clock, its tolerances and its statistics. Uses the
 * public API only.
 */
@NullMarked
package io.quadcut.internal.run;

import org.jspecify.annotations.NullMarked;
