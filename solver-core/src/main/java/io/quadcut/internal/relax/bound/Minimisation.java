package io.quadcut.internal.relax.bound;

import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Variables;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A user's model as a plain minimisation over a box, and the way from the user's variables to it.
 *
 * <p>The one reduction is that of a free objective variable which an equation defines. It changes
 * no relaxation, and shows them the true objective. The variable stays, fixed at zero.
 */
final class Minimisation implements UserView {
  private final Model user;
  private final Lowered lowered;
  private final Model model;
  private final Expression[] images;

  /** Rebuilds a lowered model within a box, which must hold all its feasible points. */
  Minimisation(Model user, Lowered lowered, Box box) {
    this.user = user;
    this.lowered = lowered;
    Model plain = lowered.model();
    int row = definingRow(plain);
    int defined = row < 0 ? -1 : plain.objective().linearIndex(0);
    Model.Builder builder = AsWritten.derivedBuilder(plain.name());
    images = new Expression[box.size()];
    for (Variable variable : plain.variables()) {
      int j = variable.index();
      double lower = j == defined ? 0 : box.lower()[j];
      double upper = j == defined ? 0 : box.upper()[j];
      images[j] = Variables.copy(builder, variable, lower, upper);
    }
    plain.functionRows().forEach(builder::requireFunction);
    for (int r = 0; r < plain.constraints().size(); r++) {
      Constraint constraint = plain.constraints().get(r);
      Expression body = constraint.body().substitute(builder::variable);
      if (r == row) {
        double weight = coefficient(body, defined);
        Expression rest = body.minus(images[defined].times(weight));
        images[defined] = rest.minus(constraint.lower()).times(-1 / weight);
      } else {
        builder.require(constraint.name(), body.between(constraint.lower(), constraint.upper()));
      }
    }
    model = builder.minimize(plain.objective().substitute(j -> images[j]).times(sign())).build();
  }

  Model model() {
    return model;
  }

  /** Returns the factor that turns a value of the objective into the user's. */
  double sign() {
    return user.sense() == Sense.MAXIMIZE ? -1 : 1;
  }

  @Override
  public Model original() {
    return user;
  }

  @Override
  public @Nullable Expression translate(Expression own) {
    if (!user.owns(own)) {
      throw new IllegalArgumentException("the expression has a variable of another model");
    }
    Expression expression = lowered.translate(own);
    if (expression == null) {
      return null;
    }
    for (int k = 0; k < expression.productCount(); k++) {
      if (!images[expression.productLeft(k)].isLinear()
          || !images[expression.productRight(k)].isLinear()) {
        return null;
      }
    }
    return expression.substitute(j -> images[j]);
  }

  @Override
  public double value(Expression expression, double[] point) {
    double[] values = new double[images.length];
    Arrays.setAll(values, j -> images[j].valueAt(point));
    return lowered.value(expression, values);
  }

  @Override
  public Optional<Solution> incumbent() {
    return Optional.empty();
  }

  /** Returns the only row of a free variable that is the whole objective, if an equation, or -1. */
  private static int definingRow(Model model) {
    Expression objective = model.objective();
    if (!objective.isLinear() || objective.linearCount() != 1 || !model.functionRows().isEmpty()) {
      return -1;
    }
    Variable t = model.variable(objective.linearIndex(0));
    if (t.isInteger() || Double.isFinite(t.lower()) || Double.isFinite(t.upper())) {
      return -1;
    }
    int found = -1;
    List<Constraint> rows = model.constraints();
    for (int r = 0; r < rows.size(); r++) {
      Expression body = rows.get(r).body();
      for (int k = 0; k < body.productCount(); k++) {
        if (body.productLeft(k) == t.index() || body.productRight(k) == t.index()) {
          return -1;
        }
      }
      if (coefficient(body, t.index()) != 0) {
        if (found >= 0 || !rows.get(r).isEquation() || Double.isInfinite(rows.get(r).lower())) {
          return -1;
        }
        found = r;
      }
    }
    return found;
  }

  private static double coefficient(Expression body, int variable) {
    for (int k = 0; k < body.linearCount(); k++) {
      if (body.linearIndex(k) == variable) {
        return body.linearCoefficient(k);
      }
    }
    return 0;
  }
}
