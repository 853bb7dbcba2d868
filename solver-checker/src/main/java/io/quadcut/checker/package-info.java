/**
 * Verifies certificates in exact arithmetic. Start at {@link io.quadcut.checker.Checker}. The rules
 * are those of the module solver-kernel. Of the solver it uses only what states a model.
 */
@NullMarked
package io.quadcut.checker;

import org.jspecify.annotations.NullMarked;
