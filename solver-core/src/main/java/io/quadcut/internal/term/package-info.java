/**
 * What a column of a lifted relaxation stands for, and rows that name their columns by that. Uses
 * the model and {@code internal.run}.
 */
@NullMarked
package io.quadcut.internal.term;

import org.jspecify.annotations.NullMarked;
