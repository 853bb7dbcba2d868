package io.quadcut.model;

import io.quadcut.function.Asinh;
import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.SignedPower;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.internal.expression.Compositions;
import io.quadcut.model.Definition.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions of expressions that a {@link Model.Builder} offers. Each requires, of every
 * solution, that its argument lies in its domain, and equal functions of equal arguments are
 * shared.
 */
public sealed interface Functions permits Model.Builder {
  /** Returns the product of any expressions. */
  Expression product(Expression... factors);

  /** Returns a power. Unless the exponent is whole, it requires that the base is not negative. */
  default Expression power(Expression base, double exponent) {
    return formulas().power(base, exponent);
  }

  /** Returns a quotient, and so requires that the denominator is not zero. */
  default Expression quotient(Expression numerator, Expression denominator) {
    return formulas().quotient(numerator, denominator);
  }

  /** Returns a square root, and so requires that the argument is not negative. */
  default LinearForm sqrt(Expression argument) {
    return argument.isConstant()
        ? formulas().folded(Math.sqrt(argument.constant()), Operation.SQRT, null, argument)
        : formulas().apply(Operation.SQRT, null, List.of(argument));
  }

  /** Returns an absolute value. */
  default LinearForm abs(Expression argument) {
    return argument.isConstant()
        ? formulas().folded(Math.abs(argument.constant()), Operation.ABS, null, argument)
        : formulas().apply(Operation.ABS, null, List.of(argument));
  }

  /** Returns an auxiliary variable that equals an expression, to use it without copying it. */
  default LinearForm auxiliary(Expression value) {
    return formulas().apply(Operation.IDENTITY, null, List.of(value));
  }

  /** Returns the least of one or more expressions. */
  LinearForm min(Expression... arguments);

  /** Returns the least of a collection of expressions. */
  default LinearForm min(Collection<? extends Expression> arguments) {
    return min(arguments.toArray(new Expression[0]));
  }

  /** Returns the greatest of one or more expressions. */
  LinearForm max(Expression... arguments);

  /** Returns the greatest of a collection of expressions. */
  default LinearForm max(Collection<? extends Expression> arguments) {
    return max(arguments.toArray(new Expression[0]));
  }

  /**
   * Returns the auxiliary variable for an operation. Not for users.
   *
   * @hidden
   */
  Variable define(
      Definition.Operation operation,
      @Nullable UnivariateFunction function,
      List<? extends Expression> arguments);

  /** Returns a function of an expression: one of {@code io.quadcut.function}, or your own. */
  default LinearForm apply(UnivariateFunction function, Expression argument) {
    if (!argument.isConstant()) {
      return formulas().apply(Operation.FUNCTION, function, List.of(argument));
    }
    double x = argument.constant();
    double value = function.domain().clamp(x) == x ? function.value(x) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(function.name() + " has no finite value at " + x);
    }
    return formulas().folded(value, Operation.FUNCTION, function, argument);
  }

  /** Returns e to a power. */
  default LinearForm exp(Expression argument) {
    return apply(new Exp(), argument);
  }

  /** Returns the natural logarithm, and so requires that the argument is positive. */
  default LinearForm log(Expression argument) {
    return apply(new Log(), argument);
  }

  /** Returns the logarithm to the base 10. */
  default LinearForm log10(Expression argument) {
    return logarithm(argument, 10);
  }

  /** Returns the logarithm to the base 2. */
  default LinearForm log2(Expression argument) {
    return logarithm(argument, 2);
  }

  /** Returns x log x, and so requires that x is not negative. At 0 it is 0. */
  default LinearForm xLogX(Expression x) {
    return apply(new XLogX(), x);
  }

  /** Returns a power whose exponent varies, and so requires that the base is positive. */
  default LinearForm exponential(Expression base, Expression exponent) {
    return exp(product(exponent, log(base)));
  }

  /** Returns sign(x) |x|^p, for a positive p. */
  default Expression signedPower(Expression x, double p) {
    return p == 1 ? x : apply(new SignedPower(p), x);
  }

  /** Returns the sine. */
  default LinearForm sin(Expression argument) {
    return apply(new Sin(), argument);
  }

  /** Returns the cosine. */
  default LinearForm cos(Expression argument) {
    return apply(new Cos(), argument);
  }

  /** Returns the tangent. */
  default LinearForm tan(Expression argument) {
    return apply(new Tan(), argument);
  }

  /** Returns the hyperbolic tangent. */
  default LinearForm tanh(Expression argument) {
    return apply(new Tanh(), argument);
  }

  /** Returns the inverse hyperbolic sine. */
  default LinearForm asinh(Expression argument) {
    return apply(new Asinh(), argument);
  }

  /** Returns the angle of the point (x, y), in (-pi, pi]. At the origin it is 0. */
  default Expression atan2(Expression y, Expression x) {
    return compositions().atan2(y, x);
  }

  /** Returns 1 / (1 + exp(-x)). */
  default LinearForm logistic(Expression x) {
    return apply(new Logistic(), x);
  }

  /** Returns the greatest whole number that is at most the argument. */
  default LinearForm floor(Expression argument) {
    return argument.isConstant()
        ? formulas().folded(Math.floor(argument.constant()), Operation.FLOOR, null, argument)
        : formulas().apply(Operation.FLOOR, null, List.of(argument));
  }

  /** Returns the least whole number that is at least the argument. */
  default LinearForm ceil(Expression argument) {
    return floor(argument.negate()).negate();
  }

  /** Returns the nearest whole number, and of two the even one. */
  default Expression round(Expression argument) {
    return round(argument, 0);
  }

  /** Rounds to some decimal places, from -15 to 15. A tie goes to the even digit. */
  default Expression round(Expression argument, int places) {
    return compositions().round(argument, places);
  }

  /** Rounds towards zero. */
  default Expression trunc(Expression argument) {
    return trunc(argument, 0);
  }

  /** Rounds towards zero, to some decimal places from -15 to 15. */
  default Expression trunc(Expression argument, int places) {
    return compositions().trunc(argument, places);
  }

  /** Returns a quotient that is rounded towards zero, and so requires that b is not zero. */
  default Expression div(Expression a, Expression b) {
    return compositions().div(a, b);
  }

  /** Returns a - b div(a, b), which has the sign of a. */
  default Expression mod(Expression a, Expression b) {
    return compositions().mod(a, b);
  }

  /**
   * Returns how many of some conditions hold. So {@code count(a, b).atLeast(1)} says "a or b", and
   * {@code holds(a).equalTo(holds(b))} "a if and only if b".
   */
  default LinearForm count(Constraint... conditions) {
    Sum sum = new Sum();
    for (Constraint condition : conditions) {
      sum.add(holds(condition));
    }
    return sum.buildLinear();
  }

  /** Returns 1 where a condition holds, and 0 where it does not. */
  default LinearForm holds(Constraint condition) {
    if (!(condition.lower() <= condition.upper())) {
      return Expression.of(0);
    }
    Sum both = new Sum().add(1);
    for (Expression slack : formulas().slacks(condition)) {
      boolean isKnown = slack.isConstant() || Double.isInfinite(slack.constant());
      both.add(-1)
          .add(
              isKnown
                  ? formulas().folded(slack.constant() >= 0 ? 1 : 0, Operation.STEP, null, slack)
                  : formulas().apply(Operation.STEP, null, List.of(slack)));
    }
    return both.buildLinear();
  }

  /**
   * Returns one of two expressions. The domains of the functions in both are required everywhere.
   */
  default Expression ifThenElse(Constraint condition, Expression then, Expression otherwise) {
    LinearForm holds = holds(condition);
    return product(holds, then).plus(product(holds.negate().plus(1), otherwise));
  }

  /**
   * Returns the function through two or more points of ascending x, whose outer pieces go on
   * without end.
   */
  default LinearForm piecewiseLinear(Expression argument, double[] xs, double[] ys) {
    if (xs.length < 2 || xs.length != ys.length) {
      throw new IllegalArgumentException(
          "a piecewise-linear function needs two or more whole points");
    }
    List<Expression> arguments = new ArrayList<>(List.of(argument));
    for (int k = 0; k < xs.length; k++) {
      if (k > 0
          && !(xs[k] > xs[k - 1] && Double.isFinite((ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1])))) {
        throw new IllegalArgumentException(
            "the points of a piecewise-linear function must ascend in x, but "
                + xs[k]
                + " follows "
                + xs[k - 1]);
      }
      arguments.add(Expression.of(xs[k]));
      arguments.add(Expression.of(ys[k]));
    }
    return formulas().apply(Operation.PIECEWISE_LINEAR, null, arguments);
  }

  private LinearForm logarithm(Expression argument, double base) {
    return (LinearForm) formulas().quotient(log(argument), log(Expression.of(base)));
  }

  private Compositions<Expression> compositions() {
    return new BuilderCompositions((Model.Builder) this);
  }

  private Formulas formulas() {
    return ((Model.Builder) this).formulas;
  }
}
