package io.quadcut.internal.calculus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Line;
import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.function.Shape;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.SmoothNodes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Set -Dquadcut.seeds for a longer run. */
class CompositeTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 150);
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Node X = Node.variable(0);

  /** The oracle's value is rounded to a double, and so is a line's. */
  private static final double ROUNDING = 1e-15;

  @Test
  void rangesLinesAndShapesHoldAtEveryScannedPoint() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double origin = random.nextInt(4) == 0 ? Math.rint(Math.pow(10, 9 * random.nextDouble())) : 0;
      Node formula = new SmoothNodes(random, List.of(X.plus(-origin))).next(1 + random.nextInt(3));
      Range range = new Range(origin - end(random), origin + end(random) + 1);
      Composite f = Composite.of(formula, range).function();
      for (int part = 0; f != null && part < 3; part++) {
        double[] xs = scan(part == 0 ? range : partOf(range, origin, random), origin, random);
        double[] ys = Arrays.stream(xs).map(x -> SmoothNodes.value(formula, x)).toArray();
        checked +=
            check(
                f, part == 0 ? range : new Range(xs[0], xs[xs.length - 1]), xs, ys, "seed " + seed);
      }
    }
    assertTrue(checked > 10 * SEEDS, "only " + checked + " points had values");
  }

  @Test
  void aRemovableSingularityHasItsLimit() {
    Composite f = of(Node.ONE.minus(X.apply(new Cos())).over(X.power(2)), -1, 2);
    assertRange((1 - Math.cos(2)) / 4, 0.5, f.image(f.domain()));
    assertTrue(f.shape(new Range(-1, 1)).isConcave());
    assertEquals(1e-9, f.clearOfHoles(0));
    assertEquals(0.25, f.clearOfHoles(0.25));
  }

  @Test
  void zeroTimesInfinityHasItsLimit() {
    assertRange(
        -1 / Math.E,
        INFINITY,
        of(X.times(X.apply(new Exp())), -INFINITY, INFINITY).image(Range.ALL));
    assertRange(
        -1 / (2 * Math.E), 0, of(X.power(2).times(X.apply(new Log())), 0, 1).image(Range.ALL));
  }

  @Test
  void aPoleAtAnEndLeavesTheOtherSideBounded() {
    Composite f = of(Node.ONE.over(Node.ONE.minus(X.power(2).times(0.25))), 0, 2);
    assertRange(1, INFINITY, f.image(f.domain()));
    assertTrue(f.shape(f.domain()).isConvex());
    assertRange(0, Math.sqrt(3), f.preimage(f.domain(), new Range(0, 4)));
  }

  @Test
  void aPoleWithinIsNotConvexThoughBothSidesAre() {
    Composite f = of(Node.ONE.over(X.plus(-1).power(2)), 0, 2);
    assertFalse(f.shape(f.domain()).isConvex());
  }

  @Test
  void softplusDoesNotOverflow() {
    Composite f = of(X.apply(new Exp()).plus(1).apply(new Log()), -5000, 5000);
    assertRange(0, 5000, f.image(f.domain()));
    assertEquals(new Shape(true, false, true, false), f.shape(f.domain()));
  }

  @Test
  void theEnvelopeOfADoubleWellIsLevelBetweenItsMinima() {
    Composite f = of(X.power(2).plus(-1).power(2), -2, 2);
    Line line = f.under(f.domain(), 0.3).orElseThrow();
    assertEquals(0, line.slope(), 1e-6);
    assertEquals(0, line.intercept(), 1e-6);
  }

  private static int check(Composite f, Range x, double[] xs, double[] ys, String name) {
    Range image = f.image(x);
    Shape shape = f.shape(x);
    double at = xs[xs.length / 2];
    Line under = f.under(x, at).orElse(new Line(0, -INFINITY));
    Line over = f.over(x, at).orElse(new Line(0, INFINITY));
    double level = Double.isNaN(ys[2]) ? 1 : ys[2];
    Range below = f.preimage(x, new Range(-INFINITY, level));
    Range above = f.preimage(x, new Range(level, INFINITY));
    int count = 0;
    for (int k = 0; k < xs.length; k++) {
      if (Double.isNaN(ys[k])) {
        continue;
      }
      count++;
      String place = name + " at " + xs[k] + " in " + x + ": " + ys[k];
      double noise = ROUNDING * Math.abs(ys[k]);
      assertTrue(
          image.lower() <= ys[k] + noise && ys[k] - noise <= image.upper(),
          place + " outside " + image);
      assertTrue(excess(under, xs[k], ys[k]) <= noise, place + " under " + under);
      assertTrue(excess(over, xs[k], ys[k]) >= -noise, place + " over " + over);
      assertTrue(ys[k] >= level || below.clamp(xs[k]) == xs[k], place + " outside " + below);
      assertTrue(ys[k] <= level || above.clamp(xs[k]) == xs[k], place + " outside " + above);
      if (k > 0 && k + 1 < xs.length) {
        checkShape(shape, xs, ys, k, place);
      }
    }
    return count;
  }

  private static void checkShape(Shape shape, double[] xs, double[] ys, int k, String place) {
    double share = (xs[k] - xs[k - 1]) / (xs[k + 1] - xs[k - 1]);
    double sag = (1 - share) * ys[k - 1] + share * ys[k + 1] - ys[k];
    double noise = 10 * ROUNDING * (Math.abs(ys[k - 1]) + Math.abs(ys[k]) + Math.abs(ys[k + 1]));
    assertFalse(shape.isConvex() && sag < -noise, place + " is not convex");
    assertFalse(shape.isConcave() && sag > noise, place + " is not concave");
    assertFalse(shape.isRising() && ys[k] < ys[k - 1], place + " falls");
    assertFalse(shape.isFalling() && ys[k] > ys[k - 1], place + " rises");
  }

  private static double excess(Line line, double x, double y) {
    return Math.fma(line.slope(), x, line.intercept()) - y;
  }

  private static double end(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> INFINITY;
      case 1, 2 -> 0;
      case 3 -> 1000 * random.nextDouble();
      default -> 4 * random.nextDouble();
    };
  }

  private static Range partOf(Range range, double origin, Random random) {
    double from = range.clamp(origin + 3 * random.nextGaussian());
    return new Range(from, range.clamp(from + Math.pow(10, 1 - 5 * random.nextDouble())));
  }

  /** Returns the ends, random points and points near the origin, in ascending order. */
  private static double[] scan(Range range, double origin, Random random) {
    double from = Math.max(range.lower(), origin - 1e10);
    double to = Math.min(range.upper(), origin + 1e10);
    double[] xs = new double[12];
    for (int k = 0; k < xs.length; k++) {
      double near = origin + random.nextGaussian() * Math.pow(10, 2 - random.nextInt(9));
      xs[k] =
          k == 0
              ? from
              : k == 1 ? to : k < 8 ? from + random.nextDouble() * (to - from) : range.clamp(near);
    }
    Arrays.sort(xs);
    return xs;
  }

  private static Composite of(Node formula, double lower, double upper) {
    return Objects.requireNonNull(Composite.of(formula, new Range(lower, upper)).function());
  }

  private static void assertRange(double lower, double upper, Range actual) {
    assertEquals(lower, actual.lower(), 1e-8);
    assertEquals(upper, actual.upper(), 1e-8);
  }
}
