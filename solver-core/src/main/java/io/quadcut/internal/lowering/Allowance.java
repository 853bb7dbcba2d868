package io.quadcut.internal.lowering;

/**
 * The rounding errors of one expression: which it may make, and the most that they amount to at a
 * feasible point. Whoever uses the expression pays for that, by a wider side or an error variable.
 */
final class Allowance {
  /** The errors of a row stay below this share of its side, far from any tolerance or gap. */
  private static final double NEGLIGIBLE = 1e-10;

  private final double budget;
  private final Scope scope;
  private double spent;

  /** What may be rounded, if a new variable would serve too. */
  private enum Scope {
    NOTHING,
    PRODUCTS,
    ALL,
    /** All, and for free. */
    JUMP
  }

  private Allowance(double budget, Scope scope) {
    this.budget = budget;
    this.scope = scope;
  }

  /** Returns that of a function's argument, in which an error variable would hide a pattern. */
  static Allowance none() {
    return new Allowance(NEGLIGIBLE, Scope.NOTHING);
  }

  /** Returns that of a row or an objective. A linear equation stays exact, for presolve's sake. */
  static Allowance ofRow(double side, boolean isEquation) {
    return new Allowance(
        NEGLIGIBLE * Math.max(1, Math.abs(side)), isEquation ? Scope.PRODUCTS : Scope.ALL);
  }

  /**
   * Returns that of the argument of a floor or a step. What is within rounding of a jump is on it,
   * and {@link Margins} recognises the fractions that coefficients were rounded from.
   */
  static Allowance ofJump() {
    return new Allowance(0, Scope.JUMP);
  }

  /** Books an error if it may be made, and returns whether it may. */
  boolean covers(double error, boolean isProduct) {
    if (scope == Scope.JUMP) {
      return true;
    }
    return (scope == Scope.ALL || (scope == Scope.PRODUCTS && isProduct)) && fits(error);
  }

  /**
   * Does the same for the sum of two coefficients of one product. A new variable for one of them
   * would hide a form's convexity, so in unbounded variables this rounds unpaid.
   */
  boolean coversMerge(double error) {
    return scope == Scope.JUMP || !Double.isFinite(error) || fits(error);
  }

  /** Books the error of a constant that is no double. In an unbounded term it stays unpaid. */
  void charge(double error) {
    spent += scope != Scope.JUMP && Double.isFinite(error) ? error : 0;
  }

  /** Returns a bound on all errors that were booked, with room for its own rounding. */
  double spent() {
    return spent * 1.001;
  }

  private boolean fits(double error) {
    boolean fits = spent + error <= budget;
    spent += fits ? error : 0;
    return fits;
  }
}
