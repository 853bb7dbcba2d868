package io.quadcut.internal.problem;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.model.FunctionRow;

/**
 * The term weight z f(x / z) of a row, where x and z are each a multiple of a column plus a
 * constant. Without a scale, z is 1.
 */
public record Curve(UnivariateFunction f, double weight, Input x, Input z) {
  /** A derivative counts as at most this large, as at the end of a root's domain. */
  private static final double STEEPEST = 1e12;

  /** A scale counts as at least this large in derivatives. */
  private static final double LEAST_SCALE = 1e-12;

  /** The number offset + unit times a column, or the offset alone for the column -1. */
  public record Input(int column, double unit, double offset) {
    double at(double[] point) {
      return offset + move(point);
    }

    double move(double[] step) {
      return column < 0 ? 0 : unit * step[column];
    }
  }

  /** Returns minus the function of a row. */
  static Curve of(FunctionRow row) {
    return new Curve(
        row.function(),
        -1,
        new Input(row.argument(), 1, 0),
        new Input(row.scale(), 1, row.isScaled() ? 0 : 1));
  }

  public double value(double[] point) {
    return weight * FunctionRow.value(f, x.at(point), z.at(point));
  }

  /** Returns the derivative in the column of x. */
  public double slopeInX(double[] point) {
    return weight * x.unit * limited(f.derivative(ratio(point)));
  }

  /** Returns the derivative in the column of z. */
  public double slopeInZ(double[] point) {
    double t = ratio(point);
    return weight * z.unit * limited(f.value(t) - t * limited(f.derivative(t)));
  }

  /** Returns the h for which the Hessian in x and z is h (1, -t)(1, -t)', where t is the ratio. */
  public double bend(double[] point) {
    return weight * limited(f.secondDerivative(ratio(point)) / Math.max(LEAST_SCALE, z.at(point)));
  }

  /** Returns the term of second order for a step from a point. */
  public double secondOrder(double[] point, double[] step) {
    double move = x.move(step) - ratio(point) * z.move(step);
    return bend(point) * move * move / 2;
  }

  public double ratio(double[] point) {
    return f.domain().clamp(x.at(point) / Math.max(LEAST_SCALE, z.at(point)));
  }

  private static double limited(double value) {
    return Double.isNaN(value) ? 0 : Math.max(-STEEPEST, Math.min(STEEPEST, value));
  }
}
