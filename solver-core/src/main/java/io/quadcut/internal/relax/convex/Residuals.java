package io.quadcut.internal.relax.convex;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * The continuous variables that occur in one linear row only, which is an equation: the residuals
 * of a fit, or the exposures to factors.
 */
public final class Residuals {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final Problem problem;
  private final int[] rows;

  /** Finds those of a problem. */
  public Residuals(Problem problem) {
    this.problem = problem;
    rows = new int[problem.size()];
    Arrays.fill(rows, NONE);
    for (int r = 0; r < problem.constraints().size(); r++) {
      Constraint row = problem.constraints().get(r);
      Expression body = row.body();
      Watch.step(1 + body.linearCount());
      for (int k = 0; body.isLinear() && k < body.linearCount(); k++) {
        int j = body.linearIndex(k);
        rows[j] = rows[j] == NONE && row.isEquation() && !problem.isInteger(j) ? r : SEVERAL;
      }
    }
  }

  /** Returns the index of a variable's equation, or a negative number if it is no residual. */
  public int rowOf(int variable) {
    return rows[variable];
  }

  public Constraint equation(int variable) {
    return problem.constraints().get(rows[variable]);
  }

  /** Returns a residual's coefficient in its equation. */
  public double coefficient(int variable) {
    Expression body = equation(variable).body();
    int k = 0;
    while (body.linearIndex(k) != variable) {
      k++;
    }
    return body.linearCoefficient(k);
  }

  /** Returns the value that its equation gives a residual, from the other entries of a point. */
  public double value(int variable, double[] point) {
    Constraint row = equation(variable);
    double rest = row.lower();
    double own = 1;
    for (int k = 0; k < row.body().linearCount(); k++) {
      if (row.body().linearIndex(k) == variable) {
        own = row.body().linearCoefficient(k);
      } else {
        rest -= row.body().linearCoefficient(k) * point[row.body().linearIndex(k)];
      }
    }
    return rest / own;
  }

  /** Returns about the range that its equation gives a residual within a box. */
  public Interval range(int variable, Box box) {
    Constraint row = equation(variable);
    double own = coefficient(variable);
    Interval rest = box.range(row.body().linearPart().minus(problem.variable(variable).times(own)));
    double first = (row.lower() - rest.lower()) / own;
    double second = (row.lower() - rest.upper()) / own;
    return new Interval(Math.min(first, second), Math.max(first, second));
  }

  /** Counts a variable as no residual from now on. */
  public void exclude(int variable) {
    rows[variable] = SEVERAL;
  }
}
