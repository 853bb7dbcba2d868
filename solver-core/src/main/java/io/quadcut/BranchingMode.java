package io.quadcut;

/** What an LP node is split on once its integers are whole. */
public enum BranchingMode {
  /** On a variable, or in a hard model on a form v'x that is measured to gain clearly more. */
  AUTO,
  /** On a variable only. */
  VARIABLE,
  /**
   * On v'x for an eigenvector v of X - xx', unless a variable is measured to gain twice as much.
   */
  UNIVARIATE
}
