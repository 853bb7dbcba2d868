package io.quadcut.internal.problem;

import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;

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
    return leastProduct(lower[left], upper[left], lower[right], upper[right]);
  }

  /** Returns the greatest value of the product of two variables, rounded up. */
  public double productUpper(int left, int right) {
    return 0 - leastProduct(-upper[left], -lower[left], lower[right], upper[right]);
  }

  /** Returns the largest magnitude of a variable. */
  public double reach(int variable) {
    return Math.max(-lower[variable], upper[variable]);
  }

  private double least(LinearForm form, int sign) {
    AccurateSum sum = new AccurateSum().add(sign * form.constant());
    for (int k = 0; k < form.linearCount(); k++) {
      double coefficient = sign * form.linearCoefficient(k);
      sum.add(coefficient, (coefficient > 0 ? lower : upper)[form.linearIndex(k)]);
    }
    return sum.lower();
  }

  private static double leastProduct(double a, double b, double c, double d) {
    return Math.min(
        Math.min(Outward.productDown(a, c), Outward.productDown(b, d)),
        Math.min(Outward.productDown(a, d), Outward.productDown(b, c)));
  }

  /** Returns a number that an expression is at least, by its terms one at a time. */
  public double least(Expression e) {
    double sum = range(e.linearPart()).lower();
    for (int k = 0; k < e.productCount(); k++) {
      double weight = e.productCoefficient(k);
      double product =
          weight > 0
              ? productLower(e.productLeft(k), e.productRight(k))
              : productUpper(e.productLeft(k), e.productRight(k));
      sum = Outward.sumDown(sum, Outward.productDown(weight, product));
    }
    return sum;
  }
}
