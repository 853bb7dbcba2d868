/** The named relaxations of the paper, put together from the generators of the other packages. */
@NullMarked
package io.quadcut.cuts.relaxations;

import org.jspecify.annotations.NullMarked;
