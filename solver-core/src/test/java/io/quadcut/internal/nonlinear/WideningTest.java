package io.quadcut.internal.nonlinear;

import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.holds;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Points near the edge of the tolerance, against the rule that judges solutions. */
class WideningTest {
  private static final int SEEDS = 30_000;

  @Test
  void theOuterModelHoldsEveryToleratedPointAndTheInnerOneNoOther() {
    int toleratedOnly = 0;
    int admitted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[] point = new double[1 + random.nextInt(4)];
      Model model = nearlyHolding(random, point);
      Constraint row = model.constraints().get(0);
      boolean tolerated = model.violationAt(point) <= 1e-6;
      boolean missed = !satisfies(List.of(row), point);
      if (tolerated) {
        assertTrue(satisfies(Widening.beyondTolerance(model, 1e-6).of(row), point), "seed " + seed);
        toleratedOnly += missed ? 1 : 0;
      }
      if (satisfies(Widening.withinTolerance(model, 1e-6, 0.8).of(row), point)) {
        assertTrue(tolerated, "seed " + seed);
        admitted += missed ? 1 : 0;
      }
    }
    assertTrue(toleratedOnly > SEEDS / 5 && admitted > SEEDS / 10, toleratedOnly + ", " + admitted);
  }

  private static boolean satisfies(List<Constraint> rows, double[] point) {
    return rows.stream().allMatch(row -> holds(row.lower(), exact(row.body(), point), row.upper()));
  }

  private static Model nearlyHolding(Random random, double[] point) {
    Model.Builder builder = Model.builder("near");
    Sum sum = new Sum();
    for (int j = 0; j < point.length; j++) {
      boolean binary = random.nextBoolean();
      point[j] = binary ? random.nextInt(2) : ugly(random, 4);
      double margin = random.nextBoolean() ? 1 : POSITIVE_INFINITY;
      Variable x =
          binary
              ? builder.binary("x" + j)
              : builder.continuous("x" + j, point[j] - margin, point[j] + margin);
      sum.add(
          ugly(random, binary ? 9 : 3), random.nextInt(4) > 0 ? x : x.times(builder.variable(0)));
    }
    Expression body = sum.build();
    double value = body.valueAt(point);
    double miss = 1.5e-6 * random.nextDouble() * (random.nextBoolean() ? 1 : Math.abs(value));
    return builder
        .require(random.nextBoolean() ? body.atMost(value - miss) : body.equalTo(value + miss))
        .build();
  }
}
