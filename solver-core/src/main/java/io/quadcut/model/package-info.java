/**
 * The immutable model, its expressions and its builder. Uses {@code numerics} only. {@link
 * io.quadcut.model.Definition} is not for users, and may change in any release.
 */
@NullMarked
package io.quadcut.model;

import org.jspecify.annotations.NullMarked;
