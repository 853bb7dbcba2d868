package io.quadcut.internal.run;

import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;

/**
 * Bounds for each variable, by index. The arrays are changed in place by whoever owns the box.
 *
 * @param lower the lower bounds
 * @param upper the upper bounds
 */
public record Box(double[] lower, double[] upper) {
  /** Returns the bounds that a model declares. */
  public static Box of(Model model) {
    int size = model.variables().size();
    Box box = new Box(new double[size], new double[size]);
    for (Variable variable : model.variables()) {
      box.lower[variable.index()] = variable.lower();
      box.upper[variable.index()] = variable.upper();
    }
    return box;
  }

  public int size() {
    return lower.length;
  }

  public double width(int variable) {
    return upper[variable] - lower[variable];
  }

  public Box copy() {
    return new Box(lower.clone(), upper.clone());
  }

  /** Takes over the bounds of a box of the same size. */
  public void set(Box other) {
    System.arraycopy(other.lower, 0, lower, 0, lower.length);
    System.arraycopy(other.upper, 0, upper, 0, upper.length);
  }

  /** Returns whether some lower bound passes its upper bound. */
  public boolean isEmpty() {
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j]) {
        return true;
      }
    }
    return false;
  }

  /** Returns the range of a form, rounded outward unless it is a plain variable. */
  public Interval range(LinearForm form) {
    if (form instanceof Variable variable) {
      return new Interval(lower[variable.index()], upper[variable.index()]);
    }
    return new Interval(least(form, 1), -least(form, -1));
  }

  /** Returns the least value of the product of two variables, rounded down. */
  public double productLower(int left, int right) {
    if (left == right && lower[left] <= 0 && upper[left] >= 0) {
      return 0;
    }
    double same = Math.min(times(lower[left], lower[right]), times(upper[left], upper[right]));
    double mixed = Math.min(times(lower[left], upper[right]), times(upper[left], lower[right]));
    return roundDown(Math.min(same, mixed));
  }

  /** Returns the greatest value of the product of two variables, rounded up. */
  public double productUpper(int left, int right) {
    double same = Math.max(times(lower[left], lower[right]), times(upper[left], upper[right]));
    double mixed = Math.max(times(lower[left], upper[right]), times(upper[left], lower[right]));
    return -roundDown(-Math.max(same, mixed));
  }

  private double least(LinearForm form, int sign) {
    double sum = sign * form.constant();
    double magnitude = Math.abs(sum);
    for (int k = 0; k < form.linearCount(); k++) {
      double coefficient = sign * form.linearCoefficient(k);
      double term = coefficient * (coefficient > 0 ? lower : upper)[form.linearIndex(k)];
      sum += term;
      magnitude += Math.abs(term);
    }
    return sum - Tolerances.ROUNDING * magnitude;
  }

  /** Multiplies bounds, for which zero times infinity is zero. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /** A whole product is taken to be exact, so that products of integers keep whole bounds. */
  private static double roundDown(double product) {
    return product == (int) product ? product : Math.nextDown(product);
  }
}
