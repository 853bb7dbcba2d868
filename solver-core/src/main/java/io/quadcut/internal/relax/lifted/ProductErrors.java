package io.quadcut.internal.relax.lifted;

import java.util.Arrays;

/**
 * Measures what the error X - xy of each lifted product does at the LP's point: how much of the
 * bound it gives away, and how much of the violation of the model's rows it hides.
 */
public final class ProductErrors {
  /** A row counts as violated from a tenth of the feasibility tolerance on. */
  private static final double TOLERANCE_SHARE = 0.1;

  /** An error this small against the product is the LP's noise. */
  private static final double NOISE = 1e-11;

  /** A product counts as at least this large, since the noise does not vanish with it. */
  private static final double LEAST_PRODUCT = 1e-2;

  private final LiftedLp lp;
  private final FunctionErrors functions;
  private final double rowTolerance;
  private double[] error = new double[0];
  private double[] price = new double[0];
  private double[] violations = new double[0];
  private boolean feasible;

  /** Measures against a feasibility tolerance. */
  public ProductErrors(LiftedLp lp, double tolerance) {
    rowTolerance = TOLERANCE_SHARE * tolerance;
    this.lp = lp;
    functions = new FunctionErrors(lp);
  }

  /** Measures the current point. */
  public void measure() {
    int n = lp.box().size();
    int count = lp.products().count();
    if (error.length < count) {
      error = new double[count];
      price = new double[count];
      violations = new double[count];
    }
    for (int p = 0; p < count; p++) {
      double exact = lp.exactValue(n + p);
      if (!lp.isNonconvex(p) && lp.products().left(p) == lp.products().right(p)) {
        exact /= lp.switches().share(lp.products().left(p), lp.point());
      }
      double difference = exact - lp.point()[n + p];
      error[p] =
          Math.abs(difference) > NOISE * Math.max(LEAST_PRODUCT, Math.abs(exact)) ? difference : 0;
    }
    Arrays.fill(price, 0);
    Arrays.fill(violations, 0);
    addPrices(lp.objective(), 1);
    feasible = true;
    for (LpRow lpRow : lp.modelRows()) {
      if (lpRow.dual() != 0) {
        addPrices(lpRow.row(), -lpRow.dual());
      }
      addViolation(lpRow.row());
    }
    functions.measure();
  }

  /** Returns the errors of the rows y = f(x), which are measured with these. */
  public FunctionErrors functions() {
    return functions;
  }

  /**
   * Returns xy - X, or 0 if that is noise. A convex square that z switches off counts as x^2 / z.
   */
  public double error(int product) {
    return error[product];
  }

  /** Returns by how much the Lagrangian would rise if a product were exact; at least 0. */
  public double cost(int product) {
    return Math.max(0, price[product] * error[product]);
  }

  /** Returns a product's part in the violations of the model's rows, each relative to its size. */
  public double violation(int product) {
    return violations[product];
  }

  /** Returns whether the model's rows hold when the products are multiplied out. */
  public boolean isFeasible() {
    return feasible;
  }

  private void addPrices(Row row, double multiplier) {
    int n = lp.box().size();
    int[] columns = row.columns();
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= n) {
        price[columns[k] - n] += multiplier * row.values()[k];
      }
    }
  }

  private void addViolation(Row row) {
    int n = lp.box().size();
    int[] columns = row.columns();
    if (columns.length == 0 || columns[columns.length - 1] < n) {
      return;
    }
    double activity = 0;
    double size = 0;
    for (int k = 0; k < columns.length; k++) {
      double exact = row.values()[k] * lp.exactValue(columns[k]);
      activity += exact;
      size = Math.max(size, Math.abs(exact));
      size = Math.max(size, Math.abs(row.values()[k] * lp.point()[columns[k]]));
    }
    int sign = activity > row.upper() ? 1 : -1;
    double violation = Math.max(activity - row.upper(), row.lower() - activity);
    if (violation <= rowTolerance * Math.min(1, size)) {
      return;
    }
    feasible = false;
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= n) {
        double part = sign * row.values()[k] * error[columns[k] - n];
        violations[columns[k] - n] +=
            Math.max(0, Math.min(part, violation)) / Math.max(size, violation);
      }
    }
  }
}
