package io.quadcut.cuts.relaxations;

import io.quadcut.catalog.RelaxationCatalog.Problem;
import io.quadcut.cuts.lifted.QuadraticForm;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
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

  /** Beyond this order a decomposition takes a tenth of a second and more. */
  static final int LARGEST_ORDER = 400;

  /**
   * Squares that miss their form by more than this times its least eigenvalue, or 1, are not used.
   */
  private static final double MISMATCH = 1e-3;

  /** The products of an expression as squares, which are within a mismatch of them. */
  record Decomposition(List<Square> squares, double mismatch) {}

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
    Watch.step(10 + row.body().linearCount() + row.body().productCount());
    builder.require(row);
  }

  Model minimize(Expression objective) {
    return builder.minimize(objective).build();
  }

  /** Returns one of the problem's expressions in the new variables. */
  Expression copy(Expression expression) {
    return expression.substitute(builder::variable);
  }

  /**
   * Returns the products of one of the problem's expressions as squares of eigenvectors. Where
   * those would take too long, each product stands alone, as 4xy = (x + y)² - (x - y)².
   */
  Decomposition squares(Expression expression) {
    QuadraticForm form = new QuadraticForm(expression);
    if (form.support().length <= LARGEST_ORDER && !problem.remainingTime().isZero()) {
      List<Square> squares = form.squares(problem.model()::variable);
      double mismatch = form.mismatch(squares, this::bounds);
      double least = Double.POSITIVE_INFINITY;
      for (Square square : squares) {
        least = Math.min(least, Math.abs(square.weight()));
      }
      if (!squares.isEmpty() && mismatch <= MISMATCH * Math.max(1, least)) {
        return new Decomposition(squares, mismatch);
      }
    }
    List<Square> squares = new ArrayList<>();
    for (int k = 0; k < expression.productCount(); k++) {
      Watch.step(10);
      Variable x = problem.model().variable(expression.productLeft(k));
      Variable y = problem.model().variable(expression.productRight(k));
      double weight = expression.productCoefficient(k);
      if (x.index() == y.index()) {
        squares.add(new Square(weight, x));
      } else {
        squares.add(new Square(weight / 4, x.plus(y)));
        squares.add(new Square(-weight / 4, x.minus(y)));
      }
    }
    return new Decomposition(squares, 0);
  }

  private Interval bounds(int j) {
    return new Interval(problem.model().variable(j).lower(), problem.model().variable(j).upper());
  }

  /** Returns a linear form plus squares, all of the problem's variables, in the new variables. */
  Expression sum(LinearForm linear, List<Square> squares) {
    Sum sum = new Sum().add(copy(linear));
    for (Square square : squares) {
      LinearForm form = square.form();
      Watch.step(10 + form.linearCount());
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
