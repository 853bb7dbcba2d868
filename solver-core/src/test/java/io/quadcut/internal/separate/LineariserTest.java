package io.quadcut.internal.separate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineariserTest {
  private final Random random = new Random(1);

  @Test
  void aPointThatSatisfiesACutSatisfiesItsRow() {
    Model.Builder builder = Model.builder("cuts");
    Variable b = builder.binary("b");
    Variable x = builder.continuous("x", -2, 3);
    Variable y = builder.continuous("y", 1, 4000);
    builder.continuous("fixed", 2, 2);
    builder.continuous("open", -1, Double.POSITIVE_INFINITY);
    builder.require(x.plus(b).equalTo(0.5));
    Model model = builder.minimize(x.times(y).plus(x.squared())).build();
    Deadline deadline = new Deadline(Solver.builder().build().options());
    int rows = 0;
    try (LiftedLp lp = new LiftedLp(Problem.of(model), deadline)) {
      lp.solve();
      Lineariser lineariser = new Lineariser(lp);
      for (int trial = 0; trial < 5000; trial++) {
        Expression body = randomBody(model);
        double[] point = {
          random.nextInt(2),
          random.nextInt(6) - 2,
          1 + 3999 * random.nextInt(2),
          2,
          random.nextInt(9) - 1
        };
        int sign = random.nextBoolean() ? 1 : -1;
        Row row = lineariser.linearise(body, sign, sign * body.valueAt(point), lp.box(), true);
        if (row != null) {
          rows++;
          assertTrue(lp.asConstraint(row).violationAt(point) < 1e-9, body.toString());
        }
      }
    }
    assertTrue(rows > 2500, rows + " cuts were usable");
  }

  /**
   * Such a cut is a secant whose ends are off by rounding, and it holds at 1 up to the last place.
   */
  @Test
  void termsThatCancelLeaveNoErrorToBeMagnified() {
    Model.Builder builder = Model.builder("cancelling");
    Variable b = builder.binary("b");
    try (LiftedLp lp =
        new LiftedLp(
            Problem.of(builder.minimize(b).build()),
            new Deadline(Solver.builder().build().options()))) {
      lp.solve();
      Lineariser lineariser = new Lineariser(lp);
      for (int trial = 0; trial < 1000; trial++) {
        double end = Math.pow(10, -15 * random.nextDouble());
        Row row =
            lineariser.linearise(b.squared().minus(b.times(1 + end)), 1, -end, lp.box(), true);
        assertTrue(
            row != null && lp.asConstraint(row).violationAt(new double[] {1}) == 0,
            "an end at " + end);
      }
    }
  }

  private Expression randomBody(Model model) {
    Sum body = new Sum();
    for (int k = 0; k < 3; k++) {
      body.add(coefficient(), model.variable(random.nextInt(5)));
      body.add(coefficient(), model.variable(random.nextInt(5)), model.variable(random.nextInt(4)));
    }
    return body.build();
  }

  private double coefficient() {
    return random.nextGaussian() * (random.nextInt(5) == 0 ? 1e-9 : 1);
  }
}
