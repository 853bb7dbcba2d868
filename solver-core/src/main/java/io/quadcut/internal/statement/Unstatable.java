package io.quadcut.internal.statement;

/** A model has an operation or a number that a certificate cannot state. */
final class Unstatable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unstatable() {
    super(null, null, false, false);
  }
}
