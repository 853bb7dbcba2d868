package io.quadcut;

/** The order in which open nodes are solved. */
public enum NodeSelection {
  /** The least bound, with plunges into its subtree while their bounds stay near it. */
  HYBRID,
  /** Always the least bound: the fewest nodes, and the most memory. */
  BEST_BOUND,
  /** Always the latest child: the least memory, and a bound that moves late. */
  DEPTH_FIRST
}
