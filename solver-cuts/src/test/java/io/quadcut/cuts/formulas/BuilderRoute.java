package io.quadcut.cuts.formulas;

import io.quadcut.cuts.formulas.Formula.Operator;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Hands a problem to the solver through the calls that a Java programmer would write. */
final class BuilderRoute {
  private final Model.Builder builder = Model.builder("formulas");
  private final List<Variable> variables = new ArrayList<>();

  private BuilderRoute() {}

  /** The builder's if-then-else requires the domains of both branches, so it has no guards. */
  static boolean canHold(Problem problem) {
    return problem.formulas().stream().noneMatch(formula -> formula.uses(Operator.IF));
  }

  static Model model(Problem problem) {
    return new BuilderRoute().build(problem);
  }

  private Model build(Problem problem) {
    for (Problem.Column column : problem.columns()) {
      String name = "x" + variables.size();
      variables.add(
          column.integer()
              ? builder.integer(name, column.lower(), column.upper())
              : builder.continuous(name, column.lower(), column.upper()));
    }
    for (Problem.Row row : problem.rows()) {
      Expression body = of(row.body());
      if (row.lower() == row.upper()) {
        builder.require(body.equalTo(row.side()));
      } else {
        builder.require(
            Double.isFinite(row.lower()) ? body.atLeast(row.side()) : body.atMost(row.side()));
      }
    }
    return builder.optimize(problem.sense(), of(problem.objective())).build();
  }

  private Expression of(Formula f) {
    if (f.operands().isEmpty()) {
      return f.is(Operator.CONSTANT) ? Expression.of(f.number()) : variables.get(f.index());
    }
    Expression a = of(f.operand(0));
    return switch (f.operator()) {
      case DEFINED -> a;
      case PLUS -> sum(a, f.operand(1));
      case MINUS -> difference(a, f.operand(1));
      case TIMES ->
          f.operand(0).is(Operator.CONSTANT)
              ? of(f.operand(1)).times(f.operand(0).number())
              : product(a, of(f.operand(1)));
      case OVER -> builder.quotient(a, of(f.operand(1)));
      case POWER ->
          f.number() == 2 && a instanceof LinearForm form
              ? form.squared()
              : builder.power(a, f.number());
      case VARIABLE_POWER -> builder.exponential(a, of(f.operand(1)));
      case NEGATE -> a.negate();
      case SQRT -> builder.sqrt(a);
      case EXP -> builder.exp(a);
      case LOG -> builder.log(a);
      case SIN -> builder.sin(a);
      case COS -> builder.cos(a);
      case TAN -> builder.tan(a);
      case TANH -> builder.tanh(a);
      default -> throw new IllegalArgumentException("the builder cannot hold " + f);
    };
  }

  private Expression sum(Expression a, Formula second) {
    if (second.is(Operator.CONSTANT)) {
      return a.plus(second.number());
    }
    Expression b = of(second);
    return a instanceof LinearForm left && b instanceof LinearForm right
        ? left.plus(right)
        : a.plus(b);
  }

  private Expression difference(Expression a, Formula second) {
    if (second.is(Operator.CONSTANT)) {
      return a.minus(second.number());
    }
    Expression b = of(second);
    return a instanceof LinearForm left && b instanceof LinearForm right
        ? left.minus(right)
        : a.minus(b);
  }

  private Expression product(Expression a, Expression b) {
    return a instanceof LinearForm left && b instanceof LinearForm right
        ? left.times(right)
        : builder.product(a, b);
  }
}
