/**
 * Chooses how to split a node: by pseudocosts, priorities and users' rules. Uses {@code relax} and
 * {@code search.task}.
 */
@NullMarked
package io.quadcut.internal.branch;

import org.jspecify.annotations.NullMarked;
