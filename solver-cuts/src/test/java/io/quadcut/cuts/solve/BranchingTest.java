package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BranchingMode;
import io.quadcut.Parameter;
import io.quadcut.PluginException;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.branch.Branching;
import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.heuristic.SolutionSink;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Users' rules, priorities and univariate branching against {@link Oracle}, with little else on.
 */
class BranchingTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 400);

  /** The rule draws forms and ends at random: outside the range, at its edge, or far apart. */
  @ParameterizedTest
  @EnumSource(names = {"OFF", "ON"})
  void noRuleLosesTheOptimum(SdpMode mode) {
    long asked = 0;
    long taken = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Result result =
          check(
              RandomModels.of(seed),
              bare()
                  .sdp(mode)
                  .set(Parameter.PRESOLVE, seed % 3 == 0)
                  .branchingRule(() -> new Careless(random)));
      asked += sum(result, "Careless", Statistic::found);
      taken += sum(result, "Careless", Statistic::kept);
    }
    assertTrue(taken > SEEDS / 20 && taken < asked, taken + " of " + asked + " were taken");
  }

  private record Careless(Random random) implements BranchingRule {
    @Override
    public Optional<Branching> branch(Relaxation node) {
      List<Variable> variables =
          (random.nextBoolean() ? node.original() : node.model()).variables();
      LinearForm form = Expression.of(random.nextInt(3));
      for (int k = random.nextInt(3); k >= 0; k--) {
        form =
            form.plus(
                variables
                    .get(random.nextInt(variables.size()))
                    .times((random.nextInt(9) - 4) / 2.0));
      }
      double below = node.value(form) - random.nextInt(3) * random.nextDouble();
      return node.depth() > 4
          ? Optional.empty()
          : Optional.of(new Branching(form, below, below + random.nextInt(3)));
    }
  }

  @Test
  void aRuleThatSplitsNothingOffIsRefused() {
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      check(
          RandomModels.of(seed),
          bare()
              .branchingRule(
                  () ->
                      node -> {
                        Variable first = node.model().variable(0);
                        return Optional.of(
                            Branching.at(first, Math.min(1e6, node.bounds(first).upper())));
                      }));
    }
  }

  @Test
  void aRuleThatThrowsOrUsesAnotherModelIsNamed() {
    Variable stranger = Model.builder("other").binary("b");
    Solver foreign =
        bare().branchingRule(() -> node -> Optional.of(Branching.at(stranger, 0))).build();
    assertTrue(
        assertThrows(PluginException.class, () -> foreign.solve(cliques(-1)))
            .getMessage()
            .contains("another model"));
    Solver broken =
        bare().branchingRule(() -> node -> Optional.of(Branching.at(stranger, Double.NaN))).build();
    assertTrue(
        assertThrows(PluginException.class, () -> broken.solve(cliques(-1)))
            .getMessage()
            .startsWith("the branching rule BranchingTest"));
  }

  @ParameterizedTest
  @EnumSource(names = {"OFF", "ON"})
  void theVariableOfTheHighestPriorityIsSplitFirst(SdpMode mode) {
    for (int favourite : new int[] {0, 7, 13}) {
      Model model = cliques(favourite);
      List<Double> widths = new ArrayList<>();
      bare()
          .sdp(mode)
          .nodeLimit(3)
          .set(Parameter.PRESOLVE, false)
          .set(Parameter.REDUCED_COST_FIXING, false)
          .heuristic(
              () ->
                  new PrimalHeuristic() {
                    @Override
                    public void search(Relaxation node, SolutionSink solutions) {
                      if (node.depth() == 1) {
                        widths.add(node.bounds(model.variable(favourite)).width() + 0.0);
                      }
                    }

                    @Override
                    public Schedule schedule() {
                      return Schedule.EVERY_NODE;
                    }
                  })
          .build()
          .solve(model);
      assertEquals(Set.of(0.0), new HashSet<>(widths));
    }
  }

  @Test
  void prioritiesOnAnyVariablesLoseNothing() {
    for (int seed = 0; seed < SEEDS; seed++) {
      check(RandomModels.ranked(seed), bare().sdp(seed % 3 == 0 ? SdpMode.ON : SdpMode.OFF));
    }
  }

  @Test
  void univariateBranchingLosesNoOptimum() {
    long taken = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Solver.Builder settings =
          bare().threads(1 + seed % 2).set(Parameter.BRANCHING, BranchingMode.UNIVARIATE);
      taken +=
          sum(
              check(RandomModels.of(4 * seed + 2), settings),
              "univariate branching",
              Statistic::kept);
    }
    assertTrue(taken > SEEDS / 10, taken + " forms were split");
  }

  /** Each form's square is too large at the node, as its definition says. */
  @ParameterizedTest
  @EnumSource(names = {"OFF", "ON"})
  void violatedUnivariatesAreViolated(SdpMode mode) {
    List<Integer> sizes = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      check(
          RandomModels.of(seed),
          bare()
              .sdp(mode)
              .branchingRule(
                  () ->
                      node -> {
                        for (LinearForm t : node.violatedUnivariates()) {
                          sizes.add(t.linearCount());
                          // On a narrow range, the square's large terms cancel.
                          double rounding = 1e-9 + 1e-14 * t.constant() * t.constant();
                          assertTrue(
                              node.value(t.squared()) > node.value(t) * node.value(t) - rounding,
                              t
                                  + " has the square "
                                  + node.value(t.squared())
                                  + " at "
                                  + node.value(t));
                        }
                        return Optional.empty();
                      }));
    }
    assertTrue(sizes.contains(1) && sizes.contains(2));
  }

  private static Solver.Builder bare() {
    return Solver.builder()
        .threads(1)
        .sdp(SdpMode.OFF)
        .cuts(List.of())
        .set(Parameter.HEURISTIC_EFFORT, 0.0);
  }

  private static Result check(Model model, Solver.Builder settings) {
    Result result = settings.build().solve(model);
    RandomModelsTest.assertAgrees(model, Oracle.solve(model), result);
    return result;
  }

  private static long sum(Result result, String name, ToLongFunction<Statistic> column) {
    return result.statistics().stream()
        .filter(line -> line.name().equals(name))
        .mapToLong(column)
        .sum();
  }

  /**
   * The largest cuts of three complete graphs on five nodes. Both relaxations give all of them 1/2.
   */
  private static Model cliques(int favourite) {
    Model.Builder builder = Model.builder("cliques");
    Sum cut = new Sum();
    for (int i = 0; i < 15; i++) {
      Variable side = builder.binary("side" + i);
      for (int j = i - i % 5; j < i; j++) {
        cut.add(Math.sqrt(2 + i / 5), side.minus(builder.variable(j)).squared());
      }
      if (i == favourite) {
        builder.priority(side, 1);
      }
    }
    return builder.maximize(cut.build()).build();
  }
}
