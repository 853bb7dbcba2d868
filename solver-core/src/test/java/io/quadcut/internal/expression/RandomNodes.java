package io.quadcut.internal.expression;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Node.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded graph of every operation, with shared nodes, and a point at which its root has a value.
 */
public final class RandomNodes {
  public static final int VARIABLES = 3;

  private static final List<UnivariateFunction> FUNCTIONS =
      List.of(new Exp(), new Log(), new Sin(), new Cos(), new Tan(), new Tanh());
  private static final double[] EXPONENTS = {2, 3, -1, -2, 0.5, 1.7, -0.3};

  public final double[] point = new double[VARIABLES];
  public final Graph graph = new Graph();
  public final Node node;
  public final int root;
  public final BigDecimal value;

  private final Random random;
  private final boolean isUgly;
  private final List<Node> pool = new ArrayList<>();

  /** Draws one. If it is ugly, it has far origins, mixed units, and differences that cancel. */
  public RandomNodes(long seed, boolean isUgly) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.isUgly = isUgly;
    for (int j = 0; j < VARIABLES; j++) {
      point[j] = number();
      pool.add(Node.variable(j));
    }
    Digits digits = new Digits(Digits.exact(point));
    while (pool.size() < VARIABLES + 6) {
      try {
        Node next = operation(digits);
        double size = Math.abs(digits.of(next).doubleValue());
        if (size < (isUgly ? 1e60 : 1e3) && (size == 0 || size > 1e-60)) {
          pool.add(next);
        }
      } catch (ArithmeticException outsideDomain) {
        continue;
      }
    }
    node = pool.get(pool.size() - 1);
    root = graph.add(node);
    value = digits.of(node);
  }

  private Node operation(Digits digits) {
    Node last = pool.get(pool.size() - 1);
    Node other = pool.get(random.nextInt(pool.size()));
    return switch (random.nextInt(14)) {
      case 0 -> Node.sum(new double[] {number(), number()}, last, other);
      case 1 -> last.plus(-digits.of(last).doubleValue() * (isUgly ? 1 - 1e-9 : 0.5));
      case 2 -> Node.product(List.of(last, other, pool.get(random.nextInt(VARIABLES))));
      case 3 -> random.nextBoolean() ? last.over(other.plus(number())) : other.plus(1).over(last);
      case 4 -> last.power(EXPONENTS[random.nextInt(EXPONENTS.length)]);
      case 5 -> Node.of(Kind.ABS, last);
      case 6 -> Node.of(random.nextBoolean() ? Kind.MIN : Kind.MAX, last, other.times(number()));
      case 7 -> last.plus(Node.of(Kind.FLOOR, pool.get(0).times(isUgly ? 1e-6 : 3)));
      case 8 -> Node.of(Kind.IF, Node.of(Kind.STEP, pool.get(1)), last, other.apply(new Log()));
      case 9 -> polyline(last);
      case 10 -> last.plus(terms());
      default -> last.apply(FUNCTIONS.get(random.nextInt(FUNCTIONS.size())));
    };
  }

  private Node polyline(Node x) {
    double first = number();
    double second = first + Math.abs(number()) + Math.abs(first) / 8;
    return random.nextBoolean()
        ? Node.of(
            Kind.SLOPES,
            new Node[] {x},
            new double[] {number(), first, number(), second, number()},
            null)
        : Node.of(
            Kind.POINTS,
            new Node[] {x},
            new double[] {first, number(), second, number(), 2 * Math.abs(second) + 1, number()},
            null);
  }

  private Node terms() {
    NodeSum sum = new NodeSum();
    sum.add(number());
    for (int k = 0; k < 3; k++) {
      sum.add(number(), random.nextInt(VARIABLES), random.nextInt(VARIABLES + 1) - 1);
    }
    return sum.build();
  }

  private double number() {
    double size = isUgly && random.nextBoolean() ? Math.pow(10, random.nextInt(21) - 10) : 1;
    return size * (random.nextBoolean() ? 1 : -1) * (0.2 + 2 * random.nextDouble());
  }
}
