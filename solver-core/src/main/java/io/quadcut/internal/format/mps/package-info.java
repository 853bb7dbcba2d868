/** The MPS format, free and fixed. Uses the model and what the formats share. */
@NullMarked
package io.quadcut.internal.format.mps;

import org.jspecify.annotations.NullMarked;
