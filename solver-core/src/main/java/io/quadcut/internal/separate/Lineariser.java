package io.quadcut.internal.separate;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a quadratic inequality into a row that the LP can bear. Every step only weakens it. */
public final class Lineariser {
  /** A coefficient this small against the largest is removed, over its column's bounds. */
  private static final double TINY = 1e-7;

  /** A row that must keep a coefficient this small against the largest is not used. */
  private static final double UNBEARABLE = 1e-10;

  /** Covers the rounding error of the generator and of this class, against the terms' size. */
  private static final double SAFETY = 1e-12;

  /** A larger coefficient stays, however narrow its column is. */
  private static final double LARGEST_REMOVED = 1e-4;

  private final LiftedLp lp;
  private double[] dense = new double[0];

  /** The sizes of all that has been added to each column. */
  private double[] gross = new double[0];

  private int[] touched = new int[16];
  private int count;
  private double side;
  private double scale;

  /** The products that planes have replaced, while a row is derived. */
  private @Nullable List<Derivation> planes;

  public Lineariser(LiftedLp lp) {
    this.lp = lp;
  }

  /**
   * Returns a row, with its largest coefficient in [1, 2), that follows from sign times body &le;
   * limit within a box; or null if there is none. The body has no constant.
   */
  public @Nullable Row linearise(Expression body, int sign, double limit, Box box, boolean global) {
    Watch.step(1 + body.linearCount() + body.productCount());
    if (dense.length < lp.columnCount()) {
      dense = new double[2 * lp.columnCount()];
      gross = new double[dense.length];
    }
    count = 0;
    side = limit;
    for (int k = 0; k < body.linearCount(); k++) {
      add(body.linearIndex(k), sign * body.linearCoefficient(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      addProduct(body.productLeft(k), body.productRight(k), sign * body.productCoefficient(k), box);
    }
    Arrays.sort(touched, 0, count);
    Row row = Double.isFinite(side) ? collect(box, global) : null;
    for (int k = 0; k < count; k++) {
      dense[touched[k]] = 0;
      gross[touched[k]] = 0;
    }
    return row;
  }

  /**
   * Returns the derivation of the row that one side of a cut has just given, from that of the cut.
   */
  public Derivation derive(Constraint cut, int sign, Box box, Derivation derivation) {
    List<Derivation> parts = new ArrayList<>();
    parts.add(cut.isEquation() ? derivation.times(-sign) : derivation);
    planes = parts;
    linearise(cut.body(), sign, sign > 0 ? cut.upper() : -cut.lower(), box, false);
    planes = null;
    return Derivation.sum(parts).times(scale);
  }

  private void addProduct(int i, int j, double coefficient, Box box) {
    int product = lp.products().find(i, j);
    double x = lp.point()[i];
    double y = lp.point()[j];
    if (i == j && lp.problem().variable(i).isBinary()) {
      add(i, coefficient);
    } else if (product >= 0) {
      add(box.size() + product, coefficient);
    } else if (i == j && coefficient > 0) {
      addPlane(i, j, coefficient, x, x, 0);
    } else {
      // The error of the plane at the corner (a, b) is (x - a)(y - b), of the coefficient's sign.
      double first = coefficient > 0 ? box.lower()[j] : box.upper()[j];
      double second = coefficient > 0 ? box.upper()[j] : box.lower()[j];
      double lowError = Math.abs((x - box.lower()[i]) * (y - first));
      double highError = Math.abs((x - box.upper()[i]) * (y - second));
      if (lowError <= highError || Double.isNaN(highError)) {
        addPlane(i, j, coefficient, box.lower()[i], first, 1);
      } else {
        addPlane(i, j, coefficient, box.upper()[i], second, -1);
      }
    }
  }

  /** Replaces the product by bx + ay - ab. The sign of x - a is given, or 0 for a tangent. */
  private void addPlane(int i, int j, double coefficient, double a, double b, int sign) {
    if (planes != null) {
      LinearForm left = lp.problem().variable(i).minus(a);
      LinearForm right = lp.problem().variable(j).minus(b).times(sign * Math.signum(coefficient));
      planes.add(
          (sign == 0 ? Derivation.square(left) : Derivation.product(left.times(sign), right))
              .times(Math.abs(coefficient)));
    }
    add(i, coefficient * b);
    add(j, coefficient * a);
    side += coefficient * a * b + SAFETY * Math.abs(coefficient * a * b);
  }

  private void add(int column, double value) {
    if (count == touched.length) {
      touched = Arrays.copyOf(touched, 2 * count);
    }
    touched[count++] = column;
    dense[column] += value;
    gross[column] += Math.abs(value);
  }

  private @Nullable Row collect(Box box, boolean global) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(dense[touched[k]]));
    }
    int[] columns = new int[count];
    double[] values = new double[count];
    int size = 0;
    scale = largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    double upper = side * scale;
    double magnitude = Math.abs(upper);
    for (int k = 0; k < count; k++) {
      int column = touched[k];
      double value = dense[column] * scale;
      if (k > 0 && touched[k - 1] == column) {
        continue;
      }
      double low = lp.columnLower(box, column);
      double high = lp.columnUpper(box, column);
      double reach = Math.max(-low, high);
      // Terms that cancel, as x^2 and x of a binary do, leave their errors behind, which the scale
      // magnifies.
      double cancelled = gross[column] * scale - Math.abs(value);
      magnitude += Math.abs(cancelled * lp.point()[column]);
      upper += Double.isFinite(reach) ? Tolerances.LAST_PLACE * cancelled * reach : 0;
      if (value == 0) {
        continue;
      }
      double least = value * (value > 0 ? low : high);
      boolean negligible = Math.abs(value) * Math.min(1e3, high - low) < TINY;
      if (Double.isFinite(least)
          && (low == high || (negligible && Math.abs(value) < LARGEST_REMOVED))) {
        upper -= least;
        magnitude += Math.abs(least);
      } else if (Math.abs(value) < UNBEARABLE) {
        return null;
      } else {
        columns[size] = column;
        values[size++] = value;
        magnitude += Math.abs(value * lp.point()[column]);
        upper += Double.isFinite(reach) ? Tolerances.LAST_PLACE * Math.abs(value) * reach : 0;
      }
    }
    return new Row(
        Arrays.copyOf(columns, size),
        Arrays.copyOf(values, size),
        Double.NEGATIVE_INFINITY,
        upper + SAFETY * magnitude,
        global);
  }
}
