package io.quadcut.cuts.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cuts.GivenPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConcavityCutsTest {
  @Test
  void cutsOffTheCornerThatADiscCovers() {
    Model.Builder builder = Model.builder("disc");
    Variable x = builder.continuous("x", 0, 7);
    Variable y = builder.continuous("y", -3, 0);
    Model model = builder.require(x.squared().plus(y.squared()).atLeast(1)).build();

    Constraint cut = new GivenPoint(model, 0.2, -0.2).separate(new ConcavityCuts()).get(0);

    assertEquals(cut.lower(), cut.body().valueAt(new double[] {1, 0}), 1e-8);
    assertEquals(cut.lower(), cut.body().valueAt(new double[] {0, -1}), 1e-8);
    assertEquals(0.6, cut.lower() - cut.body().valueAt(new double[] {0.2, -0.2}), 1e-8);
  }

  @Test
  void keepsEveryPointThatSatisfiesTheRowExactly() {
    int checked = 0;
    for (int seed = 0; seed < 6000; seed++) {
      Random random = new Random(7919L * seed);
      Model model = distance(random);
      Constraint row = model.constraints().get(0);
      for (Constraint cut :
          new GivenPoint(model, sample(model, random, 0.1)).separate(new ConcavityCuts())) {
        for (int k = 0; k < 30; k++) {
          double[] point = sample(model, random, random.nextDouble());
          if (GivenPoint.exact(row.body(), point).compareTo(new BigDecimal(row.lower())) >= 0) {
            assertTrue(
                GivenPoint.exact(cut.body(), point).doubleValue() >= cut.lower(), "seed " + seed);
            checked++;
          }
        }
      }
    }
    assertTrue(checked > 5000, checked + " points");
  }

  /** Returns a row that keeps a point from a centre, by a distance that may be a variable. */
  private static Model distance(Random random) {
    Model.Builder builder = Model.builder("distance");
    Sum squares = new Sum();
    for (int j = 1 + random.nextInt(3); j >= 0; j--) {
      double unit = Math.pow(10, random.nextInt(9) - 4);
      double centre = random.nextInt(4) == 0 ? 100 * unit : 0;
      double near = centre + unit * (random.nextInt(5) - 2) / 4;
      Variable x = builder.continuous("x" + j, near, near + unit * (1 + random.nextInt(3)));
      squares.add(1 / (unit * unit), x.minus(centre).squared());
    }
    Variable need = builder.continuous("need", random.nextInt(2), 1 + random.nextInt(2));
    return builder.require(squares.build().atLeast(need)).build();
  }

  /** Returns a point within a share of the box from its lower corner, often on an edge. */
  private static double[] sample(Model model, Random random, double share) {
    return model.variables().stream()
        .mapToDouble(
            x ->
                x.lower()
                    + (random.nextInt(3) == 0 ? 0 : share)
                        * random.nextDouble()
                        * (x.upper() - x.lower()))
        .toArray();
  }
}
