package io.quadcut.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The LP search on a quadratic knapsack that must be filled almost exactly. */
class SearchTest {
  private static final int ITEMS = 18;
  private static final Model MODEL = knapsack();
  private static final Solution OPTIMUM = enumerate();

  @Test
  void oneThreadRepeatsItsTree() {
    Result first = lp().build().solve(MODEL);
    Result second = lp().build().solve(MODEL);
    assertTrue(first.nodes() > 50, first.toString());
    assertEquals(first.nodes(), second.nodes());
    assertEquals(first.bound(), second.bound());
    assertEquals(first.solution().orElseThrow().toMap(), second.solution().orElseThrow().toMap());
  }

  @Test
  void severalThreadsProveTheSameOptimum() {
    Result result = lp().threads(4).build().solve(MODEL);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(OPTIMUM.objective(), result.objective().orElseThrow(), 1e-9);
  }

  @Test
  void everyNodeLimitLeavesAValidBound() {
    for (int limit : new int[] {1, 2, 5, 20}) {
      Result result = lp().nodeLimit(limit).build().solve(MODEL);
      assertEquals(Status.NODE_LIMIT, result.status());
      assertEquals(limit, result.nodes());
      assertTrue(result.bound().orElseThrow() > OPTIMUM.objective());
    }
  }

  @Test
  void noTimeIsATimeLimit() {
    assertEquals(Status.TIME_LIMIT, lp().timeLimit(Duration.ZERO).build().solve(MODEL).status());
  }

  @Test
  void aWideGapReportsTheBoundOfTheLeavesAndNotTheObjective() {
    Result result = lp().gap(0.3).build().solve(MODEL);
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.bound().orElseThrow() > OPTIMUM.objective());
    assertTrue(result.gap().orElseThrow() <= 0.3);
  }

  @Test
  void theTrackerNamesTheGeneratorThatLosesTheOptimum() {
    Variable item = MODEL.variable(0);
    double wrong = 1 - OPTIMUM.value(item);
    Result result =
        lp().track(OPTIMUM)
            .cutGenerator(
                () ->
                    new CutGenerator() {
                      @Override
                      public void separate(Relaxation node, CutSink cuts) {
                        cuts.addGlobal(item.equalTo(wrong));
                      }

                      @Override
                      public String name() {
                        return "guess";
                      }
                    })
            .build()
            .solve(MODEL);
    assertEquals(Status.UNRESOLVED, result.status());
    assertTrue(result.message().orElseThrow().contains("lost by a cut of guess"));
  }

  @Test
  void aLocalCutStaysInItsSubtree() {
    Variable item = MODEL.variable(0);
    List<Double> fixedAt = new ArrayList<>();
    Result result =
        lp().track(OPTIMUM).cutGenerator(() -> new Saboteur(item, fixedAt)).build().solve(MODEL);
    assertTrue(fixedAt.contains(0.0) && fixedAt.contains(1.0));
    assertEquals(Status.OPTIMAL, result.status(), result.message().toString());
    assertEquals(OPTIMUM.objective(), result.objective().orElseThrow(), 1e-9);
  }

  /** Adds cuts that would lose the optimum, but only in nodes that do not hold it. */
  private record Saboteur(Variable item, List<Double> fixedAt) implements CutGenerator {
    @Override
    public void separate(Relaxation node, CutSink cuts) {
      if (node.bounds(item).width() < 0.5) {
        double value = Math.rint(node.value(item));
        fixedAt.add(value);
        if (value != OPTIMUM.value(item)) {
          for (Variable other : MODEL.variables()) {
            cuts.addLocal(other.equalTo(1 - OPTIMUM.value(other)));
          }
        }
      }
    }

    @Override
    public Schedule schedule() {
      return Schedule.EVERY_NODE;
    }
  }

  @Test
  void branchesOnTheOneConcaveDirectionOfManyVariables() {
    // |x|^2 - (sum of x)^2 over a box, with the sum at most 10.5. For a given sum s the first
    // term is least at equal values, so the objective is s^2 / 30 - s^2.
    Model.Builder builder = Model.builder("direction");
    Sum sum = new Sum();
    Sum squares = new Sum();
    for (int j = 0; j < 30; j++) {
      Variable x = builder.continuous("x" + j, -1 - j / 100.0, 1);
      sum.add(x);
      squares.add(x.squared());
    }
    builder.require(sum.build().between(-9, 10.5));
    Model model = builder.minimize(squares.add(-1, sum.buildLinear().squared()).build()).build();
    Result result = lp().nodeLimit(30).build().solve(model);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(10.5 * 10.5 * (1.0 / 30 - 1), result.objective().orElseThrow(), 0.02);
  }

  private static Solver.Builder lp() {
    return Solver.builder().threads(1).sdp(SdpMode.OFF);
  }

  private static Model knapsack() {
    Random random = new Random(3);
    Model.Builder builder = Model.builder("knapsack");
    Sum weight = new Sum();
    Sum value = new Sum();
    for (int i = 0; i < ITEMS; i++) {
      Variable item = builder.binary("item" + i);
      weight.add(500 + random.nextInt(2000), item);
      for (int j = 0; j <= i; j++) {
        value.add(random.nextInt(41) - 20, item, builder.variable(j));
      }
    }
    return builder
        .require(weight.build().between(700 * ITEMS, 700 * ITEMS + 10))
        .maximize(value.build())
        .build();
  }

  private static Solution enumerate() {
    Solution best = new Solution(MODEL, new double[ITEMS]);
    double bestValue = Double.NEGATIVE_INFINITY;
    double[] point = new double[ITEMS];
    for (int set = 0; set < 1 << ITEMS; set++) {
      for (int j = 0; j < ITEMS; j++) {
        point[j] = set >> j & 1;
      }
      if (MODEL.objective().valueAt(point) > bestValue && MODEL.violationAt(point) == 0) {
        best = new Solution(MODEL, point);
        bestValue = best.objective();
      }
    }
    return best;
  }
}
