/** Reads and writes models and solutions. Uses the model, and the internal formats and lowering. */
@NullMarked
package io.quadcut.io;

import org.jspecify.annotations.NullMarked;
