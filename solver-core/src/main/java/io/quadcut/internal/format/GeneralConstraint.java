package io.quadcut.internal.format;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.Power;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Node;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The right side of one of Gurobi's general constraints y = f(...), as LP and MPS files both have
 * them.
 */
public final class GeneralConstraint implements Draft.Residual {
  /** The types, by their names in the files. */
  public enum Type {
    MIN,
    MAX,
    AND,
    OR,
    ABS,
    NORM,
    PWL,
    POLY,
    EXP,
    EXPA,
    LOG,
    LOGA,
    POW,
    SIN,
    COS,
    TAN,
    LOGISTIC
  }

  private static final Map<Type, UnivariateFunction> DIRECT =
      Map.of(
          Type.EXP,
          new Exp(),
          Type.LOG,
          new Log(),
          Type.SIN,
          new Sin(),
          Type.COS,
          new Cos(),
          Type.TAN,
          new Tan(),
          Type.LOGISTIC,
          new Logistic());

  public final Type type;
  public final List<Polynomial> arguments = new ArrayList<>();

  /** The x and y of each point of a piecewise-linear function in turn. */
  public final List<Double> points = new ArrayList<>();

  /** The base, the exponent or the order of the norm. */
  public double parameter;

  /** Starts one without arguments. */
  public GeneralConstraint(Type type) {
    this.type = type;
  }

  /** Returns the type of a name in any case, or null. */
  public static @Nullable Type typeOf(String name) {
    return Arrays.stream(Type.values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findAny()
        .orElse(null);
  }

  /**
   * Returns the type that is exactly the function of a row.
   *
   * @throws IOException if there is none
   */
  public static Type typeOf(FunctionRow row, Model model) throws IOException {
    UnivariateFunction f = row.function();
    if (f instanceof Power
        && (f.domain().lower() == 0 || model.variable(row.argument()).lower() >= 0)) {
      return Type.POW;
    }
    return DIRECT.keySet().stream()
        .filter(type -> f.equals(DIRECT.get(type)))
        .findAny()
        .orElseThrow(
            () ->
                new IOException("the function " + f.name() + " cannot be written in this format"));
  }

  /** Adds a column as an argument. Those of AND and OR are binary. */
  public void add(Draft.Column column) {
    column.binary |= isLogical();
    arguments.add(new Polynomial());
    arguments.get(arguments.size() - 1).add(1, column.index);
  }

  /** Adds a number as an argument. */
  public void add(double value) {
    arguments.add(new Polynomial());
    arguments.get(arguments.size() - 1).add(value);
  }

  /** Makes a row say that a column equals this function. */
  public void define(Draft.Row row, Draft.Column result) {
    result.binary |= isLogical();
    row.function = this;
    row.body.add(1, result.index);
    row.lower = 0;
    row.upper = 0;
  }

  /** Returns an expression that is 0 where y equals the function. */
  @Override
  public Expression residual(Model.Builder builder, Expression y) {
    if (type == Type.PWL
        && IntStream.range(1, points.size() / 2)
            .anyMatch(k -> coordinate(k, 0) == coordinate(k - 1, 0))) {
      return distance(builder, arguments.get(0).build(builder), y);
    }
    return y.minus(value(builder));
  }

  /** Returns the function's value. */
  Expression value(Model.Builder builder) {
    Expression[] all =
        arguments.stream().map(term -> term.build(builder)).toArray(Expression[]::new);
    if (all.length == 0) {
      throw new IllegalArgumentException(type + " has no argument");
    }
    Expression x = all[0];
    return switch (type) {
      case MIN, AND -> builder.min(all);
      case MAX, OR -> builder.max(all);
      case ABS -> builder.abs(x);
      case NORM -> norm(builder, all);
      case PWL -> builder.piecewiseLinear(x, coordinates(0), coordinates(1));
      case POLY -> x;
      case POW -> builder.power(x, parameter);
      case EXPA -> builder.exponential(Expression.of(parameter), x);
      case LOGA -> builder.quotient(builder.log(x), builder.log(Expression.of(parameter)));
      case EXP, LOG, SIN, COS, TAN, LOGISTIC ->
          builder.apply(Objects.requireNonNull(DIRECT.get(type)), x);
    };
  }

  private boolean isLogical() {
    return type == Type.AND || type == Type.OR;
  }

  private Expression norm(Model.Builder builder, Expression[] entries) {
    if (parameter == Double.POSITIVE_INFINITY) {
      return builder.max(Arrays.stream(entries).map(builder::abs).toArray(Expression[]::new));
    }
    if (parameter != 0 && parameter != 1 && parameter != 2) {
      throw new IllegalArgumentException("the order of a norm must be 0, 1, 2 or INF");
    }
    Sum sum = new Sum();
    for (Expression x : entries) {
      sum.add(
          parameter == 0
              ? builder.holds(x.equalTo(0)).negate().plus(1)
              : parameter == 1 ? builder.abs(x) : builder.power(x, 2));
    }
    return parameter == 2 ? builder.sqrt(sum.build()) : sum.build();
  }

  /**
   * A graph with a jump is no function's, so the point must lie on one of its segments, the upright
   * ones too.
   */
  private Expression distance(Model.Builder builder, Expression x, Expression y) {
    int last = points.size() / 2 - 1;
    List<Expression> distances = new ArrayList<>();
    for (int k = 0; k < last; k++) {
      double from = coordinate(k, 0);
      double to = coordinate(k + 1, 0);
      double low = coordinate(k, 1);
      double high = coordinate(k + 1, 1);
      if (to < from) {
        throw new IllegalArgumentException(
            "the points of a piecewise-linear function must ascend in x");
      }
      List<Expression> misses = new ArrayList<>();
      if (from == to) {
        misses.addAll(List.of(y.minus(Math.max(low, high)), y.negate().plus(Math.min(low, high))));
      } else {
        Expression above = y.minus(rise(builder, x.minus(from), k)).minus(low);
        misses.addAll(List.of(above, above.negate()));
      }
      misses.add(k > 0 || from == to ? x.negate().plus(from) : Expression.of(0));
      misses.add(k + 1 < last || from == to ? x.minus(to) : Expression.of(0));
      distances.add(builder.max(misses.toArray(new Expression[0])));
    }
    return builder.min(distances.toArray(new Expression[0]));
  }

  /** Returns what segment k rises over a run. Its slope is rounded in the terms alone. */
  private Expression rise(Model.Builder builder, Expression run, int k) {
    double height = coordinate(k + 1, 1) - coordinate(k, 1);
    double width = coordinate(k + 1, 0) - coordinate(k, 0);
    Expression terms = run.times(height / width);
    if (Exact.isSum(coordinate(k + 1, 1), -coordinate(k, 1))
        && Exact.isSum(coordinate(k + 1, 0), -coordinate(k, 0))
        && Exact.areEqualProducts(height / width, width, height, 1)) {
      return terms;
    }
    return AsWritten.withForm(
        builder, terms, AsWritten.node(run).times(step(k, 1)).over(step(k, 0)));
  }

  private Node step(int point, int axis) {
    return Node.constant(coordinate(point + 1, axis)).plus(-coordinate(point, axis));
  }

  private double coordinate(int point, int axis) {
    return points.get(2 * point + axis);
  }

  private double[] coordinates(int axis) {
    return IntStream.range(0, points.size() / 2).mapToDouble(k -> coordinate(k, axis)).toArray();
  }
}
