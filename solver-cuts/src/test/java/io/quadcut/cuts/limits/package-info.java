/** Shows without a clock that a solve looks at its deadline often, and that it stops well. */
@NullMarked
package io.quadcut.cuts.limits;

import org.jspecify.annotations.NullMarked;
