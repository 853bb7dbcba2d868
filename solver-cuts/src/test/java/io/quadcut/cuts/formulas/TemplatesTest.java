package io.quadcut.cuts.formulas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cuts.families.Draw;
import io.quadcut.model.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks what the templates claim, without the solver. Set -Dquadcut.seeds for a longer run. */
class TemplatesTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 40);

  @ParameterizedTest
  @EnumSource
  void noFeasiblePointBeatsAStatedInfimum(Family family) {
    for (long seed = 0; seed < SEEDS; seed++) {
      Instance instance = family.instance(seed);
      if (instance.infimum().isEmpty()) {
        continue;
      }
      double infimum = instance.infimum().getAsDouble();
      double least = Double.isFinite(infimum) ? infimum - 1e-12 * Math.abs(infimum) : infimum;
      for (double[] point : Probes.points(instance, new Draw(seed))) {
        Witness.at(instance.problem(), Oracle.exact(point))
            .ifPresent(
                found -> assertTrue(found.cost() >= least, () -> found + " beats\n" + instance));
      }
    }
  }

  @Test
  void aPointThatMissesByOneDoubleIsNoWitness() {
    Sketch sketch = new Sketch(new Draw(0), Sense.MINIMIZE);
    Formula x = sketch.continuous(0, 9);
    sketch.atLeast(x.squared(), 4);
    sketch.minimize(x);
    assertThrows(IllegalStateException.class, () -> sketch.candidate(Math.nextDown(2.0)));
  }

  @Test
  void aScanReachesTheEdgeOfARow() {
    Sketch sketch = new Sketch(new Draw(0), Sense.MINIMIZE);
    Formula x = sketch.continuous(0, 9);
    sketch.atLeast(x.sin(), 0.5);
    sketch.minimize(x);
    sketch.scan(0, 9);
    assertEquals(Math.PI / 6, sketch.instance().witness().orElseThrow().cost(), 1e-9);
  }
}
