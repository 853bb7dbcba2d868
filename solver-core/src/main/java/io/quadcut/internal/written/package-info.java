/**
 * Questions about a model as it was written, for those who print, copy, write or certify it. It may
 * use the model and its graph.
 */
@NullMarked
package io.quadcut.internal.written;

import org.jspecify.annotations.NullMarked;
