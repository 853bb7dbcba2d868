package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Sparse models, on which the reductions that drop feasible points find much, against the {@link
 * Oracle}. A grid could not show that a continuous optimum survives.
 */
class DualReductionsTest {
  @Test
  void anOptimumSurvivesThem() {
    Solver solver =
        Solver.builder().threads(1).gap(1e-6).set(Parameter.NAME_CONFLICT, false).build();
    Map<String, Integer> models = new TreeMap<>();
    for (int seed = 0; seed < 400; seed++) {
      Model model = sparse(new Random(7919L * seed), seed % 2 == 0);
      Optional<Solution> optimum = Oracle.solve(model);

      Result result = solver.solve(model);

      assertEquals(
          optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE,
          result.status(),
          "seed " + seed);
      assertEquals(
          optimum.map(Solution::objective).orElse(0.0),
          result.objective().orElse(0),
          1e-3,
          "seed " + seed);
      result.statistics().stream()
          .filter(line -> line.found() > 0)
          .forEach(line -> models.merge(line.name(), 1, Integer::sum));
    }
    assertTrue(models.getOrDefault("dual-bounds", 0) > 200, models.toString());
  }

  /** With quadratic rows the oracle takes one continuous variable, and else several. */
  private static Model sparse(Random random, boolean hasQuadraticRows) {
    Model.Builder builder = Model.builder("sparse");
    double[] planted = new double[6];
    for (int j = 0; j < planted.length; j++) {
      int lower = random.nextInt(-2, 2);
      int upper = lower + random.nextInt(1, 4);
      planted[j] = random.nextInt(lower, upper + 1);
      if (j < (hasQuadraticRows ? 1 : 3)) {
        builder.continuous("x" + j, lower, upper);
      } else {
        builder.integer("n" + j, lower, upper);
      }
    }
    for (int rows = random.nextInt(1, 4); rows > 0; rows--) {
      Expression body = terms(random, builder, 3, hasQuadraticRows);
      double value = body.valueAt(planted);
      builder.require(
          random.nextInt(5) == 0
              ? body.equalTo(value)
              : body.atMost(value + random.nextInt(-1, 3)));
    }
    return builder
        .optimize(
            random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, terms(random, builder, 7, true))
        .build();
  }

  private static Expression terms(
      Random random, Model.Builder builder, int count, boolean isQuadratic) {
    Sum sum = new Sum();
    for (int k = 0; k < count; k++) {
      Variable x = builder.variable(random.nextInt(6));
      sum.add(
          random.nextInt(-4, 5),
          isQuadratic && random.nextInt(3) == 0 ? x.times(builder.variable(random.nextInt(6))) : x);
    }
    return sum.build();
  }
}
