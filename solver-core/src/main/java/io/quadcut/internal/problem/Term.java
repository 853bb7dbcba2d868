package io.quadcut.internal.problem;

import io.quadcut.model.Sum;

/** The function of the variables that one column of a relaxation stands for. */
public sealed interface Term {
  /** Returns the least value over a box, rounded down. */
  double lower(Box box);

  /** Returns the greatest value over a box, rounded up. */
  double upper(Box box);

  /** Returns the true value at a point of the variables. */
  double valueAt(double[] point);

  /** Adds a multiple of the term, in a model's variables, to a sum. */
  void addTo(Sum sum, double coefficient, Problem problem);

  /** A variable itself. */
  record Linear(int variable) implements Term {
    @Override
    public double lower(Box box) {
      return box.lower()[variable];
    }

    @Override
    public double upper(Box box) {
      return box.upper()[variable];
    }

    @Override
    public double valueAt(double[] point) {
      return point[variable];
    }

    @Override
    public void addTo(Sum sum, double coefficient, Problem problem) {
      sum.add(coefficient, problem.variable(variable));
    }
  }

  /** The product of two variables, the one of the smaller index first. */
  record Product(int left, int right) implements Term {
    @Override
    public double lower(Box box) {
      return box.productLower(left, right);
    }

    @Override
    public double upper(Box box) {
      return box.productUpper(left, right);
    }

    @Override
    public double valueAt(double[] point) {
      return point[left] * point[right];
    }

    @Override
    public void addTo(Sum sum, double coefficient, Problem problem) {
      sum.add(coefficient, problem.variable(left), problem.variable(right));
    }
  }
}
