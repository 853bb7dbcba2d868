package io.quadcut.internal.postsolve;

import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Carries points and expressions between the user's model and the presolved one.
 *
 * @param user the model as the user built it
 * @param lowered the same with plain quadratic constraints only
 * @param presolved the reduction of that
 */
public record Translation(Model user, Lowered lowered, Presolved presolved) {
  /** Maps a presolved point back, with its integers rounded and its values within their bounds. */
  Solution toUser(double[] point) {
    double[] input = presolved.toInput(presolved.problem().tidied(point));
    return new Solution(user, lowered.toUser(Variables.tidied(lowered.model().variables(), input)));
  }

  /** Returns the value of a user's expression at a presolved point, which is taken as it is. */
  double value(Expression expression, double[] point) {
    return lowered.value(expression, presolved.toInput(point));
  }

  /** Maps a solution to the presolved model. */
  public double[] fromUser(Solution solution) {
    if (solution.model().variables().size() != user.variables().size()) {
      throw new IllegalArgumentException("the solution is not one of the model " + user.name());
    }
    return presolved.fromInput(lowered.fromUser(solution.toArray()));
  }

  /** Maps the model's own starting values, with NaN where there is none. */
  public double[] start() {
    double[] point = new double[lowered.model().variables().size()];
    Arrays.fill(point, Double.NaN);
    for (Map.Entry<Variable, Double> entry : lowered.model().start().entrySet()) {
      point[entry.getKey().index()] = entry.getValue();
    }
    return presolved.fromInput(point);
  }

  /** Returns a user's expression in the presolved variables, or null if it is not quadratic. */
  public @Nullable Expression translate(Expression own) {
    if (!user.owns(own)) {
      throw new IllegalArgumentException("an expression has the variables of another model");
    }
    Expression expression = lowered.translate(own);
    return expression == null ? null : presolved.translate(expression);
  }
}
