/** How a long loop, a generator's too, looks at the deadline and is abandoned. */
@NullMarked
package io.quadcut.stop;

import org.jspecify.annotations.NullMarked;
