package io.quadcut.internal.postsolve;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;

/** The slopes and the sizes of one function after another, at one point. */
final class Gradient {
  private final Problem problem;
  private final double[] point;
  private final double[] slopes;
  private final double[] magnitudes;
  private final boolean[] listed;
  private final int[] variables;
  private int size;
  private double curvature;
  private double continuousCurvature;
  private double productMagnitude;
  private double roundedMagnitude;

  Gradient(Problem problem, double[] point) {
    this.problem = problem;
    this.point = point;
    slopes = new double[point.length];
    magnitudes = new double[point.length];
    listed = new boolean[point.length];
    variables = new int[point.length];
  }

  void measure(Expression function) {
    while (size > 0) {
      slopes[variables[--size]] = 0;
      magnitudes[variables[size]] = 0;
      listed[variables[size]] = false;
    }
    curvature = 0;
    continuousCurvature = 0;
    productMagnitude = 0;
    roundedMagnitude = 0;
    for (int k = 0; k < function.linearCount(); k++) {
      double a = function.linearCoefficient(k);
      add(function.linearIndex(k), a);
      roundedMagnitude += Exact.isWhole(a) ? 0 : Math.abs(a * point[function.linearIndex(k)]);
    }
    for (int k = 0; k < function.productCount(); k++) {
      int i = function.productLeft(k);
      int j = function.productRight(k);
      double q = function.productCoefficient(k);
      add(i, q * point[j]);
      add(j, q * point[i]);
      productMagnitude += Math.abs(q * point[i] * point[j]);
      roundedMagnitude += Exact.isWhole(q) ? 0 : Math.abs(q * point[i] * point[j]);
      curvature = Math.max(curvature, Math.abs(q));
      if (!problem.isInteger(i) && !problem.isInteger(j)) {
        continuousCurvature = Math.max(continuousCurvature, Math.abs(q));
      }
    }
  }

  /** Returns the number of the function's variables. */
  int size() {
    return size;
  }

  int variable(int k) {
    return variables[k];
  }

  /** Returns the magnitude of the slope in the k-th of them. */
  double slope(int k) {
    return Math.abs(slopes[variables[k]]);
  }

  /** Returns the sum of the magnitudes of the terms that hold the k-th. */
  double termMagnitude(int k) {
    return magnitudes[variables[k]];
  }

  /** Returns the largest coefficient of a product. */
  double curvature() {
    return curvature;
  }

  /** Returns the largest coefficient of a product of continuous variables. */
  double continuousCurvature() {
    return continuousCurvature;
  }

  /** Returns the sum of the products' magnitudes. */
  double productMagnitude() {
    return productMagnitude;
  }

  /** Returns the same for the terms whose coefficients are not whole, and so may be rounded. */
  double roundedMagnitude() {
    return roundedMagnitude;
  }

  private void add(int j, double slope) {
    if (!listed[j]) {
      listed[j] = true;
      variables[size++] = j;
    }
    slopes[j] += slope;
    magnitudes[j] += Math.abs(slope * point[j]);
  }
}
