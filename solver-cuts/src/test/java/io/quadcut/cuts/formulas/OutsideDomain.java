package io.quadcut.cuts.formulas;

/** Says that a formula has no value at a point. */
final class OutsideDomain extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final double argument;

  OutsideDomain(Formula formula, double argument) {
    super(formula + " has no value at the argument " + argument, null, false, false);
    this.argument = argument;
  }

  /** Returns the offending argument, which is zero or negative. */
  double argument() {
    return argument;
  }
}
