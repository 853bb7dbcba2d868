/**
 * The immutable model, its expressions and its builder. Uses no other package. {@link
 * io.quadcut.model.Definition} is not for users, and may change in any release.
 */
@NullMarked
package io.quadcut.model;

import org.jspecify.annotations.NullMarked;
