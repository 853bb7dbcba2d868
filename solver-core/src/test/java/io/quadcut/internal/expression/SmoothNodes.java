package io.quadcut.internal.expression;

import io.quadcut.function.Asin;
import io.quadcut.function.Atan;
import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import java.util.List;
import java.util.Random;

/** Seeded smooth formulas with poles, edges of domains, removable singularities and overflow. */
public final class SmoothNodes {
  private static final List<UnivariateFunction> FUNCTIONS =
      List.of(
          new Exp(),
          new Exp(),
          new Log(),
          new Sin(),
          new Cos(),
          new Tan(),
          new Tanh(),
          new Logistic(),
          new Atan(),
          new Asin(),
          new XLogX());
  private static final double[] EXPONENTS = {2, 2, 3, 4, -1, -2, 0.5, 1.7, -0.3};

  private final Random random;
  private final List<Node> leaves;

  /** Takes the nodes that formulas are made of. */
  public SmoothNodes(Random random, List<Node> leaves) {
    this.random = random;
    this.leaves = leaves;
  }

  public Node next(int depth) {
    if (depth == 0) {
      Node leaf = leaves.get(random.nextInt(leaves.size()));
      return random.nextBoolean()
          ? leaf
          : leaf.times(number()).plus(random.nextBoolean() ? number() : 0);
    }
    Node a = next(depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> Node.sum(new double[] {number(), number()}, a, next(random.nextInt(depth)));
      case 1 -> a.times(next(random.nextInt(depth)));
      case 2 -> a.over(next(random.nextInt(depth)));
      case 3 -> a.power(EXPONENTS[random.nextInt(EXPONENTS.length)]);
      case 4 -> hole(next(0)).plus(a);
      case 5 -> sumOfExponentials(a);
      default -> a.apply(FUNCTIONS.get(random.nextInt(FUNCTIONS.size())));
    };
  }

  /** Returns the value to 150 digits, or NaN if there is none or it is beyond a quick test. */
  public static double value(Node node, double... point) {
    try {
      double value = new Digits(Digits.exact(point)).of(node).doubleValue();
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (ArithmeticException outsideDomain) {
      return Double.NaN;
    }
  }

  private Node sumOfExponentials(Node a) {
    Node first = a.apply(new Exp()).times(Math.abs(number()));
    Node sum =
        first.plus(
            random.nextBoolean() ? Node.constant(Math.abs(number())) : next(0).apply(new Exp()));
    return random.nextBoolean() ? sum.apply(new Log()) : a.apply(new Exp()).over(sum);
  }

  private Node hole(Node t) {
    return switch (random.nextInt(4)) {
      case 0 -> t.plus(1).apply(new Log()).over(t);
      case 1 -> Node.ONE.minus(t.apply(new Cos())).over(t.power(2));
      case 2 -> t.over(t.apply(new Exp()).plus(-1));
      default -> t.plus(-1).over(t.apply(new Log()));
    };
  }

  private double number() {
    double size = random.nextInt(8) == 0 ? Math.pow(10, random.nextInt(7) - 3) : 1;
    return size
        * (random.nextInt(3) == 0 ? -1 : 1)
        * (random.nextBoolean() ? (1 + random.nextInt(8)) / 4.0 : 0.2 + 2 * random.nextDouble());
  }
}
