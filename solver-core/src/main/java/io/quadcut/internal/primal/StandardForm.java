package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Curve;
import io.quadcut.internal.problem.Rows;
import io.quadcut.numerics.SparseVector;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * A restriction as: minimise f(z) subject to c(z) = 0 and bounds. Each free variable is x = centre
 * + scale z, each inequality has a slack, and each row is divided by its largest coefficient. Every
 * variable of a row has a linear term in it, so the linear terms are the Jacobian's pattern.
 */
final class StandardForm {
  /** A wide range says little about a variable's size: the scale is at most this times |x|. */
  private static final double MAX_RELATIVE_SCALE = 100;

  final Rows rows;

  /** The number of variables, slacks included. */
  final int size;

  final double[] lower;
  final double[] upper;

  /** The slack of each row, whose coefficient is -1; or -1 for an equation. */
  final int[] slack;

  /** What each row of the model was divided by, the objective last. */
  final double[] divisor;

  private final Restriction box;
  private final double[] centre;
  private final double[] scale;
  private final int[] column;
  private final SparseVector gradient;
  private int columns;

  /** Centres the form at the start, moved inside its bounds by a margin relative to its scale. */
  StandardForm(Restriction box, double[] start, double margin) {
    this.box = box;
    Rows model = box.rows;
    int variables = box.lower.length;
    centre = new double[variables];
    scale = new double[variables];
    column = new int[variables];
    lower = new double[variables + model.count];
    upper = new double[variables + model.count];
    for (int j = 0; j < variables; j++) {
      addVariable(j, start[j], margin);
    }
    gradient = new SparseVector(variables);
    enlargeLinearVariables();
    int count = 0;
    for (boolean dropped : box.dropped) {
      count += dropped ? 0 : 1;
    }
    int products = model.weight.length;
    rows =
        new Rows(
            count, model.index.length + 2 * products + 2 * model.curveCount() + count, products);
    slack = new int[count];
    Arrays.fill(slack, -1);
    divisor = new double[count + 1];
    for (int row = 0, added = 0; row <= model.count; row++) {
      if (row == model.count || !box.dropped[row]) {
        addRow(row, added++);
      }
    }
    size = columns;
  }

  /** Returns the centre, with each slack as near to its row's value as the margin allows. */
  double[] origin(double margin) {
    double[] z = new double[size];
    for (int row = 0; row < rows.count; row++) {
      int s = slack[row];
      if (s >= 0) {
        double room = margin * Math.min(1, upper[s] - lower[s]);
        z[s] = Math.max(lower[s] + room, Math.min(upper[s] - room, 0));
      }
    }
    return z;
  }

  /** Returns the model's point for z. A variable on a bound of the form is exactly on its own. */
  double[] toModel(double[] z) {
    double[] x = centre.clone();
    for (int j = 0; j < x.length; j++) {
      int k = column[j];
      if (k >= 0) {
        double value = Math.max(box.lower[j], Math.min(box.upper[j], x[j] + scale[j] * z[k]));
        x[j] = z[k] <= lower[k] ? box.lower[j] : z[k] >= upper[k] ? box.upper[j] : value;
      }
    }
    return x;
  }

  private void addVariable(int j, double start, double margin) {
    double least = box.lower[j];
    double most = box.upper[j];
    if (box.isFixed(j)) {
      centre[j] = least;
      column[j] = -1;
      return;
    }
    double value = Math.max(least, Math.min(most, Double.isFinite(start) ? start : 0));
    double magnitude = Math.max(1, Math.abs(value));
    double width = most - least;
    scale[j] = Double.isFinite(width) ? Math.min(width, MAX_RELATIVE_SCALE * magnitude) : magnitude;
    centre[j] = Math.max(least + margin * scale[j], Math.min(most - margin * scale[j], value));
    column[j] = columns++;
  }

  /**
   * Raises the scale of a variable that is in no product and counts for little in each of its rows,
   * such as t in t >= q(x): it has to grow as large as the other terms.
   */
  private void enlargeLinearVariables() {
    Rows model = box.rows;
    double[] share = new double[scale.length];
    for (int row = 0; row < model.count; row++) {
      if (!box.dropped[row]) {
        double largest = collectGradient(row);
        for (int k = 0; k < gradient.size(); k++) {
          int j = gradient.index(k);
          share[j] = Math.max(share[j], Math.abs(gradient.value(k)) / largest);
        }
      }
    }
    for (int k = 0; k < model.weight.length; k++) {
      if (column[model.left[k]] >= 0 && column[model.right[k]] >= 0) {
        share[model.left[k]] = 1;
        share[model.right[k]] = 1;
      }
    }
    for (Curve curve : model.curves) {
      if (curve != null) {
        share[curve.x().column()] = 1;
        share[(curve.z().column() < 0 ? curve.x() : curve.z()).column()] = 1;
      }
    }
    for (int j = 0; j < scale.length; j++) {
      if (column[j] >= 0) {
        if (share[j] > 0) {
          scale[j] = Math.min(box.upper[j] - box.lower[j], scale[j] / share[j]);
        }
        lower[column[j]] = (box.lower[j] - centre[j]) / scale[j];
        upper[column[j]] = (box.upper[j] - centre[j]) / scale[j];
      }
    }
  }

  private void addRow(int row, int target) {
    Rows model = box.rows;
    double largest = collectGradient(row);
    divisor[target] = largest;
    for (int k = 0; k < gradient.size(); k++) {
      // A curve has its own slopes, and needs only the places of its variables.
      boolean isPlace =
          model.curves[row] != null && gradient.index(k) != model.index[model.linearStart[row]];
      rows.addLinear(column[gradient.index(k)], isPlace ? 0 : gradient.value(k) / largest);
    }
    for (int k = model.productStart[row]; k < model.productStart[row + 1]; k++) {
      int i = model.left[k];
      int j = model.right[k];
      if (column[i] >= 0 && column[j] >= 0) {
        rows.addProduct(column[i], column[j], model.weight[k] * scale[i] * scale[j] / largest);
      }
    }
    Curve curve = model.curves[row];
    double held = curve == null ? 0 : curve.value(centre);
    if (curve != null) {
      rows.addCurve(
          new Curve(curve.f(), curve.weight() / largest, input(curve.x()), input(curve.z())));
    }
    double value = model.value(row, centre);
    if (row == model.count) {
      rows.endRow(value / largest, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    } else if (model.lower[row] == model.upper[row]) {
      rows.endRow((value - model.lower[row] - held) / largest, 0, 0);
    } else {
      lower[columns] = (model.lower[row] - value) / largest;
      upper[columns] = (model.upper[row] - value) / largest;
      slack[target] = columns;
      rows.addLinear(columns++, -1);
      rows.endRow(-held / largest + 0.0, 0, 0);
    }
  }

  /** Collects a row's scaled gradient at the centre, and returns its largest coefficient. */
  private double collectGradient(int row) {
    Rows model = box.rows;
    gradient.clear();
    double largest = 0;
    for (int k = model.linearStart[row]; k < model.linearStart[row + 1]; k++) {
      collect(model.index[k], model.coefficient[k]);
    }
    for (int k = model.productStart[row]; k < model.productStart[row + 1]; k++) {
      int i = model.left[k];
      int j = model.right[k];
      collect(i, model.weight[k] * centre[j]);
      collect(j, model.weight[k] * centre[i]);
      largest = Math.max(largest, Math.abs(model.weight[k]) * scale[i] * scale[j]);
    }
    Curve curve = model.curves[row];
    if (curve != null) {
      collect(curve.x().column(), curve.slopeInX(centre));
      if (curve.z().column() >= 0) {
        collect(curve.z().column(), curve.slopeInZ(centre));
      }
    }
    for (int k = 0; k < gradient.size(); k++) {
      largest = Math.max(largest, Math.abs(gradient.value(k)));
    }
    Watch.step(1 + gradient.size() + model.productStart[row + 1] - model.productStart[row]);
    return largest > 0 ? largest : 1;
  }

  private Curve.Input input(Curve.Input own) {
    int j = own.column();
    return j < 0 ? own : new Curve.Input(column[j], scale[j], centre[j]);
  }

  private void collect(int j, double slope) {
    if (column[j] >= 0) {
      gradient.add(j, slope * scale[j]);
    }
  }
}
