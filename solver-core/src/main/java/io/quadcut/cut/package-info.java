/**
 * What a cut generator sees: the relaxation of a node, and a sink for cuts. Uses {@code model}
 * only.
 *
 * <p>{@link io.quadcut.cut.RelaxationCatalog} is not for users, and may change in any release.
 */
@NullMarked
package io.quadcut.cut;

import org.jspecify.annotations.NullMarked;
