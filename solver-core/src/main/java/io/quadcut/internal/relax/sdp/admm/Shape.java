package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;

/** What a model's structure says about the worth and the cost of its semidefinite relaxation. */
public final class Shape {
  /** With fewer products in its dense functions, a model's LP is small enough to try first. */
  private static final int MANY_PRODUCTS = 150;

  /** A function is dense from this share of all pairs on, or this many products per variable. */
  private static final double DENSE_SHARE = 0.15;

  private static final int DENSE_DEGREE = 8;

  /** With fewer concave directions, branching on them in the LP is quick. */
  private static final int MANY_CONCAVE = 4;

  /** Up to this order a whole root costs less than that. */
  private static final int SMALL_ORDER = 80;

  /** An eigenvalue below this, relative to the largest in size, may come from rounded data. */
  private static final double FLAT = 1e-6;

  /** A matrix that covers less of the variables leaves a problem that is mostly linear. */
  private static final double LEAST_COVER = 0.4;

  private static final double DOMINANT_COVER = 0.8;

  /**
   * A graph with this many edges for each vertex, and at most this order, is the quicker to bound
   * whole.
   */
  private static final double GRAPH_DEGREE = 3.5;

  private static final int GRAPH_ORDER = 200;

  /** With integers, so many products for each are enough wherever they are. */
  private static final int INTEGER_DEGREE = 6;

  /**
   * Over a wider range an integer is like a continuous variable, whose convex form suits the LP.
   */
  private static final int NARROW = 20;

  private Shape() {}

  /**
   * Returns whether the LP would be large and weak: the matrix is nearly all of the model, its
   * functions are dense, and they are nonconvex or in integers.
   */
  public static boolean isDenseAndHard(SdpModel sdp) {
    if (sdp.order() > SdpModel.ORDER_LIMIT || cover(sdp) < DOMINANT_COVER) {
      return false;
    }
    Problem problem = sdp.problem();
    double dense = Math.min(DENSE_SHARE * Packed.size(sdp.order() - 1), DENSE_DEGREE * sdp.order());
    Constraint densest = problem.objective().atMost(0);
    long products = densest.body().productCount() >= dense ? densest.body().productCount() : 0;
    for (Constraint row : problem.constraints()) {
      int count = row.body().productCount();
      products += count >= Math.max(dense, 2 * sdp.order()) ? count : 0;
      densest = count > densest.body().productCount() ? row : densest;
    }
    if (isGraph(sdp) || isRichInBinaries(sdp)) {
      return true;
    }
    int concave = sdp.order() <= SMALL_ORDER ? 1 : MANY_CONCAVE;
    return products >= MANY_PRODUCTS
        && (isMostlyInteger(sdp) || concaveDirections(sdp, densest) >= concave);
  }

  /**
   * Returns whether the model is a Max-Cut problem whose graph is too rich for odd cycles alone.
   */
  private static boolean isGraph(SdpModel sdp) {
    int products = sdp.problem().objective().productCount();
    return sdp.problem().constraints().isEmpty()
        && isMostlyInteger(sdp)
        && products >= MANY_PRODUCTS
        && products >= GRAPH_DEGREE * sdp.order()
        && sdp.order() <= GRAPH_ORDER;
  }

  /** Returns whether integers have many products each, in the objective or spread over the rows. */
  private static boolean isRichInBinaries(SdpModel sdp) {
    long products = Math.max(sdp.problem().objective().productCount(), productsInRows(sdp));
    return isMostlyInteger(sdp)
        && products >= Math.max(MANY_PRODUCTS, INTEGER_DEGREE * sdp.order());
  }

  /** Returns the number of products in all rows together. */
  public static long productsInRows(SdpModel sdp) {
    return sdp.problem().constraints().stream().mapToLong(row -> row.body().productCount()).sum();
  }

  private static boolean isMostlyInteger(SdpModel sdp) {
    int integers = 0;
    for (Variable variable : sdp.problem().variables()) {
      boolean isNarrow = variable.upper() - variable.lower() <= NARROW;
      integers += variable.isInteger() && isNarrow && sdp.isMultiplied(variable.index()) ? 1 : 0;
    }
    return 2 * integers >= sdp.order();
  }

  /** Returns whether the relaxation is worth a trial against the LP. */
  public static boolean canGain(SdpModel sdp) {
    return sdp.order() > MANY_CONCAVE && cover(sdp) >= LEAST_COVER;
  }

  /** Returns whether the objective has most of the products. */
  public static boolean isLedByObjective(SdpModel sdp) {
    return sdp.problem().objective().productCount() > productsInRows(sdp);
  }

  /** Returns whether all rows go into the face. */
  static boolean hasOnlyLinearEquations(SdpModel sdp) {
    return sdp.problem().constraints().stream()
        .allMatch(row -> row.isEquation() && row.body().isLinear());
  }

  /** Returns about the work of one round at the root. */
  public static long roundWork(SdpModel sdp) {
    long entries = 0;
    for (Constraint row : sdp.problem().constraints()) {
      entries += 2 + row.body().linearCount() + row.body().productCount();
    }
    long order = Math.min(sdp.order(), 10 * SdpModel.ORDER_LIMIT);
    return order * order * (200 + 3 * order) + 30 * entries;
  }

  private static double cover(SdpModel sdp) {
    int free = 0;
    for (Variable variable : sdp.problem().variables()) {
      free += variable.lower() < variable.upper() ? 1 : 0;
    }
    return (sdp.order() - 1.0) / Math.max(1, free);
  }

  /** Counts the eigenvalues of the sign that makes a finite side of a row nonconvex. */
  private static int concaveDirections(SdpModel sdp, Constraint row) {
    int order = sdp.order();
    double[][] matrix = new double[order][order];
    Expression body = row.body();
    for (int k = 0; k < body.productCount(); k++) {
      int i = sdp.number(body.productLeft(k));
      int j = sdp.number(body.productRight(k));
      matrix[i][j] += body.productCoefficient(k);
      matrix[j][i] += body.productCoefficient(k);
    }
    TridiagonalQl spectrum = new TridiagonalQl(order);
    spectrum.decompose(matrix, order, matrix, 0);
    double flat = FLAT * Math.max(spectrum.values[0], -spectrum.values[order - 1]);
    int count = 0;
    for (double value : spectrum.values) {
      count += value < -flat && Double.isFinite(row.upper()) ? 1 : 0;
      count += value > flat && Double.isFinite(row.lower()) ? 1 : 0;
    }
    return count;
  }
}
