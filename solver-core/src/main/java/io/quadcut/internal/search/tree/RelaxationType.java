package io.quadcut.internal.search.tree;

/** The relaxations that can bound a node. */
public enum RelaxationType {
  LP,
  SEMIDEFINITE,
  QUADRATIC,
  INTERVAL
}
