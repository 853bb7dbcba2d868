package io.quadcut.internal.nonlinear.handlers;

/**
 * Recognises one structure in a graph, before that is lowered one operation at a time. It must keep
 * an optimum, and what it leaves must have the same value wherever the model has one.
 */
interface Handler {
  /** Returns the name of its line in the statistics. */
  String name();

  /** Restates what it recognises, and returns how many places those are. */
  int apply(Structure structure);
}
