package io.quadcut.internal.format.nl;

import io.quadcut.function.Asin;
import io.quadcut.function.Asinh;
import io.quadcut.function.Atan;
import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators of .nl files that are functions of one argument. */
final class NlFunctions {
  private static final Map<Operator, UnivariateFunction> DIRECT =
      Map.of(
          Operator.EXP,
          new Exp(),
          Operator.LOG,
          new Log(),
          Operator.SIN,
          new Sin(),
          Operator.COS,
          new Cos(),
          Operator.TAN,
          new Tan(),
          Operator.TANH,
          new Tanh(),
          Operator.ATAN,
          new Atan(),
          Operator.ASIN,
          new Asin(),
          Operator.ASINH,
          new Asinh());

  private NlFunctions() {}

  /** Returns the operator that is exactly a function, or null. */
  static @Nullable Operator operator(UnivariateFunction function) {
    return DIRECT.keySet().stream()
        .filter(operator -> function.equals(DIRECT.get(operator)))
        .findAny()
        .orElse(null);
  }

  /** Returns a point of an operator's domain, or NaN if every number is one. */
  static double safeArgument(Operator operator) {
    return switch (operator) {
      case LOG, LOG10, SQRT, ACOSH -> 1;
      case ASIN, ACOS, ATANH -> 0;
      default -> Double.NaN;
    };
  }

  /** Returns the node of an operator, or zero if it is none of these. */
  static Node form(Operator operator, Node x) {
    UnivariateFunction direct = DIRECT.get(operator);
    if (direct != null) {
      return x.apply(direct);
    }
    return switch (operator) {
      case SQRT -> x.power(0.5);
      case ABS -> Node.of(Kind.ABS, x);
      case SQUARE -> x.power(2);
      case FLOOR -> Node.of(Kind.FLOOR, x);
      case CEIL -> Node.of(Kind.FLOOR, x.times(-1)).times(-1);
      case LOG10 -> log(x).over(log(Node.constant(10)));
      case ACOS -> Node.ONE.apply(new Asin()).minus(x.apply(new Asin()));
      case SINH -> x.apply(new Exp()).minus(x.times(-1).apply(new Exp())).times(0.5);
      case COSH -> x.apply(new Exp()).plus(x.times(-1).apply(new Exp())).times(0.5);
      case ATANH -> log(x.plus(1)).minus(log(x.times(-1).plus(1))).times(0.5);
      case LOGISTIC -> x.apply(new Logistic());
      case ACOSH -> log(x.plus(x.power(2).plus(-1).power(0.5)));
      default -> Node.ZERO;
    };
  }

  private static Node log(Node x) {
    return x.apply(new Log());
  }

  /** Returns an operator's terms, or null if it is none of these. */
  static @Nullable Expression apply(Model.Builder builder, Operator operator, Expression x) {
    UnivariateFunction direct = DIRECT.get(operator);
    if (direct != null) {
      return builder.apply(direct, x);
    }
    return switch (operator) {
      case SQRT -> builder.sqrt(x);
      case ABS -> builder.abs(x);
      case SQUARE -> builder.power(x, 2);
      case FLOOR -> builder.floor(x);
      case CEIL -> builder.ceil(x);
      case LOG10 -> x.isConstant() ? Expression.of(Math.log10(x.constant())) : builder.log10(x);
      case ACOS -> builder.apply(new Asin(), x).negate().plus(Math.PI / 2);
      case SINH -> builder.exp(x).minus(builder.exp(x.negate())).times(0.5);
      case COSH -> builder.exp(x).plus(builder.exp(x.negate())).times(0.5);
      case ATANH -> builder.log(x.plus(1)).minus(builder.log(x.negate().plus(1))).times(0.5);
      case LOGISTIC -> builder.logistic(x);
      case ACOSH -> builder.log(x.plus(builder.sqrt(builder.power(x, 2).minus(1))));
      default -> null;
    };
  }
}
