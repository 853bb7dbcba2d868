package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Interruption;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The right side of Gurobi's constraint y = NL: operations, each of which follows its parent. */
final class ExpressionTree implements Draft.Residual {
  private static final int ANY = -1;

  private final List<Entry> entries = new ArrayList<>();

  /** The operations by their names in files, with their numbers of arguments. */
  private enum Operation {
    CONSTANT(0),
    VARIABLE(0),
    PLUS(ANY),
    MINUS(2),
    MULTIPLY(ANY),
    DIVIDE(2),
    UMINUS(1),
    SQUARE(1),
    SQRT(1),
    SIN(1),
    COS(1),
    TAN(1),
    POW(2),
    EXP(1),
    LOG(1),
    LOG2(1),
    LOG10(1),
    LOGISTIC(1),
    TANH(1),
    SIGNPOW(2);

    final int arity;

    Operation(int arity) {
      this.arity = arity;
    }
  }

  private record Entry(Operation operation, double data, List<Integer> arguments) {}

  /** Makes a row say that a column equals the tree. */
  ExpressionTree(Draft.Row row, Draft.Column result) {
    row.function = this;
    row.body.add(1, result.index);
    row.lower = 0;
    row.upper = 0;
  }

  /** Adds an operation with a constant's value or a column's index, and its parent's position. */
  void add(String name, double data, double parent) {
    Operation operation =
        Arrays.stream(Operation.values())
            .filter(known -> known.name().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(
                () -> new IllegalArgumentException("the function " + name + " is not supported"));
    if (entries.isEmpty()
        ? parent != -1
        : parent != (int) parent || parent < 0 || parent >= entries.size()) {
      throw new IllegalArgumentException(
          "the first operation needs the parent -1, and each other one an earlier one");
    }
    if (parent >= 0) {
      entries.get((int) parent).arguments.add(entries.size());
    }
    entries.add(new Entry(operation, data, new ArrayList<>()));
  }

  @Override
  public Expression residual(Model.Builder builder, Expression y) {
    Expression[] values = new Expression[entries.size()];
    for (int k = values.length - 1; k >= 0; k--) {
      Interruption.check(k);
      Entry entry = entries.get(k);
      int count = entry.arguments.size();
      if (entry.operation.arity == ANY ? count == 0 : count != entry.operation.arity) {
        throw new IllegalArgumentException(
            entry.operation + " cannot have " + count + " arguments");
      }
      values[k] =
          value(
              builder,
              entry,
              entry.arguments.stream().map(i -> values[i]).toArray(Expression[]::new));
    }
    return y.minus(values[0]);
  }

  private static Expression value(Model.Builder builder, Entry entry, Expression[] x) {
    return switch (entry.operation) {
      case CONSTANT -> Expression.of(entry.data);
      case VARIABLE -> builder.variable((int) entry.data);
      case PLUS -> {
        Sum sum = new Sum();
        Arrays.stream(x).forEach(sum::add);
        yield sum.build();
      }
      case MINUS -> x[0].minus(x[1]);
      case MULTIPLY -> builder.product(x);
      case DIVIDE -> builder.quotient(x[0], x[1]);
      case UMINUS -> x[0].negate();
      case SQUARE -> builder.power(x[0], 2);
      case SQRT -> builder.sqrt(x[0]);
      case SIN -> builder.sin(x[0]);
      case COS -> builder.cos(x[0]);
      case TAN -> builder.tan(x[0]);
      case POW ->
          x[1].isConstant()
              ? builder.power(x[0], x[1].constant())
              : builder.exponential(x[0], x[1]);
      case EXP -> builder.exp(x[0]);
      case LOG -> builder.log(x[0]);
      case LOG2 -> builder.log2(x[0]);
      case LOG10 -> builder.log10(x[0]);
      case LOGISTIC -> builder.logistic(x[0]);
      case TANH -> builder.tanh(x[0]);
      case SIGNPOW -> {
        if (!x[1].isConstant()) {
          throw new IllegalArgumentException("the exponent of SIGNPOW must be a number");
        }
        yield builder.signedPower(x[0], x[1].constant());
      }
    };
  }
}
