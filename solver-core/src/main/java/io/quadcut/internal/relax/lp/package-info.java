/**
 * The LP relaxator, with its bound tightening and conflict analysis. Uses {@code relax.lifted},
 * {@code separate}, {@code branch} and {@code primal}.
 */
@NullMarked
package io.quadcut.internal.relax.lp;

import org.jspecify.annotations.NullMarked;
