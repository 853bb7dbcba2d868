/**
 * What a cut generator sees: the relaxation of a node, and a sink for cuts. Uses {@code model}
 * only.
 */
@NullMarked
package io.quadcut.cut;

import org.jspecify.annotations.NullMarked;
