package io.quadcut.internal.relax.qp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the QP's bounds and reductions against the exact values of enumerated points. */
class QpTest {
  private static final int SEEDS = 400;

  private record Point(double[] x, BigDecimal value) {}

  @Test
  void noBoundPassesAPointOfItsBoxWhateverTheMultipliers() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(7919L * seed);
      QpRoot root = QpRoot.of(small(random));
      Qp qp = root == null ? null : new Qp(root.model);
      List<Point> points = root == null ? List.of() : points(root.model.problem);
      for (int trial = 0; trial < 5 && !points.isEmpty(); trial++) {
        Box box = around(points.get(random.nextInt(points.size())).x, root.box, random);
        double solved = new PriceSearch(qp).maximise(box, POSITIVE_INFINITY, 20);
        double noise = Math.pow(10, -random.nextInt(12));
        double disturbed =
            qp.lagrangian.bound(
                box,
                disturb(qp.x, noise, random),
                disturb(qp.multipliers, noise, random),
                disturb(qp.prices, noise, random));
        assertTrue(Double.isFinite(solved), "seed " + seed);
        for (Point point : points) {
          assertTrue(
              !isIn(point.x, box)
                  || new BigDecimal(Math.max(solved, disturbed)).compareTo(point.value) <= 0,
              "seed " + seed);
        }
        checked++;
      }
    }
    assertTrue(checked > 3 * SEEDS, "checked " + checked);
  }

  @Test
  void reducedCostsAndTheEllipsoidKeepEveryPointWithinTheLimit() {
    int byCosts = 0;
    int byEllipsoid = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(7919L * seed);
      QpRoot root = QpRoot.of(small(random));
      List<Point> points = root == null ? List.of() : points(root.model.problem);
      if (points.isEmpty()) {
        continue;
      }
      List<Point> wanted = points.subList(0, Math.min(points.size(), 1 + random.nextInt(4)));
      double limit = Math.nextUp(wanted.get(wanted.size() - 1).value.doubleValue());
      Qp qp = new Qp(root.model);
      Domain domain = new Domain(root.box.copy(), Tracker.NONE);
      QpTightening tightening = new QpTightening(qp, domain);
      PriceSearch prices = new PriceSearch(qp);
      prices.maximise(domain.box(), limit, 20);
      tightening.apply(Math.nextUp(limit - prices.lastBound()));
      int mark = domain.mark();
      Ellipsoid ellipsoid = Ellipsoid.of(root.model);
      if (ellipsoid != null) {
        ellipsoid.tighten(qp.lagrangian, tightening, domain.box(), limit);
      }
      byCosts += mark;
      byEllipsoid += domain.mark() - mark;
      for (Point point : wanted) {
        assertTrue(isIn(point.x, domain.box()), "seed " + seed);
      }
    }
    assertTrue(byCosts > SEEDS / 2 && byEllipsoid > SEEDS / 4, byCosts + " and " + byEllipsoid);
  }

  /** A feasible point whose value meets a safe bound is optimal, so this needs no other solver. */
  @Test
  void solvesNearlyAllDegenerateAndSingularProblemsFromAnyEarlierPoint() {
    int inexact = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(7919L * seed);
      double[] planted = random.ints(5 + random.nextInt(35), 0, 3).asDoubleStream().toArray();
      Problem problem = degenerate(planted, random);
      QpRoot root = QpRoot.of(problem);
      assertNotNull(root, "seed " + seed);
      Qp qp = new Qp(root.model);
      for (int trial = 0; trial < 6; trial++) {
        Box box = trial == 0 ? root.box : around(planted, root.box, random);
        double bound = qp.solve(box);
        QpSolution solution = new QpSolution(root, box);
        solution.read(qp);
        double value = problem.objective().valueAt(solution.point());
        boolean isExact =
            qp.isSolved()
                && problem.view().violationAt(solution.point()) < 1e-7
                && Math.abs(value - bound) < 1e-6 * (1 + Math.abs(value));
        inexact += isExact ? 0 : 1;
        assertTrue(bound <= problem.objective().valueAt(planted) + 1e-9, "seed " + seed);
      }
    }
    assertTrue(inexact < 9, inexact + " of 900 are left to the LP");
  }

  /** With x = (t, t, t) and z = 1/3 each, the perspective of 3 t^2 is 9 t^2, and t = 1/3. */
  @Test
  void reachesTheBoundOfThePerspective() {
    Problem.Builder builder = Problem.builder("one of three");
    Sum total = new Sum();
    Sum count = new Sum();
    Sum cost = new Sum();
    for (int j = 0; j < 3; j++) {
      Variable x = builder.declare("x" + j, 0, 9, false);
      Variable z = builder.declare("z" + j, 0, 1, true);
      builder.require(x.atMost(z.times(9)));
      total.add(x);
      count.add(z);
      cost.add(1, x, x);
    }
    Variable sum = builder.declare("sum", -99, 99, false);
    builder.require(total.build().equalTo(sum)).require(total.build().equalTo(1));
    builder.require(count.build().atMost(1)).minimize(cost.add(2, sum, sum).build());
    QpRoot root = QpRoot.of(builder.build());

    assertEquals(3, new PriceSearch(new Qp(root.model)).maximise(root.box, 3.0001, 50), 1e-5);
  }

  @Test
  void provesABoxEmptyOnlyIfItIsByMoreThanRounding() {
    Problem.Builder builder = Problem.builder("narrow");
    Variable x = builder.declare("x", 0, 1, false);
    Variable y = builder.declare("y", 0, 1, false);
    builder
        .require(x.plus(y).atLeast(0.8))
        .minimize(x.squared().plus(x.times(y)).plus(y.squared()));
    Qp qp = new Qp(QpRoot.of(builder.build()).model);

    assertEquals(POSITIVE_INFINITY, qp.solve(new Box(new double[2], new double[] {0.1, 0.69})));
    assertEquals(0.57, qp.solve(new Box(new double[2], new double[] {0.1, 0.7})), 1e-9);
  }

  @Test
  void leavesFormsInBinariesToTheSemidefiniteBound() {
    Problem.Builder builder = Problem.builder("binary");
    Variable x = builder.declare("x", 0, 1, true);
    Variable y = builder.declare("y", 0, 1, true);
    assertNull(QpRoot.of(builder.minimize(x.squared().plus(x.times(y)).plus(y.squared())).build()));
  }

  /** Three variables, whole or switched, under a singular, nearly singular or rounded form. */
  private static Problem small(Random random) {
    Problem.Builder builder = Problem.builder("small");
    boolean hasSwitches = random.nextBoolean();
    Sum count = new Sum();
    Sum budget = new Sum();
    for (int j = 0; j < 3; j++) {
      double most = hasSwitches ? Math.pow(4, 1 + random.nextInt(3) * random.nextInt(5)) : 3;
      budget.add(
          1 + random.nextInt(3),
          builder.declare("x" + j, -random.nextInt(2) * most, most, !hasSwitches));
    }
    Sum cost = form(builder, 3, 1 + random.nextInt(5), random);
    for (int j = 0; hasSwitches && j < 3; j++) {
      Variable x = builder.variable(j);
      Variable z = builder.declare("z" + j, 0, 1, true);
      builder.require(x.atMost(z.times(x.upper())));
      builder.require(x.atLeast(z.times(x.lower() < 0 ? x.lower() : 0.5 * random.nextInt(2))));
      count.add(z);
      cost.add(random.nextInt(2) * random.nextGaussian(), z);
    }
    if (hasSwitches) {
      builder.require(count.build().between(random.nextInt(2), 1 + random.nextInt(2)));
    }
    if (random.nextBoolean()) {
      builder.require(budget.build().between(2, 2 + 3 * random.nextInt(2)));
    }
    return builder.minimize(cost.add(random.nextInt(2) * 1e7).build()).build();
  }

  private static Sum form(Problem.Builder builder, int size, int rank, Random random) {
    double closeness = random.nextInt(3) == 0 ? 1e-4 : 1;
    MathContext digits = new MathContext(size == 3 && random.nextBoolean() ? 6 : 17);
    double[][] data = new double[rank][size];
    for (double[] row : data) {
      double common = random.nextGaussian();
      Arrays.setAll(row, j -> common + closeness * random.nextGaussian());
    }
    Sum sum = new Sum();
    for (int i = 0; i < size; i++) {
      sum.add(3 * random.nextGaussian(), builder.variable(i));
      for (int j = 0; j <= i; j++) {
        double entry = 0;
        for (double[] row : data) {
          entry += (i == j ? 1 : 2) * row[i] * row[j];
        }
        sum.add(
            new BigDecimal(entry, digits).doubleValue(), builder.variable(i), builder.variable(j));
      }
    }
    return sum;
  }

  /**
   * Many rows are tight at one whole point, some are written twice, and some variables are linear.
   */
  private static Problem degenerate(double[] planted, Random random) {
    Problem.Builder builder = Problem.builder("degenerate");
    IntStream.range(0, planted.length).forEach(j -> builder.declare("x" + j, 0, 3, false));
    int curved = 4 + random.nextInt(planted.length - 3);
    Sum cost = form(builder, curved, 1 + random.nextInt(curved + 2), random);
    IntStream.range(curved, planted.length)
        .forEach(j -> cost.add(random.nextInt(3) - 1, builder.variable(j)));
    for (int rows = random.nextInt(12); rows > 0; rows--) {
      Sum row = new Sum().add(builder.variable(0));
      IntStream.range(1, planted.length)
          .forEach(j -> row.add(random.nextInt(3) - 1, builder.variable(j)));
      Expression body = row.build().times(Math.pow(2, random.nextInt(12)));
      double side = body.valueAt(planted);
      for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
        builder.require(random.nextInt(3) == 0 ? body.equalTo(side) : body.atMost(side));
      }
    }
    return builder.minimize(cost.build()).build();
  }

  /** Returns the feasible points of a grid, on which all rows are exact, the best first. */
  private static List<Point> points(Problem problem) {
    boolean hasSwitches = problem.size() > 3;
    double[] grid =
        hasSwitches
            ? new double[] {-4, -1, -0.25, 0, 0.5, 1, 2, 16}
            : new double[] {-3, -2, -1, 0, 1, 2, 3, 4};
    List<Point> points = new ArrayList<>();
    for (int code = 0; code < 8 * 8 * 8; code++) {
      double[] x = new double[problem.size()];
      for (int j = 0; j < x.length; j++) {
        x[j] = j < 3 ? grid[code >> 3 * j & 7] : Math.abs(Math.signum(x[j - 3]));
      }
      if (isIn(x, problem.bounds())
          && problem.constraints().stream().allMatch(row -> holds(row, x))) {
        points.add(new Point(x, exactly(problem.objective(), x)));
      }
    }
    points.sort(Comparator.comparing(Point::value));
    return points;
  }

  private static boolean holds(Constraint row, double[] x) {
    return row.body().valueAt(x) >= row.lower() && row.body().valueAt(x) <= row.upper();
  }

  private static BigDecimal exactly(Expression function, double[] x) {
    BigDecimal sum = new BigDecimal(function.constant());
    for (int k = 0; k < function.linearCount(); k++) {
      sum =
          sum.add(
              new BigDecimal(function.linearCoefficient(k))
                  .multiply(new BigDecimal(x[function.linearIndex(k)])));
    }
    for (int k = 0; k < function.productCount(); k++) {
      double product = x[function.productLeft(k)] * x[function.productRight(k)];
      sum =
          sum.add(new BigDecimal(function.productCoefficient(k)).multiply(new BigDecimal(product)));
    }
    return sum;
  }

  /** Returns a box in which some bounds have moved to a point. */
  private static Box around(double[] x, Box global, Random random) {
    Box box = global.copy();
    for (int j = 0; j < x.length; j++) {
      box.lower()[j] = random.nextBoolean() ? x[j] : box.lower()[j];
      box.upper()[j] = random.nextBoolean() ? x[j] : box.upper()[j];
    }
    return box;
  }

  private static boolean isIn(double[] x, Box box) {
    return IntStream.range(0, x.length)
        .allMatch(j -> box.lower()[j] <= x[j] && x[j] <= box.upper()[j]);
  }

  private static double[] disturb(double[] values, double noise, Random random) {
    return Arrays.stream(values).map(value -> value + noise * random.nextGaussian()).toArray();
  }
}
