/** The immutable model, its expressions and its builder. Uses no other package. */
@NullMarked
package io.quadcut.model;

import org.jspecify.annotations.NullMarked;
