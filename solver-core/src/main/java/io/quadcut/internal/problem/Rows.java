package io.quadcut.internal.problem;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.stop.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Quadratic rows in flat arrays, some with a {@link Curve}. The objective follows the constraints,
 * as the row {@link #count}. The terms of row r lie from start[r] to start[r + 1].
 */
public final class Rows {
  /** The work of evaluating a function, in multiplications. */
  private static final int CURVE_WORK = 20;

  public final int count;
  public final double[] lower;
  public final double[] upper;
  public final double[] constant;
  public final int[] linearStart;
  public final int[] index;
  public final double[] coefficient;
  public final int[] productStart;
  public final int[] left;
  public final int[] right;
  public final double[] weight;

  public final @Nullable Curve[] curves;
  private int curveCount;
  private int rowsAdded;
  private int linearAdded;
  private int productsAdded;

  /** Makes room for the rows, which are then added in order. */
  public Rows(int count, int linearCapacity, int productCapacity) {
    this.count = count;
    lower = new double[count + 1];
    upper = new double[count + 1];
    constant = new double[count + 1];
    linearStart = new int[count + 2];
    index = new int[linearCapacity];
    coefficient = new double[linearCapacity];
    productStart = new int[count + 2];
    left = new int[productCapacity];
    right = new int[productCapacity];
    weight = new double[productCapacity];
    curves = new Curve[count + 1];
  }

  public static Rows of(Problem problem) {
    int linear = problem.objective().linearCount();
    int products = problem.objective().productCount();
    for (Constraint constraint : problem.constraints()) {
      linear += constraint.body().linearCount();
      products += constraint.body().productCount();
    }
    Rows rows =
        new Rows(
            problem.constraints().size() + problem.functionRows().size(),
            linear + problem.functionRows().size(),
            products);
    for (Constraint constraint : problem.constraints()) {
      rows.add(constraint.body(), constraint.lower(), constraint.upper());
    }
    for (FunctionRow row : problem.functionRows()) {
      rows.addLinear(row.result(), 1);
      rows.addCurve(Curve.of(row));
      rows.endRow(
          0,
          row.hasSide(1) ? 0 : Double.NEGATIVE_INFINITY,
          row.hasSide(-1) ? 0 : Double.POSITIVE_INFINITY);
    }
    rows.add(problem.objective(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    return rows;
  }

  public void addLinear(int variable, double value) {
    index[linearAdded] = variable;
    coefficient[linearAdded++] = value;
  }

  public void addProduct(int first, int second, double value) {
    left[productsAdded] = first;
    right[productsAdded] = second;
    weight[productsAdded++] = value;
  }

  public void addCurve(Curve curve) {
    curves[rowsAdded] = curve;
    curveCount++;
  }

  public int curveCount() {
    return curveCount;
  }

  /** Makes a row of the terms added since the last one. */
  public void endRow(double offset, double least, double most) {
    constant[rowsAdded] = offset;
    lower[rowsAdded] = least;
    upper[rowsAdded++] = most;
    linearStart[rowsAdded] = linearAdded;
    productStart[rowsAdded] = productsAdded;
  }

  /** Returns the number of rows and terms, which is the work of one evaluation. */
  public int size() {
    return rowsAdded + linearAdded + productsAdded + CURVE_WORK * curveCount;
  }

  public boolean isLinear(int row) {
    return productStart[row] == productStart[row + 1] && curves[row] == null;
  }

  public double value(int row, double[] point) {
    double value = constant[row];
    for (int k = linearStart[row]; k < linearStart[row + 1]; k++) {
      value += coefficient[k] * point[index[k]];
    }
    Curve curve = curves[row];
    return value + products(row, point) + (curve == null ? 0 : curve.value(point));
  }

  /** Returns the sum of a row's products alone. */
  public double products(int row, double[] point) {
    double value = 0;
    for (int k = productStart[row]; k < productStart[row + 1]; k++) {
      value += weight[k] * point[left[k]] * point[right[k]];
    }
    return value;
  }

  public double objective(double[] point) {
    return value(count, point);
  }

  /** Returns by how much a value misses the row's sides, relative to max(1, |side|). */
  public double violation(int row, double value) {
    if (value > upper[row]) {
      return (value - upper[row]) / Math.max(1, Math.abs(upper[row]));
    }
    return value >= lower[row] ? 0 : (lower[row] - value) / Math.max(1, Math.abs(lower[row]));
  }

  /** Returns the largest violation of a constraint, or NaN if a row has no value. */
  public double violation(double[] point) {
    double worst = 0;
    for (int row = 0; row < count; row++) {
      // A function's value is rounded in proportion to its size.
      double unit = curves[row] == null ? 1 : Math.max(1, Math.abs(point[index[linearStart[row]]]));
      worst = Math.max(worst, violation(row, value(row, point)) / unit);
    }
    return worst;
  }

  private void add(Expression body, double least, double most) {
    Watch.step(1 + body.linearCount() + body.productCount());
    for (int k = 0; k < body.linearCount(); k++) {
      addLinear(body.linearIndex(k), body.linearCoefficient(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      addProduct(body.productLeft(k), body.productRight(k), body.productCoefficient(k));
    }
    endRow(body.constant(), least, most);
  }
}
