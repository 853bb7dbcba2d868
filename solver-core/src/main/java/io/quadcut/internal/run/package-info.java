/**
 * What every part of one solve shares: its clock, its boxes and its statistics. Uses the public API
 * and {@code numerics}.
 */
@NullMarked
package io.quadcut.internal.run;

import org.jspecify.annotations.NullMarked;
