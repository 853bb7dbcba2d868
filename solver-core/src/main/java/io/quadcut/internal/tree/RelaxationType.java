package io.quadcut.internal.tree;

/** The relaxations that can bound a node. */
public enum RelaxationType {
  LP,
  SEMIDEFINITE
}
