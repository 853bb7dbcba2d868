package io.quadcut.model;

import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.NodeSum;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says which function of earlier variables an auxiliary variable stands for. Not for users: how
 * functions are stored may change in any release.
 *
 * @param variable the auxiliary variable
 * @param operation what is done
 * @param function the function that FUNCTION, PERSPECTIVE and MEAN apply
 * @param arguments its arguments, in variables of smaller index
 * @hidden
 */
public record Definition(
    Variable variable,
    Operation operation,
    @Nullable UnivariateFunction function,
    List<Expression> arguments) {
  /** The functions that an auxiliary variable can stand for. */
  public enum Operation {
    /** The one argument itself. */
    IDENTITY,
    /** The product of three or more variables, sorted by index, with repeats for powers. */
    PRODUCT,
    /** The first argument divided by the second. */
    QUOTIENT,
    /** The square root of the one argument, which must not be negative. */
    SQRT,
    /** The absolute value of the one argument. */
    ABS,
    /** The least of the arguments. */
    MIN,
    /** The greatest of the arguments. */
    MAX,
    /** The function of the one argument. */
    FUNCTION,
    /**
     * The second argument, which is not negative, times the function of the first over the second.
     */
    PERSPECTIVE,
    /**
     * The inverse of the function, which is exp or a power, at a weighted sum of its values: a
     * log-sum-exp or a p-norm. Each argument is followed by its weight.
     */
    MEAN,
    /** The one argument, rounded down. */
    FLOOR,
    /** 1 if the one argument is at least 0, and otherwise 0. */
    STEP,
    /** The first argument on the line through the points, whose x and y follow in turn. */
    PIECEWISE_LINEAR;

    /** Returns whether whole arguments give a whole value. */
    public boolean keepsWhole() {
      return this == IDENTITY || this == PRODUCT || this == ABS || this == MIN || this == MAX;
    }

    /** Returns whether the value jumps from one whole number to the next. */
    public boolean jumps() {
      return this == FLOOR || this == STEP;
    }
  }

  /** Copies the arguments. */
  public Definition {
    arguments = List.copyOf(arguments);
  }

  /** Returns the function of an operation that applies one. */
  public UnivariateFunction applied() {
    return Objects.requireNonNull(function);
  }

  /** Returns its name for messages. */
  public String name() {
    return function == null
        ? operation.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : function.name();
  }

  /** Returns the range to which it confines its first argument. */
  public Interval domain() {
    Range domain =
        operation == Operation.FUNCTION
            ? applied().domain()
            : operation == Operation.SQRT ? Range.NONNEGATIVE : Range.ALL;
    return new Interval(domain.lower(), domain.upper());
  }

  /** Returns the number of pieces of a piecewise-linear function. */
  public int pieces() {
    return arguments.size() / 2 - 1;
  }

  /** Returns the x of its point k, at which piece k starts. */
  public double knot(int k) {
    return arguments.get(2 * k + 1).constant();
  }

  /** Returns the y of that point. */
  public double height(int k) {
    return arguments.get(2 * k + 2).constant();
  }

  /** Returns the slope of piece k. */
  public double slope(int k) {
    return (height(k + 1) - height(k)) / (knot(k + 1) - knot(k));
  }

  /** Returns its value at an x. */
  public double interpolate(double x) {
    int k = 0;
    while (k + 1 < pieces() && x >= knot(k + 1)) {
      k++;
    }
    return height(k) + (slope(k) == 0 ? 0 : slope(k) * (x - knot(k)));
  }

  /** Returns the value. An argument outside the domain counts as its nearest end. */
  double valueAt(double[] point) {
    double first = arguments.get(0).valueAt(point);
    return switch (operation) {
      case IDENTITY, PRODUCT, QUOTIENT, MIN, MAX -> fold(first, point);
      case SQRT -> Math.sqrt(Math.max(0, first));
      case ABS -> Math.abs(first);
      case FUNCTION -> FunctionRow.value(applied(), first, 1);
      case PERSPECTIVE -> FunctionRow.value(applied(), first, arguments.get(1).valueAt(point));
      case MEAN -> mean(point);
      case FLOOR ->
          Math.min(Math.ceil(first), Math.floor(first + Evaluation.ON_JUMP * size(first)));
      case STEP ->
          Double.isNaN(first) ? first : first + Evaluation.ON_JUMP * size(first) >= 0 ? 1 : 0;
      case PIECEWISE_LINEAR -> interpolate(first);
    };
  }

  /** Returns the node of an operation on expressions as they were written. */
  static Node node(
      Operation operation, @Nullable UnivariateFunction f, List<? extends Expression> arguments) {
    Node[] all = arguments.stream().map(Expression::node).toArray(Node[]::new);
    Node x = all[0];
    return switch (operation) {
      case IDENTITY -> x;
      case PRODUCT -> Node.product(List.of(all));
      case QUOTIENT -> x.over(all[1]);
      case SQRT -> x.power(0.5);
      case ABS -> Node.of(Kind.ABS, x);
      case MIN -> Node.of(Kind.MIN, all);
      case MAX -> Node.of(Kind.MAX, all);
      case FUNCTION -> x.apply(Objects.requireNonNull(f));
      case PERSPECTIVE ->
          Node.of(
              Kind.IF,
              Node.of(Kind.STEP, all[1].times(-1)),
              Node.ZERO,
              all[1].times(x.over(all[1]).apply(Objects.requireNonNull(f))));
      case MEAN -> {
        NodeSum sum = new NodeSum();
        for (int k = 0; k < all.length; k += 2) {
          sum.add(arguments.get(k + 1).constant(), all[k].apply(Objects.requireNonNull(f)));
        }
        yield f instanceof Power power
            ? sum.build().power(1 / power.exponent())
            : sum.build().apply(new Log());
      }
      case FLOOR -> Node.of(Kind.FLOOR, x);
      case STEP -> Node.of(Kind.STEP, x);
      case PIECEWISE_LINEAR ->
          Node.of(
              Kind.POINTS,
              new Node[] {x},
              arguments.stream().skip(1).mapToDouble(Expression::constant).toArray(),
              null);
    };
  }

  /** The largest argument is taken out of a log-sum-exp, so that nothing overflows. */
  private double mean(double[] point) {
    double shift = function instanceof Power ? 0 : Double.NEGATIVE_INFINITY;
    for (int k = 0; k < arguments.size() && !(function instanceof Power); k += 2) {
      shift = Math.max(shift, arguments.get(k).valueAt(point));
    }
    double sum = 0;
    for (int k = 0; k < arguments.size(); k += 2) {
      double u = arguments.get(k).valueAt(point) - shift;
      sum += arguments.get(k + 1).constant() * FunctionRow.value(applied(), u, 1);
    }
    return function instanceof Power power
        ? Math.pow(Math.max(0, sum), 1 / power.exponent())
        : shift + Math.log(sum);
  }

  private double size(double value) {
    return Math.abs(value) + Math.abs(arguments.get(0).constant());
  }

  private double fold(double first, double[] point) {
    double value = first;
    for (int k = 1; k < arguments.size(); k++) {
      double next = arguments.get(k).valueAt(point);
      value =
          switch (operation) {
            case QUOTIENT -> value / next;
            case MIN -> Math.min(value, next);
            case MAX -> Math.max(value, next);
            default -> value * next;
          };
    }
    return value;
  }
}
