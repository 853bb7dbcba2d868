/** Auxiliary linear and semidefinite programs, for cut generators that find their cuts by one. */
@NullMarked
package io.quadcut.program;

import org.jspecify.annotations.NullMarked;
