package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Products;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;

/**
 * The outer approximation of the lifted squares, and with them of the convex functions. For any a,
 * (x - a)^2 &ge; 0 gives X &ge; 2ax - a^2. An integer x has (x - k)(x - k - 1) &ge; 0 for whole k,
 * which is stronger. If a binary z switches x off, X &ge; 2ax - a^2 z is the perspective cut. All
 * hold everywhere.
 */
public final class Tangents {
  /** Tangents farther out are too steep for the LP. */
  private static final double FARTHEST = 1e8;

  /** A square that gives away less than this share of the worst one's cost can wait. */
  private static final double MINOR = 0.01;

  /** A tangent that is violated by less, against its largest term, would not move the LP. */
  private static final double LEAST_VIOLATION = 1e-2 * LiftedLp.VIOLATION;

  private Tangents() {}

  /** Adds a tangent for each square that lies under its parabola to some effect; counts them. */
  public static int separate(LiftedLp lp, ProductErrors errors) {
    Products products = lp.products();
    double worst = 0;
    for (int p = 0; p < products.count(); p++) {
      worst = isUnder(lp, errors, p) ? Math.max(worst, errors.cost(p)) : worst;
    }
    int added = errors.functions().separate();
    for (int p = 0; p < products.count(); p++) {
      if (isUnder(lp, errors, p) && (errors.cost(p) > MINOR * worst || errors.violation(p) > 0)) {
        int variable = products.left(p);
        double x = lp.point()[variable] / lp.switches().share(variable, lp.point());
        double lifted = lp.point()[lp.box().size() + p];
        // Every a between sqrt(X) and x cuts the point off. A far x is approached in steps.
        double reach = Math.min(FARTHEST, 100 * Math.sqrt(Math.max(0, lifted)) + 100);
        Row tangent = at(lp, p, Math.max(-reach, Math.min(reach, x)));
        if (tangent.violation(lp.point()) > LEAST_VIOLATION * tangent.scale(lp.point())) {
          lp.addCut(tangent);
          added++;
        }
      }
    }
    return added;
  }

  /** Returns by how much tangents could at most raise the bound, by the current duals. */
  public static double potential(LiftedLp lp, ProductErrors errors) {
    double total = errors.functions().potential();
    for (int p = 0; p < lp.products().count(); p++) {
      total += isUnder(lp, errors, p) ? errors.cost(p) : 0;
    }
    return total;
  }

  /** Adds the tangents at a solution, for the squares that the LP underestimates there. */
  public static void support(LiftedLp lp, ProductErrors errors, double[] solution) {
    errors.functions().support(solution);
    for (int p = 0; p < lp.products().count(); p++) {
      int variable = lp.products().left(p);
      if (isUnder(lp, errors, p)
          && errors.cost(p) + errors.violation(p) > 0
          && Math.abs(solution[variable]) < FARTHEST) {
        lp.addCut(at(lp, p, solution[variable]));
      }
    }
  }

  /** Returns whether a product is a square whose column lies under the parabola. */
  public static boolean isUnder(LiftedLp lp, ProductErrors errors, int product) {
    return errors.error(product) > 0 && lp.products().left(product) == lp.products().right(product);
  }

  private static Row at(LiftedLp lp, int product, double point) {
    int variable = lp.products().left(product);
    boolean integer = lp.problem().isInteger(variable);
    double a = integer ? Math.floor(point + Tolerances.INTEGRALITY) : point;
    double b = integer ? a + 1 : point;
    int z = lp.switches().of(variable);
    Variable x = lp.problem().variable(variable);
    if (z >= 0 && (a > 0 ? x.upper() > 0 : a < 0 && x.lower() < 0)) {
      return new Row(
          new int[] {lp.box().size() + product, variable, z},
          new double[] {1, -2 * a, Outward.productUp(a, a)},
          0,
          Double.POSITIVE_INFINITY,
          true);
    }
    return new Row(
        new int[] {lp.box().size() + product, variable},
        new double[] {1, -(a + b)},
        -a * b - Math.ulp(a * b),
        Double.POSITIVE_INFINITY,
        true);
  }
}
