package io.quadcut.internal.relax.interval;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.SmoothNodes;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReducedSpaceTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 200);

  @Test
  void noFeasiblePointIsBelowTheBoundOrNarrowedAway() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double origin = random.nextInt(4) == 0 ? Math.rint(Math.pow(10, 9 * random.nextDouble())) : 0;
      SmoothNodes nodes =
          new SmoothNodes(random, List.of(Node.variable(0).plus(-origin), Node.variable(1)));
      Node cost =
          Node.sum(
              new double[] {1, 0.5, random.nextInt(2)},
              nodes.next(2).power(2),
              nodes.next(1).power(2),
              nodes.next(2));
      Node row = nodes.next(1);
      double[] centre = {origin + 2 * random.nextDouble(), 2 * random.nextDouble()};
      double side = SmoothNodes.value(row, centre);
      ReducedSpace space = Double.isNaN(side) ? null : ReducedSpace.of(model(cost, row, side));
      double reach = Math.pow(10, -4 * random.nextDouble());
      Range[] box =
          Arrays.stream(centre)
              .mapToObj(x -> new Range(x - reach, x + reach))
              .toArray(Range[]::new);
      for (int k = 0; space != null && k < 6; k++) {
        double[] point =
            k == 0
                ? space.estimate(box).point()
                : Arrays.stream(box)
                    .mapToDouble(x -> x.clamp(x.lower() + reach * (3 * random.nextDouble() - 0.5)))
                    .toArray();
        double value = SmoothNodes.value(cost, point);
        if (SmoothNodes.value(row, point) < side && !Double.isNaN(value)) {
          checked++;
          Range[] narrowed = box.clone();
          space.narrow(narrowed, Math.nextUp(value));
          assertTrue(
              narrowed[0].clamp(point[0]) == point[0] && narrowed[1].clamp(point[1]) == point[1],
              "seed " + seed);
          assertTrue(space.estimate(box).bound() <= Math.nextUp(value), "seed " + seed);
          assertTrue(space.estimate(narrowed).bound() <= Math.nextUp(value), "seed " + seed);
        }
      }
    }
    assertTrue(checked > SEEDS / 2, "only " + checked + " feasible points");
  }

  /** The residuals of the data 2 exp(-t) + 0.1 and - 0.1 cancel at (2, 1), where the sum is 0.1. */
  @Test
  void theBoundOfAFitNearsItsOptimumWithTheSquareOfTheWidth() {
    Model.Builder builder = Model.builder("fit");
    Variable a = builder.continuous("a", 0, 9);
    Variable k = builder.continuous("k", 0, 9);
    Sum squares = new Sum();
    for (int n = 0; n < 10; n++) {
      double t = n / 2 * 0.5;
      double measured = 2 * Math.exp(-t) + (n % 2 == 0 ? 0.1 : -0.1);
      squares.add(builder.power(builder.product(a, builder.exp(k.times(-t))).minus(measured), 2));
    }
    ReducedSpace space =
        Objects.requireNonNull(ReducedSpace.of(builder.minimize(squares.build()).build()));
    for (double reach : new double[] {1e-2, 1e-3, 1e-4}) {
      Range[] box = new Range[space.user.variables().size()];
      Arrays.fill(box, new Range(0, 0));
      box[0] = new Range(2 - reach, 2 + 2 * reach);
      box[1] = new Range(1 - 2 * reach, 1 + reach);
      double shortfall = 0.1 - space.estimate(box).bound();
      assertTrue(shortfall >= 0 && shortfall <= 10 * reach * reach, shortfall + " at " + reach);
    }
  }

  private static Model model(Node cost, Node row, double side) {
    Model.Builder builder = Model.builder("boxes");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(AsWritten.restore(builder, y, row).atMost(side));
    return builder.minimize(AsWritten.restore(builder, x, cost)).build();
  }
}
