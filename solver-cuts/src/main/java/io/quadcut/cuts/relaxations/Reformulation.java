package io.quadcut.cuts.relaxations;

import io.quadcut.cut.RelaxationCatalog.Problem;
import io.quadcut.cuts.lifted.QuadraticForm;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A new model that starts with a problem's variables, all continuous, and its linear rows. Sums of
 * squares of linear forms are added to it term by term.
 */
final class Reformulation {
  /** How the square of a form enters the LP. */
  enum Squares {
    /** As a lifted square of a new variable, with a secant, and tangents as they are violated. */
    TANGENTS,
    /** As a {@link ConePolyhedron}, which bounds it from below only. */
    POLYHEDRON
  }

  private final Problem problem;
  private final Squares method;
  private final Model.Builder builder;
  private final Map<String, Expression> squareOfForm = new HashMap<>();
  private int count;

  Reformulation(Problem problem, Squares method) {
    this.problem = problem;
    this.method = method;
    builder = Model.builder(problem.model().name());
    for (Variable variable : problem.model().variables()) {
      variable(new Interval(variable.lower(), variable.upper()));
    }
    for (Constraint row : problem.model().constraints()) {
      if (row.body().isLinear()) {
        require(copy(row.body()).between(row.lower(), row.upper()));
      }
    }
  }

  Variable variable(Interval range) {
    return builder.continuous("v" + count++, range.lower(), range.upper());
  }

  void require(Constraint row) {
    builder.require(row);
  }

  Model minimize(Expression objective) {
    return builder.minimize(objective).build();
  }

  /** Returns one of the problem's expressions in the new variables. */
  Expression copy(Expression expression) {
    return expression.substitute(builder::variable);
  }

  /** Returns the products of one of the problem's expressions as squares of eigenvectors. */
  List<Square> squares(Expression expression) {
    List<Square> squares = new QuadraticForm(expression).squares(problem.model()::variable);
    if (squares.isEmpty() && !expression.isLinear()) {
      throw new IllegalStateException("the eigenvalues of a quadratic form did not converge");
    }
    return squares;
  }

  /** Returns a linear form plus squares, all of the problem's variables, in the new variables. */
  Expression sum(LinearForm linear, List<Square> squares) {
    Sum sum = new Sum().add(copy(linear));
    for (Square square : squares) {
      LinearForm form = square.form();
      sum.add(square.weight(), squareOfForm.computeIfAbsent(form.toString(), key -> square(form)));
    }
    return sum.build();
  }

  private Expression square(LinearForm original) {
    LinearForm form = copy(original).linearPart();
    Interval range = problem.range(original);
    if (form.linearCount() > 1) {
      Variable y = variable(range);
      require(y.equalTo(form));
      form = y;
    }
    return method == Squares.POLYHEDRON && range.isFinite() && range.width() > 0
        ? ConePolyhedron.square(this, form, range)
        : form.squared();
  }
}
