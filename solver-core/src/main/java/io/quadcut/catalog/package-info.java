/** Named relaxations for {@code Solver.bound}, each a model with the generators to run on it. */
@NullMarked
package io.quadcut.catalog;

import org.jspecify.annotations.NullMarked;
