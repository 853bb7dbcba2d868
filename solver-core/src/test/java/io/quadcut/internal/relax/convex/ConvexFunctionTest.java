package io.quadcut.internal.relax.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Switches;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * The oracle writes the function less its form as a matrix in (x, 1), and factors it in 120 digits.
 */
class ConvexFunctionTest {
  private static final MathContext DIGITS = new MathContext(120);

  @Test
  void theFormNeverPassesAMultipliedOutFunctionOfAnyRankOrUnits() {
    int shifted = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(7919L * seed);
      int size = seed % 50 == 0 ? 55 : 2 + random.nextInt(9);
      double[][] data = data(random, 1 + random.nextInt(size + 3), size);
      Problem problem = multipliedOut(data, new double[size], random.nextBoolean() ? 6 : 17);
      ConvexForm form = form(problem);
      assertNotNull(form, "seed " + seed);
      assertIsJustBelow(problem, form, seed);
      shifted += form.diagonal()[0] < -1e-8 * problem.objective().productCoefficient(0) ? 1 : 0;
    }
    assertTrue(shifted > 30, "only " + shifted + " were indefinite");
  }

  @Test
  void theFormNeverPassesTheSquaresOfResidualsAroundFarOrigins() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(7919L * seed);
      int size = 2 + random.nextInt(7);
      Problem problem = withResiduals(data(random, 1 + random.nextInt(size + 3), size), random);
      ConvexForm form = form(problem);
      assertNotNull(form, "seed " + seed);
      assertEquals(size, form.variables().length);
      assertIsJustBelow(problem, form, seed);
    }
  }

  @Test
  void recoversTheFactorsAndTheOwnVariancesOfALargeFactorModel() {
    Random random = new Random(1);
    double[][] loadings = new double[7][450];
    Arrays.stream(loadings).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    double[] own = random.doubles(450, 1, 9).toArray();

    ConvexForm exact = form(multipliedOut(loadings, own, 17));
    ConvexForm rounded = form(multipliedOut(loadings, own, 7));

    assertEquals(7, exact.factor().length);
    for (int j = 0; j < own.length; j++) {
      assertEquals(own[j], exact.diagonal()[j], 1e-8);
      assertEquals(own[j], rounded.diagonal()[j], 0.01 * own[j]);
    }
  }

  /** Here the least eigenvalue is 0.1, while x2 could give all of its square. */
  @Test
  void theProgramGivesMoreOfTheDiagonalThanTheLeastEigenvalue() {
    double[][] matrix = {{1}, {0.9, 1}, {0, 1e-3, 1}};

    double[] diagonal = LargestDiagonal.of(matrix, new double[] {1, 1, 1});

    assertEquals(1.2, Arrays.stream(diagonal).sum(), 0.03);
  }

  @Test
  void refusesASaddle() {
    double[][] data = {{1, 2, 3}, {2, 1, 1}};
    assertNull(form(multipliedOut(data, new double[] {-0.01, -0.01, -0.01}, 17)));
  }

  private static ConvexForm form(Problem problem) {
    return new ConvexFunction(problem.objective(), new Residuals(problem))
        .form(new Switches(problem), problem.bounds());
  }

  /** Returns rows whose columns have their own units, and are often all but parallel. */
  private static double[][] data(Random random, int rows, int size) {
    double closeness = Math.pow(10, -random.nextInt(3) * random.nextInt(5));
    double[] units = random.ints(size, -4, 5).mapToDouble(e -> Math.pow(10, e)).toArray();
    double[][] data = new double[rows][size];
    for (double[] row : data) {
      double common = random.nextGaussian();
      Arrays.setAll(row, j -> units[j] * (common + closeness * random.nextGaussian()));
    }
    return data;
  }

  private static Problem.Builder switched(int size) {
    Problem.Builder builder = Problem.builder("form");
    for (int j = 0; j < size; j++) {
      builder.declare("x" + j, 0, 5, false);
    }
    for (int j = 0; j < size; j++) {
      builder.require(builder.variable(j).atMost(builder.declare("z" + j, 0, 1, true).times(5)));
    }
    return builder;
  }

  private static Problem multipliedOut(double[][] data, double[] own, int digits) {
    Problem.Builder builder = switched(own.length);
    Sum sum = new Sum();
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = i == j ? own[i] : 0;
        for (double[] row : data) {
          entry += (i == j ? 1 : 2) * row[i] * row[j];
        }
        double rounded = new BigDecimal(entry, new MathContext(digits)).doubleValue();
        sum.add(rounded, builder.variable(i), builder.variable(j));
      }
    }
    return builder.minimize(sum.build()).build();
  }

  private static Problem withResiduals(double[][] data, Random random) {
    Problem.Builder builder = switched(data[0].length);
    Sum sum = new Sum().add(random.nextGaussian(), builder.variable(0));
    for (int t = 0; t < data.length; t++) {
      Variable r = builder.declare("r" + t, -1e30, 1e30, false);
      Sum fit = new Sum().add(random.nextBoolean() ? -1 : 0.3, r);
      for (int j = 0; j < data[t].length; j++) {
        fit.add(data[t][j], builder.variable(j));
      }
      builder.require(fit.build().equalTo(random.nextGaussian() * Math.pow(10, random.nextInt(8))));
      sum.add(0.1 + random.nextDouble(), r, r).add(random.nextInt(2) * random.nextGaussian(), r);
    }
    return builder.minimize(sum.build()).build();
  }

  /** The difference must be semidefinite, and its diagonal tiny against the function's. */
  private static void assertIsJustBelow(Problem problem, ConvexForm form, int seed) {
    int one = form.variables().length;
    BigDecimal[][] rest = matrixOf(problem, one);
    double[] sizes = new double[one + 1];
    Arrays.setAll(sizes, i -> Math.abs(rest[i][i].doubleValue()));
    add(rest, -1, unit(one, one, form.constant()), unit(one, one, 1));
    for (int j = 0; j < one; j++) {
      add(rest, -form.diagonal()[j], unit(one, j, 1), unit(one, j, 1));
      add(rest, -form.linear()[j], unit(one, j, 1), unit(one, one, 1));
    }
    for (double[] row : form.factor()) {
      BigDecimal[] line =
          Arrays.stream(Arrays.copyOf(row, one + 1))
              .mapToObj(BigDecimal::new)
              .toArray(BigDecimal[]::new);
      add(rest, -1, line, line);
    }
    for (int j = 0; j < one; j++) {
      assertTrue(rest[j][j].doubleValue() <= 3e-7 * sizes[j], "seed " + seed);
    }
    for (int p = 0; p <= one; p++) {
      boolean isZero = Arrays.stream(rest[p], p, one + 1).allMatch(entry -> entry.signum() == 0);
      assertTrue(isZero || rest[p][p].signum() > 0, "seed " + seed + ", pivot " + p);
      for (int i = p + 1; i <= one && !isZero; i++) {
        BigDecimal ratio = rest[i][p].divide(rest[p][p], DIGITS);
        for (int j = p + 1; j <= one; j++) {
          rest[i][j] = rest[i][j].subtract(ratio.multiply(rest[p][j]), DIGITS);
        }
      }
    }
  }

  /** Returns the objective's matrix in the first variables and 1, with the residuals put in. */
  private static BigDecimal[][] matrixOf(Problem problem, int one) {
    BigDecimal[][] matrix = new BigDecimal[one + 1][];
    Arrays.setAll(matrix, i -> unit(one, 0, 0));
    Expression objective = problem.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      add(
          matrix,
          objective.productCoefficient(k),
          meaning(problem, one, objective.productLeft(k)),
          meaning(problem, one, objective.productRight(k)));
    }
    for (int k = 0; k < objective.linearCount(); k++) {
      BigDecimal[] factor = meaning(problem, one, objective.linearIndex(k));
      add(matrix, objective.linearCoefficient(k), factor, unit(one, one, 1));
    }
    return matrix;
  }

  /**
   * The variables are the x, their switches, and the residuals, whose rows follow the switches'.
   */
  private static BigDecimal[] meaning(Problem problem, int one, int variable) {
    if (variable < one) {
      return unit(one, variable, 1);
    }
    Constraint row = problem.constraints().get(variable - one);
    BigDecimal own = new BigDecimal(row.body().linearCoefficient(one));
    BigDecimal[] value = new BigDecimal[one + 1];
    Arrays.setAll(
        value,
        j ->
            new BigDecimal(j == one ? row.lower() : -row.body().linearCoefficient(j))
                .divide(own, DIGITS));
    return value;
  }

  private static BigDecimal[] unit(int one, int index, double value) {
    BigDecimal[] vector = new BigDecimal[one + 1];
    Arrays.setAll(vector, j -> new BigDecimal(j == index ? value : 0));
    return vector;
  }

  /** Adds the symmetric matrix of weight (a'z)(b'z). */
  private static void add(BigDecimal[][] matrix, double weight, BigDecimal[] a, BigDecimal[] b) {
    BigDecimal half = new BigDecimal(weight / 2);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length && a[i].signum() != 0; j++) {
        if (b[j].signum() != 0) {
          BigDecimal term = half.multiply(a[i]).multiply(b[j], DIGITS);
          matrix[i][j] = matrix[i][j].add(term, DIGITS);
          matrix[j][i] = matrix[j][i].add(term, DIGITS);
        }
      }
    }
  }
}
