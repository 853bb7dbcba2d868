/**
 * Carries a model through lowering, presolve and the search, and its solutions back. Uses every
 * other internal package; none uses it.
 */
@NullMarked
package io.quadcut.internal.engine;

import org.jspecify.annotations.NullMarked;
