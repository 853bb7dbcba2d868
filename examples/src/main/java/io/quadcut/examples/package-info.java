/** Small programs that use Quadcut as a library. */
@NullMarked
package io.quadcut.examples;

import org.jspecify.annotations.NullMarked;
