package io.quadcut.internal.presolve;

/** One technique of presolve. */
interface Reduction {
  /** Returns the name of its line in the statistics. */
  String name();

  /** Makes one pass over a draft and returns the number of changes. */
  int apply(Draft draft);
}
