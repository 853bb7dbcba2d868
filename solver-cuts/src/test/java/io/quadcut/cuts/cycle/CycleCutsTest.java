package io.quadcut.cuts.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Solver;
import io.quadcut.cuts.GridModel;
import io.quadcut.cuts.Validity;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CycleCutsTest {
  @Test
  void trianglesKeepEveryFeasiblePoint() {
    Validity.check(TriangleCuts::new, random -> graph(random, 0.9), 40);
  }

  @Test
  void oddCyclesKeepEveryFeasiblePoint() {
    Validity.check(OddCycleCuts::new, random -> graph(random, 0.6), 40);
  }

  @Test
  void theLargestCutOfAnOddRingMissesOneEdge() {
    assertEquals(3, ringBound(3, List.of()), 1e-6);
    assertEquals(2, ringBound(3, List.of("triangle")), 1e-6);
    assertEquals(9, ringBound(9, List.of("triangle")), 1e-6);
    assertEquals(8, ringBound(9, List.of("odd-cycle")), 1e-6);
  }

  private static double ringBound(int size, List<String> cuts) {
    Model.Builder builder = Model.builder("ring");
    for (int i = 0; i < size; i++) {
      builder.continuous("x" + i, 0, 1);
    }
    Sum cut = new Sum();
    for (int i = 0; i < size; i++) {
      cut.add(2, builder.variable(i))
          .add(-2, builder.variable(i), builder.variable((i + 1) % size));
    }
    Model model = builder.maximize(cut.build()).build();
    return Solver.builder().cuts(cuts).build().bound(model, "all").bound().orElseThrow();
  }

  /** Returns a bilinear objective that is centred on a box of binaries and shifted ranges. */
  private static GridModel graph(Random random, double density) {
    Model.Builder builder = Model.builder("graph");
    List<Variable> x = new ArrayList<>();
    Sum objective = new Sum();
    for (int i = 0; i < 6; i++) {
      int lower = random.nextInt(5) - 2;
      Variable next =
          switch (random.nextInt(3)) {
            case 0 -> builder.binary("x" + i);
            case 1 -> builder.integer("x" + i, lower, lower + 3);
            default -> builder.continuous("x" + i, lower, lower + 1);
          };
      for (Variable other : x) {
        if (random.nextDouble() < density) {
          objective.add(
              random.nextInt(9) - 4,
              next.minus((next.lower() + next.upper()) / 2),
              other.minus((other.lower() + other.upper()) / 2));
        }
      }
      x.add(next);
    }
    return GridModel.of(builder.minimize(objective.build()).build());
  }
}
