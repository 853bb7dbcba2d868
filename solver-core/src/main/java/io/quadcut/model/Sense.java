package io.quadcut.model;

/** The direction in which an objective is optimised. */
public enum Sense {
  /** Less is better. */
  MINIMIZE,
  /** More is better. */
  MAXIMIZE;

  /** Returns the factor, 1 or -1, that turns an objective of this sense into one to minimise. */
  public int sign() {
    return this == MINIMIZE ? 1 : -1;
  }
}
