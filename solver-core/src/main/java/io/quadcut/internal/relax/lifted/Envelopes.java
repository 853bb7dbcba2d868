package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Products;
import io.quadcut.lp.BasisStatus;
import io.quadcut.lp.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The RLT rows (2.3) of the lifted products, for the bounds of the current node.
 *
 * <p>For a corner (a, b) of the box of (x, y), the sign of (x - a)(y - b) is known, so the plane bx
 * + ay - ab lies under X = xy for the corners (l, l) and (u, u), and over it for the other two. For
 * a square these are the tangents at the bounds and the secant. Only a side that some row pushes X
 * against is kept.
 */
final class Envelopes {
  /** Some row gains from a smaller X, so the planes under the product matter. */
  static final int UNDER = 1;

  /** Some row gains from a larger X. */
  static final int OVER = 2;

  /** A plane with a larger coefficient would cost the LP more accuracy than it adds strength. */
  private static final double LARGEST_CORNER = 1e9;

  /** The relative error of a plane's constant. */
  private static final double ROUNDING = 4e-16;

  private static final int CORNERS = 4;

  /** For how many nodes an unused plane stays at first. */
  private static final int MAX_AGE = 16;

  /** A product counts as at least this large, so that its tolerance is never zero. */
  private static final double LEAST_PRODUCT = 1e-3;

  private final LinearProgram lp;
  private final Products products;
  private final Box box;
  private final List<@Nullable LpRow> planes = new ArrayList<>();
  private final List<LpRow> lpRows = new ArrayList<>();
  private int[] sides = new int[0];

  Envelopes(LinearProgram lp, Products products, Box box) {
    this.lp = lp;
    this.products = products;
    this.box = box;
  }

  /** Returns every plane that has been in the LP. */
  List<LpRow> lpRows() {
    return lpRows;
  }

  boolean needs(int product, int side) {
    return product < sides.length && (sides[product] & side) != 0;
  }

  /** Notes that a row pushes a product against these sides. */
  void need(int product, int side) {
    if (product >= sides.length) {
      sides = Arrays.copyOf(sides, 2 * product + 8);
    }
    sides[product] |= side;
  }

  /** Rewrites a product's planes after a change of bounds, and if {@code all} adds the others. */
  void refresh(int product, boolean all) {
    while (planes.size() < CORNERS * (product + 1)) {
      planes.add(null);
    }
    for (int corner = 0; corner < CORNERS; corner++) {
      LpRow lpRow = planes.get(CORNERS * product + corner);
      if ((lpRow != null && lpRow.isInLp()) || (all && isWanted(product, corner))) {
        Row row = plane(product, corner);
        if (row != null) {
          lpRow(product, corner, row).take(lp, row);
        } else if (lpRow != null) {
          lpRow.leave(lp);
        }
      }
    }
  }

  /** Returns the numbers of the planes that are not basic. */
  int[] tight() {
    int[] tight = new int[lpRows.size()];
    int count = 0;
    for (int k = 0; k < planes.size(); k++) {
      LpRow plane = planes.get(k);
      if (plane != null && plane.status(lp) != BasisStatus.BASIC) {
        tight[count++] = k;
      }
    }
    return Arrays.copyOf(tight, count);
  }

  /**
   * Puts the plane of a number into the LP, and returns its index there, or -1 if there is none
   * now.
   */
  int restore(int number) {
    LpRow known = planes.get(number);
    if (known != null && known.isInLp()) {
      return known.index();
    }
    Row row = plane(number / CORNERS, number % CORNERS);
    if (row == null) {
      return -1;
    }
    LpRow lpRow = lpRow(number / CORNERS, number % CORNERS, row);
    lpRow.take(lp, row);
    return lpRow.index();
  }

  /** Adds the planes that a point violates, and returns their number. */
  int separate(double[] point) {
    int added = 0;
    for (int product = 0; product < planes.size() / CORNERS; product++) {
      double x = point[products.left(product)];
      double y = point[products.right(product)];
      double lifted = point[box.size() + product];
      double tolerance = LiftedLp.VIOLATION * Math.max(LEAST_PRODUCT, Math.abs(lifted));
      int first = lifted < x * y ? 0 : 2;
      for (int corner = first; corner < first + 2; corner++) {
        LpRow lpRow = planes.get(CORNERS * product + corner);
        if (Math.abs(lifted - x * y) <= tolerance
            || (lpRow != null && lpRow.isInLp())
            || !isWanted(product, corner)) {
          continue;
        }
        double a = cornerOfLeft(product, corner);
        double b = cornerOfRight(product, corner);
        double excess = (corner < 2 ? 1 : -1) * (b * x + a * y - a * b - lifted);
        Row row = excess > tolerance ? plane(product, corner) : null;
        if (row != null) {
          lpRow(product, corner, row).recall(lp, row);
          added++;
        }
      }
    }
    return added;
  }

  private boolean isWanted(int product, int corner) {
    boolean secondSecant = corner == 3 && products.left(product) == products.right(product);
    return !secondSecant && needs(product, corner < 2 ? UNDER : OVER);
  }

  private LpRow lpRow(int product, int corner, Row row) {
    LpRow lpRow = planes.get(CORNERS * product + corner);
    if (lpRow == null) {
      lpRow = new LpRow(row, MAX_AGE);
      planes.set(CORNERS * product + corner, lpRow);
      lpRows.add(lpRow);
    }
    return lpRow;
  }

  /** Returns a corner's plane, or null if it is unusable or no more than a bound on X. */
  private @Nullable Row plane(int product, int corner) {
    int left = products.left(product);
    int right = products.right(product);
    double a = cornerOfLeft(product, corner);
    double b = cornerOfRight(product, corner);
    if (!(Math.abs(a) <= LARGEST_CORNER && Math.abs(b) <= LARGEST_CORNER) || (a == 0 && b == 0)) {
      return null;
    }
    int column = box.size() + product;
    double error = ROUNDING * Math.abs(a * b);
    int[] columns;
    double[] values;
    if (left == right) {
      columns = new int[] {column, left};
      values = new double[] {1, -(a + b)};
      error += corner < 2 ? 0 : ROUNDING * Math.abs(a + b) * Math.max(-a, b);
    } else {
      columns = new int[] {column, left, right};
      values = new double[] {1, -b, -a};
    }
    return corner < 2
        ? new Row(columns, values, -a * b - error, Double.POSITIVE_INFINITY, false)
        : new Row(columns, values, Double.NEGATIVE_INFINITY, -a * b + error, false);
  }

  private double cornerOfLeft(int product, int corner) {
    return coordinate(products.left(product), corner % 2 == 0, products.right(product));
  }

  private double cornerOfRight(int product, int corner) {
    return coordinate(products.right(product), corner == 0 || corner == 3, products.left(product));
  }

  /** Where the other factor is fixed, (x - a)(y - b) is zero for any a, so no bound is needed. */
  private double coordinate(int variable, boolean low, int other) {
    if (variable != other && box.width(other) == 0 && box.width(variable) > 0) {
      return 0;
    }
    return low ? box.lower()[variable] : box.upper()[variable];
  }
}
