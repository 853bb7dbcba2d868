package io.quadcut.internal.problem;

import io.quadcut.model.Constraint;

/** By how much budgets of work grow for a large model, whose every step costs more. */
public final class WorkScale {
  /** The budgets are those that suit models of up to this size. */
  private static final double REFERENCE_SIZE = 10_000;

  private WorkScale() {}

  /** Returns the factor for a model, which is at least 1. */
  public static double of(Problem problem) {
    return Math.max(1, size(problem) / REFERENCE_SIZE);
  }

  /** Returns the number of variables, products of the objective, and terms of the rows. */
  public static long size(Problem problem) {
    long size = (long) problem.size() + problem.objective().productCount();
    for (Constraint row : problem.constraints()) {
      size += row.body().linearCount() + row.body().productCount();
    }
    return size;
  }
}
