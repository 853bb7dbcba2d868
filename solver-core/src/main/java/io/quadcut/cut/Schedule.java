package io.quadcut.cut;

/** Where a {@link CutGenerator} runs. */
public enum Schedule {
  /** At the root, and in the tree as often as the bound that its cuts gain pays for its work. */
  ADAPTIVE,
  /** At the root only. */
  ROOT,
  /** At the root only, and not before a short search has failed to solve the model. */
  EXPENSIVE,
  /** At every node whose relaxation is solved, whatever it gains. */
  EVERY_NODE
}
