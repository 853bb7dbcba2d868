/**
 * The cut manager: it runs generators within their budgets, and cleans, selects and pools their
 * cuts. Uses {@code cut}, {@code internal.relaxation} and {@code internal.run}.
 */
@NullMarked
package io.quadcut.internal.pool;

import org.jspecify.annotations.NullMarked;
