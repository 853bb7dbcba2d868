package io.quadcut.internal.relax.interval;

import io.quadcut.function.Range;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Bounds a form plus weighted squares of forms over the box, where other forms keep within sides.
 *
 * <p>For any multipliers, w r^2 is at least 2 y r - y^2 / w, and a row's 2 y (r - side) is not
 * positive if y has the side's sign. The sum of those is linear, and its least value over the box
 * is the bound. Good multipliers come from minimising the squared distances of the forms to their
 * sides, by Newton's steps; no error in that can make the bound wrong.
 */
final class ConvexModel {
  private static final int STEPS = 12;
  private static final int HALVINGS = 12;

  /** A row that is missed by its whole spread costs this many times the objective's. */
  private static final double ROW_PENALTY = 1e4;

  private static final double RIDGE = 1e-12;
  private static final double ROUNDING = 1e-15;

  private final AffineForm linear;
  private final List<Term> terms = new ArrayList<>();
  private final int size;

  /** The minimiser of the model, in [-1, 1]. */
  final double[] point;

  /** A weight times the squared distance of a form, as far as its error allows, from some sides. */
  private record Term(AffineForm form, double weight, Range sides, boolean isRow) {
    double excess(double[] d) {
      double value = form.at(d);
      return Math.max(0, value - form.error() - sides.upper())
          + Math.min(0, value + form.error() - sides.lower());
    }
  }

  ConvexModel(AffineForm linear) {
    this.linear = linear;
    size = linear.slopes().length;
    point = new double[size];
  }

  void addSquare(double weight, AffineForm residual) {
    if (Double.isFinite(residual.error())) {
      terms.add(new Term(residual, weight, new Range(0, 0), false));
    }
  }

  /** Adds a row, given about how much the objective varies over the box. */
  void addRow(AffineForm body, Range sides, double spread) {
    double weight = ROW_PENALTY * spread / (body.radius() * body.radius());
    if (weight > 0 && Double.isFinite(weight)) {
      terms.add(new Term(body, weight, sides, true));
    }
  }

  /** Returns the bound, or minus infinity. */
  double minimise() {
    for (int step = 0; step < STEPS && descend(); step++) {
      // Each step may free or fix variables, and meet other sides.
    }
    double bound = linear.centre() - linear.error();
    double magnitude = Math.abs(linear.centre()) + linear.radius();
    double[] slopes = linear.slopes().clone();
    for (Term term : terms) {
      double y = term.weight * term.excess(point);
      if (y != 0) {
        double distance = term.form.centre() - (y > 0 ? term.sides.upper() : term.sides.lower());
        double price = term.isRow ? 0 : y * y / term.weight;
        bound += 2 * y * distance - 2 * Math.abs(y) * term.form.error() - price;
        magnitude += 2 * Math.abs(y) * (Math.abs(distance) + term.form.radius()) + price;
        for (int j = 0; j < size; j++) {
          slopes[j] += 2 * y * term.form.slopes()[j];
        }
      }
    }
    for (double slope : slopes) {
      bound -= Math.abs(slope);
    }
    bound -= ROUNDING * (terms.size() + size + 4) * magnitude + Double.MIN_NORMAL;
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** Returns how much each variable moves the terms over the box. */
  double[] influences() {
    double[] influences = new double[size];
    for (int j = 0; j < size; j++) {
      influences[j] = Math.abs(linear.slopes()[j]);
      for (Term term : terms) {
        double reach =
            Math.abs(term.excess(point))
                + (term.isRow ? term.form.radius() / ROW_PENALTY : term.form.radius());
        influences[j] += term.weight * reach * Math.abs(term.form.slopes()[j]);
      }
    }
    return influences;
  }

  private boolean descend() {
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1, true, linear.slopes());
    for (Term term : terms) {
      double excess = term.excess(point);
      double[] slopes = term.form.slopes();
      for (int i = 0; excess != 0 && i < size; i++) {
        gradient.add(i, 0, 2 * term.weight * excess * slopes[i]);
        for (int j = 0; j < size; j++) {
          hessian.add(i, j, 2 * term.weight * slopes[i] * slopes[j]);
        }
      }
    }
    for (int i = 0; i < size; i++) {
      boolean isHeld = Math.abs(point[i]) == 1 && point[i] * gradient.get(i) <= 0;
      for (int j = 0; isHeld && j < size; j++) {
        hessian.set(i, j, 0);
        hessian.set(j, i, 0);
      }
      gradient.set(i, isHeld ? 0 : gradient.get(i));
      double ridge = RIDGE * hessian.get(i, i) + Math.abs(gradient.get(i)) / ROW_PENALTY;
      hessian.add(i, i, ridge > 0 ? ridge : 1);
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    return size > 0 && CommonOps_DDRM.solve(hessian, gradient, step) && move(step.getData());
  }

  /**
   * Tries the whole step within the box, then the part up to the first bound, then shorter ones.
   */
  private boolean move(double[] step) {
    double before = value(point);
    double inside = 1;
    for (int j = 0; j < size; j++) {
      double room = 1 + point[j] * Math.signum(step[j]);
      inside = room > 0 ? Math.min(inside, room / Math.abs(step[j]) * (1 + RIDGE)) : inside;
    }
    double[] trial = new double[size];
    for (int k = 0; k <= HALVINGS; k++) {
      double length = k == 0 ? 1 : Math.scalb(inside, 2 - 2 * k);
      for (int j = 0; j < size; j++) {
        trial[j] = Math.max(-1, Math.min(1, point[j] - length * step[j]));
      }
      if (value(trial) < before - RIDGE * Math.abs(before)) {
        System.arraycopy(trial, 0, point, 0, size);
        return true;
      }
    }
    return false;
  }

  private double value(double[] d) {
    double value = linear.at(d) - linear.centre();
    for (Term term : terms) {
      double excess = term.excess(d);
      value += term.weight * excess * excess;
    }
    return value;
  }
}
