package io.quadcut.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ObjectiveIntegralityTest {
  @Test
  void roundsBoundsUpButNeverPastAValueOfTheObjective() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      Model.Builder builder = Model.builder("integrality");
      Variable m = builder.integer("m", -9, 9);
      Variable n = builder.integer("n", -9, 9);
      double a = (1 + random.nextInt(300)) / 100.0;
      double b = (1 + random.nextInt(300)) / 10.0;
      Model model = builder.minimize(m.times(a).plus(m.times(n).times(b)).plus(Math.PI)).build();
      ObjectiveIntegrality integrality = ObjectiveIntegrality.of(Problem.of(model));
      double value = valueAtRandom(model, random);
      double other = valueAtRandom(model, random);
      assertEquals(value, integrality.roundUp(value - 0.009), 1e-9);
      assertEquals(value, integrality.roundUp(value + 1e-12), 1e-9);
      assertEquals(other < value - 1e-9, other < integrality.below(value), value + " and " + other);
    }
  }

  @Test
  void aContinuousTermLeavesBoundsAlone() {
    Model.Builder builder = Model.builder("mixed");
    builder.minimize(builder.integer("n", 0, 9).plus(builder.continuous("x", 0, 1)));
    ObjectiveIntegrality integrality = ObjectiveIntegrality.of(Problem.of(builder.build()));
    assertTrue(integrality.roundUp(2.5) == 2.5 && integrality.below(2.5) == 2.5);
  }

  private static double valueAtRandom(Model model, Random random) {
    return model.objective().valueAt(new double[] {random.nextInt(19) - 9, random.nextInt(3) - 1});
  }
}
