package io.quadcut.internal.expression;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;

/** Evaluates nodes to 150 digits. One without a value throws {@link ArithmeticException}. */
public final class Digits {
  public static final MathContext CONTEXT = new MathContext(150);

  private final BigDecimal[] point;
  private final Map<Node, BigDecimal> known = new IdentityHashMap<>();

  public Digits(BigDecimal... point) {
    this.point = point;
  }

  public static BigDecimal[] exact(double... point) {
    return Arrays.stream(point).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  public BigDecimal of(Node node) {
    BigDecimal value = known.get(node);
    if (value == null) {
      value = compute(node);
      known.put(node, value);
    }
    return value;
  }

  private BigDecimal compute(Node node) {
    BigDecimal x = node.arity() == 0 ? BigDecimal.ZERO : of(node.argument(0));
    return switch (node.kind()) {
      case TERMS -> terms(node.terms());
      case SUM, PRODUCT, MIN, MAX -> fold(node);
      case QUOTIENT -> x.divide(of(node.argument(1)), CONTEXT);
      case POWER -> power(x, node.number(0));
      case FUNCTION -> function(node.function().name(), x);
      case ABS -> x.abs();
      case FLOOR -> x.setScale(0, RoundingMode.FLOOR);
      case STEP -> x.signum() >= 0 ? BigDecimal.ONE : BigDecimal.ZERO;
      case POINTS -> points(exact(node.numbers()), x);
      case SLOPES -> slopes(exact(node.numbers()), x);
      case IF -> of(node.argument(x.signum() != 0 ? 1 : 2));
    };
  }

  private BigDecimal terms(Quadratic terms) {
    BigDecimal sum = new BigDecimal(terms.constant());
    for (int k = 0; k < terms.size(); k++) {
      BigDecimal term = new BigDecimal(terms.coefficient(k)).multiply(point[terms.left(k)]);
      sum = sum.add(terms.right(k) < 0 ? term : term.multiply(point[terms.right(k)]));
    }
    return sum;
  }

  private BigDecimal fold(Node node) {
    BigDecimal result = node.kind() == Node.Kind.SUM ? BigDecimal.ZERO : of(node.argument(0));
    for (int k = node.kind() == Node.Kind.SUM ? 0 : 1; k < node.arity(); k++) {
      BigDecimal next = of(node.argument(k));
      result =
          switch (node.kind()) {
            case SUM -> result.add(next.multiply(new BigDecimal(node.number(k))));
            case PRODUCT -> result.multiply(next);
            case MIN -> result.min(next);
            default -> result.max(next);
          };
    }
    return result;
  }

  private static BigDecimal power(BigDecimal x, double p) {
    if (p == Math.rint(p)) {
      return p >= 0 ? x.pow((int) p) : BigDecimal.ONE.divide(x.pow((int) -p), CONTEXT);
    }
    if (x.signum() == 0 && p > 0) {
      return x;
    }
    return function("exp", function("log", x).multiply(new BigDecimal(p)));
  }

  private static BigDecimal function(String name, BigDecimal given) {
    BigDecimal x = given.round(CONTEXT);
    if (x.abs().doubleValue() > (name.equals("exp") || name.equals("tanh") ? 700 : 1e30)) {
      throw new ArithmeticException("too large for a quick test");
    }
    return switch (name) {
      case "exp" -> BigDecimalMath.exp(x, CONTEXT);
      case "log" -> BigDecimalMath.log(x, CONTEXT);
      case "sin" -> BigDecimalMath.sin(x, CONTEXT);
      case "cos" -> BigDecimalMath.cos(x, CONTEXT);
      case "tan" -> BigDecimalMath.tan(x, CONTEXT);
      case "tanh" -> BigDecimalMath.tanh(x, CONTEXT);
      case "logistic" ->
          BigDecimal.ONE.divide(function("exp", x.negate()).add(BigDecimal.ONE), CONTEXT);
      case "atan" -> BigDecimalMath.atan(x, CONTEXT);
      case "asin" -> BigDecimalMath.asin(x, CONTEXT);
      case "xlogx" -> x.signum() == 0 ? x : x.multiply(function("log", x));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static BigDecimal points(BigDecimal[] numbers, BigDecimal x) {
    int k = 0;
    while (k + 4 < numbers.length && x.compareTo(numbers[k + 2]) >= 0) {
      k += 2;
    }
    BigDecimal rise = numbers[k + 3].subtract(numbers[k + 1]).multiply(x.subtract(numbers[k]));
    return numbers[k + 1].add(rise.divide(numbers[k + 2].subtract(numbers[k]), CONTEXT));
  }

  /** Each breakpoint adds a hinge, which is shifted to be 0 at 0. */
  private static BigDecimal slopes(BigDecimal[] numbers, BigDecimal x) {
    BigDecimal sum = numbers[0].multiply(x);
    for (int k = 1; k < numbers.length; k += 2) {
      BigDecimal hinge =
          x.subtract(numbers[k])
              .max(BigDecimal.ZERO)
              .subtract(numbers[k].negate().max(BigDecimal.ZERO));
      sum = sum.add(numbers[k + 1].subtract(numbers[k - 1]).multiply(hinge));
    }
    return sum;
  }
}
