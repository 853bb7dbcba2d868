package io.quadcut.cuts.relaxations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.cuts.GridModel;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** On the sets of Theorems 2.1 to 2.7, a relaxation has the optimum of every objective. */
class ExactnessTest {
  private static final int OBJECTIVES = 12;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void rltAndPsdAreExactOnABoxInThePlane() {
    assertExact(
        "rlt-psd",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.1");
          return builder.minimize(objective(random, variables(builder, 2, -1, 2))).build();
        },
        Faces::minimum);
  }

  @Test
  void rltIsExactForOneProduct() {
    assertExact(
        "rlt",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.2");
          List<Variable> x = variables(builder, 2, -1, 2);
          Expression product = x.get(0).times(x.get(1)).times(random.nextGaussian());
          return builder.minimize(objective(random, x).linearPart().plus(product)).build();
        },
        Faces::minimum);
  }

  @Test
  void rltAndTheBinaryEquationsAreExactOnAShiftedUnitGrid() {
    assertExact(
        "lifted",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.3");
          int shift = random.nextInt(5) - 2;
          var x = List.of(builder.integer("x", shift, shift + 1), builder.integer("y", 0, 1));
          return builder.minimize(objective(random, x)).build();
        },
        model -> GridModel.of(model).minimum());
  }

  /** With three variables the optimum is -1, RLT has x = 1/2 and X = 0, and PSD gives -9/8. */
  @Test
  void neitherIsExactOnACube() {
    Model.Builder builder = Model.builder("triangle");
    List<Variable> x = variables(builder, 3, 0, 1);
    Sum objective = new Sum();
    for (int i = 0; i < 3; i++) {
      objective.add(1, x.get(i), x.get((i + 1) % 3)).add(-1, x.get(i));
    }
    Model model = builder.minimize(objective.build()).build();
    assertEquals(-1.5, bound(model, "rlt"), 1e-6);
    assertEquals(-1.125, bound(model, "rlt-psd"), 1e-3);
  }

  @Test
  void doublyNonnegativeMatricesAreExactOnTheOrthantOfThreeVariables() {
    assertExact(
        "rlt-psd",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.4");
          List<Variable> x = variables(builder, 3, 0, INFINITY);
          Sum copositive = new Sum();
          for (int i = 0; i < 3; i++) {
            copositive.add(1, x.get(i), x.get(i)).add(-3 * random.nextDouble(), x.get(i));
            copositive.add(5 * random.nextDouble() - 0.8, x.get(i), x.get((i + 1) % 3));
          }
          return builder.minimize(copositive.build()).build();
        },
        Faces::minimum);
  }

  @Test
  void rank2IsExactOnTheSimplexOfFourVariables() {
    assertExact(
        "rank2",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.5");
          List<Variable> x = variables(builder, 4, 0, INFINITY);
          builder.require(x.get(0).plus(x.get(1)).plus(x.get(2)).plus(x.get(3)).equalTo(1));
          return builder.minimize(objective(random, x)).build();
        },
        Faces::minimum);
  }

  @Test
  void rank2IsExactOnAHalfEllipse() {
    assertExact(
        "rank2",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.6");
          List<Variable> x = variables(builder, 2, -INFINITY, INFINITY);
          builder.require(x.get(0).squared().plus(x.get(1).squared().times(4)).atMost(4));
          builder.require(x.get(0).plus(x.get(1)).atMost(0.5));
          return builder.minimize(objective(random, x)).build();
        },
        ExactnessTest::planarMinimum);
  }

  @Test
  void psdIsExactBetweenTwoEllipses() {
    assertExact(
        "rlt-psd",
        random -> {
          Model.Builder builder = Model.builder("theorem 2.7");
          List<Variable> x = variables(builder, 2, -INFINITY, INFINITY);
          builder.require(x.get(0).squared().plus(x.get(1).squared().times(4)).between(1, 4));
          return builder.minimize(objective(random, x)).build();
        },
        ExactnessTest::planarMinimum);
  }

  private static void assertExact(
      String relaxation, Function<Random, Model> family, ToDoubleFunction<Model> oracle) {
    Random random = new Random(2012);
    for (int k = 0; k < OBJECTIVES; k++) {
      Model model = family.apply(random);
      double optimum = oracle.applyAsDouble(model);
      double bound = bound(model, relaxation);
      assertTrue(bound <= optimum + 1e-7, () -> model.objective() + " has the bound " + bound);
      assertEquals(optimum, bound, 2e-3, model.objective().toString());
    }
  }

  /** Tries the stationary point, and walks along both ellipses and the line of the models above. */
  private static double planarMinimum(Model model) {
    List<double[]> points = new ArrayList<>();
    points.add(Faces.stationaryPoint(model, List.of()));
    for (double t = -Math.PI; t < Math.PI; t += 1e-4) {
      points.add(new double[] {2 * Math.cos(t), Math.sin(t)});
      points.add(new double[] {Math.cos(t), Math.sin(t) / 2});
      points.add(new double[] {0.5 - t, t});
    }
    return points.stream()
        .filter(point -> model.violationAt(point) < 1e-12)
        .mapToDouble(model.objective()::valueAt)
        .min()
        .orElseThrow();
  }

  private static double bound(Model model, String relaxation) {
    return Solver.builder().build().bound(model, relaxation).bound().orElseThrow();
  }

  private static List<Variable> variables(Model.Builder builder, int n, double low, double high) {
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      variables.add(builder.continuous("x" + i, low, high));
    }
    return variables;
  }

  private static Expression objective(Random random, List<Variable> x) {
    Sum sum = new Sum();
    for (int i = 0; i < x.size(); i++) {
      sum.add(random.nextGaussian(), x.get(i));
      for (int j = 0; j <= i; j++) {
        sum.add(random.nextGaussian(), x.get(i), x.get(j));
      }
    }
    return sum.build();
  }
}
