package io.quadcut.cuts.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.cut.Recipe;
import io.quadcut.cuts.GivenPoint;
import io.quadcut.cuts.GridModel;
import io.quadcut.cuts.Validity;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The recipes are any walks with any signs, and some boxes lie far from the origin. */
  @Test
  void theCutOfAnyRecipeKeepsEveryCorner() {
    int checked = 0;
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(7919L * seed);
      Model.Builder builder = Model.builder("box");
      Map<Long, Double> edges = new LinkedHashMap<>();
      for (int i = 0; i < 5; i++) {
        double lower = random.nextInt(4) == 0 ? 1e5 : random.nextInt(3) - 1;
        Variable x = builder.continuous("x" + i, lower, lower + 0.3 * random.nextInt(12));
        if (random.nextInt(4) > 0) {
          edges.put(Recipe.key(x), random.nextGaussian());
        }
      }
      Model model = builder.build();
      List<Recipe> recipes = List.of(new Recipe(Map.of(), edges));
      for (Constraint cut :
          new GivenPoint(model, new double[5]).replay(new OddCycleCuts(), recipes)) {
        checked++;
        for (int bits = 0; bits < 32; bits++) {
          double[] corner = new double[5];
          for (Variable x : model.variables()) {
            corner[x.index()] = (bits >> x.index() & 1) == 0 ? x.lower() : x.upper();
          }
          BigDecimal value = GivenPoint.exact(cut.body(), corner);
          assertTrue(
              value.compareTo(new BigDecimal(cut.upper())) <= 0, "seed " + seed + ": " + cut);
        }
      }
    }
    assertTrue(checked > 100, "only " + checked + " cuts");
  }

  @Test
  void aSolveWithAnotherObjectiveStartsFromTheRingsCut() {
    Solver solver =
        Solver.builder()
            .threads(1)
            .cuts(List.of("odd-cycle"))
            .set(Parameter.PRESOLVE, false)
            .build();
    Model ring = ring(9);
    Result first = solver.solve(ring);
    Model doubled = ring.withObjective(Sense.MAXIMIZE, ring.objective().times(2));
    assertEquals(18, solver.solve(doubled).rounds().get(0).bound(), 1e-6);
    assertEquals(16, solver.solve(doubled, run -> run.reuse(first)).rounds().get(0).bound(), 1e-6);
  }

  private static double ringBound(int size, List<String> cuts) {
    return Solver.builder().cuts(cuts).build().bound(ring(size), "all").bound().orElseThrow();
  }

  private static Model ring(int size) {
    Model.Builder builder = Model.builder("ring");
    for (int i = 0; i < size; i++) {
      builder.continuous("x" + i, 0, 1);
    }
    Sum cut = new Sum();
    for (int i = 0; i < size; i++) {
      cut.add(2, builder.variable(i))
          .add(-2, builder.variable(i), builder.variable((i + 1) % size));
    }
    return builder.maximize(cut.build()).build();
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
