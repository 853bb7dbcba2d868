package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ObjectivesTest {
  /** The middle priority blends two objectives of opposite senses. */
  @ParameterizedTest
  @MethodSource("io.quadcut.cuts.solve.Lattice#seeds")
  void eachPriorityIsTheBestOfWhatTheHigherOnesLeave(int seed) {
    Lattice lattice = new Lattice(seed);
    Lattice.Form[] f = new Lattice.Form[4];
    Arrays.setAll(f, k -> lattice.form(k != 1, 0));
    int slack = seed % 3;
    Model model =
        lattice
            .builder
            .objectives(
                Objective.maximize("last", lattice.expression(f[3])).withPriority(-1),
                Objective.minimize("first", lattice.expression(f[0]))
                    .withPriority(5)
                    .withTolerance(slack, 0),
                Objective.minimize("one", lattice.expression(f[1]))
                    .withWeight(3)
                    .withTolerance(0, 0.25),
                Objective.maximize("other", lattice.expression(f[2])).withWeight(2))
            .build();
    Result result = Solver.builder().threads(1).solutionsWithin(0, 0).build().solve(model);

    List<int[]> left = lattice.feasiblePoints();
    assertEquals(left.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
    List<ToLongFunction<int[]>> costs =
        List.of(
            p -> lattice.value(f[0], p),
            p -> 3 * lattice.value(f[1], p) - 2 * lattice.value(f[2], p),
            p -> -lattice.value(f[3], p));
    for (int k = 0; k < costs.size() && !left.isEmpty(); k++) {
      ToLongFunction<int[]> cost = costs.get(k);
      long best = left.stream().mapToLong(cost).min().orElseThrow();
      assertEquals(k == 2 ? -best : best, result.levels().get(k).best().orElseThrow(), 1e-4);
      double room = k == 0 ? slack : k == 1 ? 0.25 * Math.abs(best) : 0;
      left = left.stream().filter(p -> cost.applyAsLong(p) <= best + room).toList();
    }
    assertEquals(
        left.stream().map(Arrays::toString).sorted().toList(),
        result.solutions().stream().map(lattice::point).map(Arrays::toString).sorted().toList());
  }

  @Test
  void aLowerPriorityChoosesAmongContinuousOptima() {
    Model.Builder builder = Model.builder("ring");
    Variable x = builder.continuous("x", -2, 2);
    Variable y = builder.continuous("y", -2, 2);
    builder.require(x.squared().plus(y.squared()).atMost(2));
    builder.objectives(
        Objective.maximize("product", x.times(y)).withPriority(1), Objective.minimize("x", x));
    Result result = Solver.builder().threads(1).build().solve(builder.build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1, result.objective().orElseThrow(), 1e-4);
    assertEquals(-1, result.solution().orElseThrow().value(x), 0.01);
  }

  @Test
  void anUnboundedLowerPriorityIsNamed() {
    Model.Builder builder = Model.builder("open");
    Variable x = builder.continuous("x", 0, 1);
    Variable y = builder.continuous("y", 0, Double.POSITIVE_INFINITY);
    builder.objectives(Objective.minimize("x", x).withPriority(1), Objective.maximize("far", y));
    Result result = Solver.builder().threads(1).build().solve(builder.build());
    assertEquals(Status.UNBOUNDED, result.status());
    assertTrue(result.message().orElseThrow().contains("far"));
  }
}
