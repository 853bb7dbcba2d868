package io.quadcut.internal.search.tree;

import org.jspecify.annotations.Nullable;

/**
 * A child as a branching describes it.
 *
 * @param bound what is known of it beyond its parent's bound, or minus infinity
 */
public record Child(
    Branch branch, double bound, RelaxationType relaxation, @Nullable WarmStart warmStart) {}
