package io.quadcut.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Seeded small models with every function and condition that the builder offers. */
public final class ExtendedModels {
  private final Random random;
  private final Model.Builder builder = Model.builder("random");
  private final List<Variable> variables = new ArrayList<>();

  /** An expression, and the same function in plain arithmetic on the declared variables. */
  public record Function(Expression expression, ToDoubleFunction<double[]> value) {}

  /** A model whose variables are all small integers, and its objective in plain arithmetic. */
  public record Case(Model model, ToDoubleFunction<double[]> objective) {
    /** Returns every whole point within the bounds, with auxiliary entries at zero. */
    public List<double[]> grid() {
      List<double[]> points = List.<double[]>of(new double[model.variables().size()]);
      for (Variable variable : model.declaredVariables()) {
        List<double[]> longer = new ArrayList<>();
        for (double[] point : points) {
          for (double value = variable.lower(); value <= variable.upper(); value++) {
            point[variable.index()] = value;
            longer.add(point.clone());
          }
        }
        points = longer;
      }
      return points;
    }
  }

  private ExtendedModels(long seed) {
    random = new Random(new Random(seed).nextLong());
  }

  /** Returns the model of a seed. */
  public static Case of(long seed) {
    return new ExtendedModels(seed).build();
  }

  private Case build() {
    Variable flag = builder.binary("flag");
    variables.add(flag);
    for (int j = 1; j < 4; j++) {
      int lower = random.nextInt(6) - 3;
      int upper = lower + 1 + random.nextInt(3);
      variables.add(
          switch (random.nextInt(5)) {
            case 0 -> builder.semiInteger("x" + j, lower, upper);
            case 1 -> builder.binary("x" + j);
            default -> builder.integer("x" + j, lower, upper);
          });
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      builder.require(constraint());
    }
    if (random.nextInt(3) == 0) {
      builder.requireIf("switched", flag, random.nextBoolean(), constraint());
    }
    List<Variable> members = new ArrayList<>(variables);
    Collections.shuffle(members, random);
    switch (random.nextInt(6)) {
      case 0 -> builder.sos1("set", members.subList(0, 3));
      case 1 -> builder.sos2("set", members);
      default -> {}
    }
    Function objective = function(3);
    builder.optimize(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, objective.expression);
    return new Case(builder.build(), objective.value);
  }

  private Constraint constraint() {
    Expression body = function(2).expression;
    double side = random.nextInt(5) - 1.9375;
    return switch (random.nextInt(3)) {
      case 0 -> body.atMost(side + 2);
      case 1 -> body.atLeast(side - 2);
      default -> body.between(side - 3, side + 4);
    };
  }

  private Function function(int depth) {
    if (depth == 0) {
      Variable x = variables.get(random.nextInt(variables.size()));
      double factor = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3)) / 2.0;
      double shift = random.nextInt(3) == 0 ? 1 : 0;
      return new Function(x.times(factor).plus(shift), p -> factor * p[x.index()] + shift);
    }
    Function first = function(depth - 1);
    Expression a = first.expression;
    ToDoubleFunction<double[]> f = first.value;
    int kind = random.nextInt(10);
    if (kind < 3) {
      return switch (kind) {
        case 0 -> new Function(builder.abs(a), p -> Math.abs(f.applyAsDouble(p)));
        case 1 ->
            depth > 1
                ? first
                : new Function(builder.power(a, 3), p -> Math.pow(f.applyAsDouble(p), 3));
        default ->
            new Function(
                builder.sqrt(builder.abs(a).plus(1)),
                p -> Math.sqrt(Math.abs(f.applyAsDouble(p)) + 1));
      };
    }
    Function second = function(random.nextInt(depth));
    Expression b = second.expression;
    ToDoubleFunction<double[]> g = second.value;
    return switch (kind) {
      case 3 ->
          new Function(builder.min(a, b), p -> Math.min(f.applyAsDouble(p), g.applyAsDouble(p)));
      case 4 ->
          new Function(
              builder.max(a, b, Expression.of(0.5)),
              p -> Math.max(0.5, Math.max(f.applyAsDouble(p), g.applyAsDouble(p))));
      case 5 ->
          new Function(
              builder.quotient(a, builder.power(b, 2).plus(1)),
              p -> f.applyAsDouble(p) / (Math.pow(g.applyAsDouble(p), 2) + 1));
      case 6, 7 ->
          new Function(builder.product(a, b), p -> f.applyAsDouble(p) * g.applyAsDouble(p));
      default -> new Function(a.minus(b), p -> f.applyAsDouble(p) - g.applyAsDouble(p));
    };
  }
}
