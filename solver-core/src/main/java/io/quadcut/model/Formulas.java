package io.quadcut.model;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Row;
import io.quadcut.model.Definition.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The functions of a builder. Each result has the terms that {@link Auxiliaries} gives it, and the
 * node of what was written unless those terms say all of it.
 */
final class Formulas {
  final Auxiliaries auxiliaries;

  /** All results, since each requires its domain whether or not it is used. */
  final List<Node> required = new ArrayList<>();

  private final Model.Builder builder;

  Formulas(Model.Builder builder) {
    this.builder = builder;
    auxiliaries = new Auxiliaries(builder);
  }

  /** Returns the variable for an operation on the terms of its arguments. */
  Variable define(
      Operation operation, @Nullable UnivariateFunction f, List<? extends Expression> arguments) {
    Variable variable = auxiliaries.define(operation, f, arguments);
    require(variable);
    return variable;
  }

  LinearForm apply(
      Operation operation, @Nullable UnivariateFunction f, List<? extends Expression> arguments) {
    Variable terms = auxiliaries.define(operation, f, arguments);
    if (!builder.owner.keepsForms) {
      return terms;
    }
    return (LinearForm)
        result(
            terms,
            arguments.stream().allMatch(argument -> argument.written == null),
            () -> Definition.node(operation, f, arguments));
  }

  /** Returns the rounded value of a function whose argument has a constant for its terms. */
  LinearForm folded(
      double value, Operation operation, @Nullable UnivariateFunction f, Expression argument) {
    boolean isExact =
        argument.written == null && operation != Operation.FUNCTION && operation != Operation.SQRT;
    return (LinearForm)
        result(
            Expression.of(value), isExact, () -> Definition.node(operation, f, List.of(argument)));
  }

  Expression product(List<Expression> factors) {
    if (!builder.owner.keepsForms) {
      return auxiliaries.product(factors);
    }
    return result(
        auxiliaries.product(factors),
        isMonomial(factors),
        () ->
            factors.size() == 2 && factors.get(0).equals(factors.get(1))
                ? factors.get(0).node().power(2)
                : Node.product(factors.stream().map(Expression::node).toList()));
  }

  Expression power(Expression base, double exponent) {
    if (!builder.owner.keepsForms) {
      return auxiliaries.power(base, exponent);
    }
    return result(
        auxiliaries.power(base, exponent),
        (exponent == 1 && base.written == null)
            || (exponent == 2 && isMonomial(List.of(base, base))),
        () -> base.node().power(exponent));
  }

  Expression quotient(Expression numerator, Expression denominator) {
    Expression terms = auxiliaries.quotient(numerator, denominator);
    double divisor = denominator.constant;
    if (denominator.isConstant()
        && denominator.written == null
        && Literals.isProduct(1 / divisor, divisor)) {
      return terms;
    }
    return result(
        terms,
        !denominator.isConstant() && numerator.written == null && denominator.written == null,
        () -> numerator.node().over(denominator.node()));
  }

  /** Returns by how much a body passes its lower side, and falls short of its upper one. */
  List<Expression> slacks(Constraint condition) {
    Row row = Origin.row(condition);
    Expression body = condition.body().terms();
    boolean isPlain = Origin.isLiteral(condition);
    return List.of(
        written(
            body.minus(condition.lower()),
            isPlain || Double.isInfinite(row.lower()),
            () -> row.body().plus(-row.lower())),
        written(
            body.negate().plus(condition.upper()),
            isPlain || Double.isInfinite(row.upper()),
            () -> row.body().times(-1).plus(row.upper())));
  }

  private Expression result(Expression terms, boolean isPlain, Supplier<Node> form) {
    Expression result = written(terms, isPlain, form);
    require(result);
    return result;
  }

  private void require(Expression result) {
    if (builder.owner.keepsForms
        && (result.written == null ? result.linearCount() > 0 : !result.written.isConstant())) {
      required.add(result.node());
    }
  }

  private Expression written(Expression terms, boolean isPlain, Supplier<Node> form) {
    if (isPlain || !builder.owner.keepsForms) {
      return terms.terms();
    }
    Node node = form.get();
    return terms.copy(node.isConstant() ? terms.owner : builder.owner, terms.constant, node, null);
  }

  /** Returns whether factors are single terms whose coefficients multiply exactly. */
  private static boolean isMonomial(List<Expression> factors) {
    int scaled = 0;
    for (Expression factor : factors) {
      if (factor.written != null || !(factor.isConstant() || Auxiliaries.isOneTerm(factor))) {
        return false;
      }
      double coefficient =
          factor.isConstant()
              ? factor.constant
              : factor.isLinear() ? factor.coefficients[0] : factor.weights[0];
      scaled += Math.abs(coefficient) == 1 ? 0 : 1;
    }
    return scaled <= 1;
  }
}
