package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BranchingMode;
import io.quadcut.LpSolver;
import io.quadcut.NodeSelection;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No parameter changes an optimum, and each does what it says. */
class ParametersTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 300);

  @Test
  void anyMixOfTechniquesAgreesWithTheOracle() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
      Solver.Builder settings = Solver.builder().threads(1 + random.nextInt(2));
      for (Parameter<?> parameter : Parameter.all()) {
        if (parameter.defaultValue() instanceof Boolean && !parameter.equals(Parameter.LOCAL)) {
          settings.set(parameter.name(), random.nextBoolean() ? "on" : "off");
        } else if (parameter.name().endsWith("_effort")) {
          settings.set(parameter.name(), List.of("0", "0.1", "1", "100").get(random.nextInt(4)));
        }
      }
      settings.set(Parameter.NODE_SELECTION, NodeSelection.values()[random.nextInt(3)]);
      settings.set(Parameter.BRANCHING, BranchingMode.values()[random.nextInt(3)]);
      settings.set(Parameter.LP_SOLVER, random.nextBoolean() ? LpSolver.GLOP : LpSolver.SOPLEX);
      settings.sdp(SdpMode.values()[random.nextInt(3)]);
      Model model = RandomModels.of(seed);
      RandomModelsTest.assertAgrees(model, Oracle.solve(model), settings.build().solve(model));
    }
  }

  @Test
  void aCutoffAtTheOptimumKeepsItAndOneBeyondLeavesNothing() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Solution> optimum = Oracle.solve(model);
      if (optimum.isPresent()) {
        double best = optimum.get().objective();
        Solver.Builder settings =
            Solver.builder().threads(1).sdp(seed % 3 == 0 ? SdpMode.ON : SdpMode.AUTO);
        RandomModelsTest.assertAgrees(
            model, optimum, settings.set(Parameter.CUTOFF, best).build().solve(model));
        double beyond = best - model.sense().sign() * 0.05 * (1 + Math.abs(best));
        Result none = settings.set(Parameter.CUTOFF, beyond).build().solve(model);
        assertEquals(Status.INFEASIBLE, none.status(), model.name());
        assertEquals(Optional.of("no solution is as good as the cutoff"), none.message());
      }
    }
  }

  @Test
  void theSolutionLimitStopsWithThatManySolutionsAndAValidBound() {
    int stopped = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      List<Solution> found = new ArrayList<>();
      Result result =
          Solver.builder()
              .threads(1)
              .set(Parameter.SOLUTION_LIMIT, 2)
              .onIncumbent(found::add)
              .build()
              .solve(model);
      if (result.status() == Status.INTERRUPTED) {
        stopped++;
        int sign = model.sense().sign();
        assertTrue(found.size() >= 2, model.name());
        assertEquals(Optional.of("the solution limit was reached"), result.message());
        assertTrue(
            result.bound().stream()
                .allMatch(
                    bound ->
                        sign * bound
                            <= sign * Oracle.solve(model).orElseThrow().objective() + 1e-6));
      }
    }
    assertTrue(stopped > SEEDS / 20, stopped + " were stopped");
  }

  /** Two discs of radius 1 whose centres are 2 + 1e-5 apart. */
  @Test
  void theToleranceDecidesWhetherANearMissIsFeasible() {
    Model.Builder builder = Model.builder("discs");
    Variable x = builder.continuous("x", -3, 3);
    Variable y = builder.continuous("y", -3, 3);
    builder.require(x.plus(1).squared().plus(y.squared()).atMost(1));
    builder.require(x.minus(1 + 1e-5).squared().plus(y.squared()).atMost(1));
    Model model = builder.minimize(x).build();
    assertEquals(Status.INFEASIBLE, Solver.builder().build().solve(model).status());
    Result loose = Solver.builder().set(Parameter.FEASIBILITY_TOLERANCE, 1e-4).build().solve(model);
    assertTrue(model.violationAt(loose.solution().orElseThrow().toArray()) <= 1e-4);
  }

  @Test
  void aTightToleranceHoldsInEverySolution() {
    Solver solver = Solver.builder().threads(1).set(Parameter.FEASIBILITY_TOLERANCE, 1e-9).build();
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      Result result = solver.solve(model);
      RandomModelsTest.assertAgrees(model, Oracle.solve(model), result);
      assertTrue(
          result.solution().stream().allMatch(best -> model.violationAt(best.toArray()) <= 1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "probing, probing",
    "symmetry, symmetry",
    "obbt, obbt",
    "strong_branching_effort, strong branching",
    "cut_effort, rlt",
    "heuristic_effort, local solve",
    "diving, dive",
    "local_search, jump",
    "multistart, multistart",
    "alternation, alternation",
    "neighbourhood_search, rins"
  })
  void aTechniqueThatIsOffDoesNotRun(String parameter, String line) {
    Solver.Builder settings =
        Solver.builder()
            .threads(1)
            .sdp(SdpMode.OFF)
            .nodeLimit(30)
            .set(Parameter.RESTART, false)
            .set(Parameter.HEURISTIC_EFFORT, 10.0);
    assertTrue(calls(settings.build().solve(pools()), line) > 0);
    assertEquals(0, calls(settings.set(parameter, "0").build().solve(pools()), line));
  }

  static long calls(Result result, String name) {
    return result.statistics().stream()
        .filter(line -> line.name().equals(name))
        .mapToLong(Statistic::calls)
        .sum();
  }

  /** Switched flows in bilinear rows, which 30 nodes do not solve. */
  private static Model pools() {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("pools");
    List<Variable> flows = new ArrayList<>();
    Sum cost = new Sum();
    Sum switches = new Sum();
    for (int j = 0; j < 30; j++) {
      Variable on = builder.binary("on" + j);
      flows.add(builder.continuous("flow" + j, 0, 10));
      builder.require(flows.get(j).atMost(on.times(10)));
      cost.add(random.nextInt(9), on).add(-1 - random.nextInt(5), flows.get(j));
      switches.add(3 + random.nextInt(5), on);
    }
    for (int r = 0; r < 25; r++) {
      Sum row = new Sum();
      for (int k = 0; k < 6; k++) {
        row.add(
            random.nextInt(9) - 3,
            flows.get(random.nextInt(15)),
            flows.get(15 + random.nextInt(15)));
      }
      builder.require(row.build().between(-20, 20));
    }
    return builder.require(switches.build().atMost(100)).minimize(cost.build()).build();
  }
}
