package io.quadcut.internal.nonlinear;

/**
 * The rounding errors of one expression: which it may make, and the most that they amount to at a
 * feasible point. Whoever uses the expression pays for that, by a wider side or an error variable.
 *
 * <p>An equation or an argument that paid would become a narrow range, which presolve, the cuts and
 * the local solver all lose by. So there a new variable takes the place of rounding. Two numbers
 * may still be rounded once, unpaid: a constant that is no double, where its error is negligible or
 * its term unbounded; and the sum of two coefficients of one product or function, since a variable
 * for one of them would hide a form's convexity.
 */
final class Allowance {
  /** The errors of a row stay below this share of its side, far from any tolerance or gap. */
  private static final double NEGLIGIBLE = 1e-10;

  private final double budget;
  private final Place place;
  private double negligible;
  private double charged;

  private enum Place {
    INEQUALITY,
    EQUATION,
    JUMP
  }

  private Allowance(double side, Place place) {
    budget = NEGLIGIBLE * (Double.isFinite(side) ? Math.max(1, Math.abs(side)) : 1);
    this.place = place;
  }

  /** Returns that of an equation, or of a function's argument. */
  static Allowance ofEquation() {
    return new Allowance(0, Place.EQUATION);
  }

  /** Returns that of an inequality with a side, or of an objective. */
  static Allowance ofInequality(double side) {
    return new Allowance(side, Place.INEQUALITY);
  }

  /**
   * Returns that of the argument of a floor or a step. What is within rounding of a jump is on it,
   * and {@link Margins} recognises the fractions that coefficients were rounded from.
   */
  static Allowance ofJump() {
    return new Allowance(0, Place.JUMP);
  }

  /** Books an error if it may be made, and returns whether it may. */
  boolean covers(double error) {
    return place == Place.JUMP || (place == Place.INEQUALITY && fits(error));
  }

  /** Books the error in the sum of two coefficients of one product or function. */
  void merge(double error) {
    fits(error);
  }

  /** Books the error of a constant that is no double. */
  void charge(double error) {
    charged += place == Place.JUMP || !Double.isFinite(error) || fits(error) ? 0 : error;
  }

  /** Books an error that is to be paid in any place, unless it is infinite. */
  boolean pays(double error) {
    charged += Double.isFinite(error) ? error : 0;
    return Double.isFinite(error);
  }

  /** Returns what is to be paid, with room for its own rounding. */
  double spent() {
    return 1.001 * (charged + (place == Place.INEQUALITY ? negligible : 0));
  }

  private boolean fits(double error) {
    boolean fits = negligible + error <= budget;
    negligible += fits ? error : 0;
    return fits;
  }
}
