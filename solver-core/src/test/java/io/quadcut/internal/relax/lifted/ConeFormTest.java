package io.quadcut.internal.relax.lifted;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConeFormTest {
  @Test
  void everyTangentKeepsAPointOfTheRow() {
    int tangents = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(7919L * seed);
      double[] planted = new double[3 + random.nextInt(5)];
      ConeForm form = cones(Problem.of(plant(random, planted)));
      double[] extended = form.extend(planted);
      List<Constraint> rows = new ArrayList<>(form.problem().view().constraints());
      for (Cone cone : form.cones()) {
        double[] elsewhere =
            Arrays.stream(extended).map(value -> value * 3 * random.nextDouble()).toArray();
        rows.add(cone.tangent(cone.slopes(random.nextBoolean() ? extended : elsewhere)).atMost(0));
        tangents++;
      }
      for (Constraint row : rows.subList(1, rows.size())) {
        double size = Math.abs(row.upper());
        for (int k = 0; k < row.body().linearCount(); k++) {
          size += Math.abs(row.body().linearCoefficient(k) * extended[row.body().linearIndex(k)]);
        }
        assertTrue(
            above(exact(row.body(), extended)) <= row.upper() + Tolerances.ROUNDING * size,
            "seed " + seed);
      }
    }
    assertTrue(tangents > 3000, tangents + " tangents");
  }

  @Test
  void anAxisOfEitherSignOrADiscIsNoCone() {
    Model.Builder builder = Model.builder("no cones");
    Variable x = builder.continuous("x", -5, 5);
    Variable t = builder.continuous("t", -1, 5);
    Variable s = builder.continuous("s", 0, 5);
    builder.require(x.squared().atMost(t.squared()));
    builder.require(x.squared().atMost(s.squared().plus(1)));
    builder.require(x.squared().plus(t).atMost(s.squared()));
    builder.require(x.squared().plus(s.squared()).atMost(1));

    assertEquals(List.of(), cones(Problem.of(builder.build())).cones());
  }

  /**
   * The least |x| with a sum of 1 is 1 / sqrt(n). The nearest whole x with a sum of 3 has three
   * ones.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNormOfManyVariablesIsMinimised(boolean whole) {
    Model.Builder builder = Model.builder("norm");
    Variable t = builder.continuous("t", 0, Double.POSITIVE_INFINITY);
    Sum squares = new Sum();
    Sum sum = new Sum();
    int size = whole ? 6 : 36;
    for (int j = 0; j < size; j++) {
      Variable x = whole ? builder.integer("x" + j, -3, 3) : builder.continuous("x" + j, -3, 3);
      squares.add(x.squared());
      sum.add(x);
    }
    builder
        .require(squares.build().atMost(t.squared()))
        .require(sum.build().equalTo(whole ? 3 : 1));

    Result result = Solver.builder().threads(1).build().solve(builder.minimize(t).build());

    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(whole ? Math.sqrt(3) : 1 / 6.0, result.objective().orElseThrow(), 2e-4);
    assertTrue(whole || result.nodes() <= 1, result.toString());
  }

  /** Returns a plain or rotated cone in mixed units, with a point that just satisfies it. */
  private static Model plant(Random random, double[] point) {
    Model.Builder builder = Model.builder("cone");
    double sign = random.nextBoolean() ? 1 : -1;
    Variable p = builder.continuous("p", Math.min(0, sign * 1e12), Math.max(0, sign * 1e12));
    Variable q = builder.continuous("q", 0, Double.POSITIVE_INFINITY);
    Sum squares = new Sum().add(random.nextInt(3) == 0 ? Math.abs(ugly(random, 2)) : 0);
    for (int j = 2; j < point.length; j++) {
      Variable x = builder.continuous("x" + j, -1e6, 1e6);
      point[j] = ugly(random, 3);
      squares.add(Math.abs(ugly(random, 3)), x.minus(random.nextInt(4) == 0 ? 2 : 0).squared());
    }
    double weight = Math.abs(ugly(random, 3));
    boolean rotated = random.nextBoolean();
    Expression body =
        squares
            .build()
            .minus(rotated ? p.times(q).times(sign * weight) : p.squared().times(weight));
    point[1] = Math.abs(ugly(random, 2));
    double need = above(exact(squares.build(), point)) / weight;
    point[0] = sign * (rotated ? need / point[1] : Math.sqrt(need)) * (1 + Tolerances.LAST_PLACE);
    return builder.require(body.atMost(0)).build();
  }

  private static ConeForm cones(Problem problem) {
    return new ConeForm(problem);
  }
}
