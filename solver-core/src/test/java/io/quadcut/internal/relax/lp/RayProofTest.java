package io.quadcut.internal.relax.lp;

import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.holds;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RayProofTest {
  @Test
  void everyProvedRayKeepsTheRowsAndLowersTheObjectiveFarOut() {
    int proved = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      Model.Builder builder = Model.builder("ray");
      double[] point = new double[2 + random.nextInt(2)];
      double[] direction = new double[point.length];
      double[] far = new double[point.length];
      for (int j = 0; j < point.length; j++) {
        point[j] = random.nextInt(5) - 2;
        direction[j] = random.nextInt(3) - 1;
        far[j] = point[j] + 0x1p50 * direction[j];
        builder.continuous(
            "x" + j, random.nextInt(4) == 0 ? point[j] : NEGATIVE_INFINITY, POSITIVE_INFINITY);
      }
      for (int rows = 1 + random.nextInt(2); rows > 0; rows--) {
        Expression body = function(random, builder, point.length);
        builder.require(
            body.between(
                random.nextBoolean() ? body.valueAt(point) : NEGATIVE_INFINITY,
                body.valueAt(point)));
      }
      Model model = builder.minimize(function(random, builder, point.length)).build();
      if (new RayProof(Problem.of(model), point).holds(direction)) {
        for (Constraint row : model.constraints()) {
          assertTrue(holds(row.lower(), exact(row.body(), far), row.upper()), "seed " + seed);
        }
        for (Variable x : model.variables()) {
          assertTrue(far[x.index()] >= x.lower(), "seed " + seed);
        }
        assertTrue(exact(model.objective(), far).doubleValue() < -1e6, "seed " + seed);
        proved++;
      }
    }
    assertTrue(proved > 500, proved + " were proved");
  }

  @Test
  void aRoundedDirectionIsMendedOnlyIfAnExactOneExists() {
    Model.Builder builder = Model.builder("thirds");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    double[] direction = {1, 1.0 / 3};
    builder.require(x.minus(y.times(3)).equalTo(0)).minimize(x.negate());
    assertTrue(new RayProof(Problem.of(builder.build()), new double[2]).holds(direction));
    builder.require(x.minus(y.times(Math.nextDown(3.0))).atMost(1));
    assertFalse(new RayProof(Problem.of(builder.build()), new double[2]).holds(direction));
  }

  /** The numbers are dyadic, so that sides are exact, and some are 2^-24 beside others. */
  private static Expression function(Random random, Model.Builder builder, int size) {
    Sum sum = new Sum();
    for (int terms = 1 + random.nextInt(3); terms > 0; terms--) {
      Variable x = builder.variable(random.nextInt(size));
      double factor = new double[] {1, -1, 0x1p-24, -0x1p-24, 0x1p20}[random.nextInt(5)];
      sum.add(factor, random.nextBoolean() ? x : x.times(builder.variable(random.nextInt(size))));
    }
    return sum.build();
  }
}
