package io.quadcut.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.PluginException;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cut generators and lazy constraints, as their authors meet them. */
class CallbacksTest {
  private record Mine(Schedule schedule, CutGenerator body) implements CutGenerator {
    @Override
    public void separate(Relaxation node, CutSink cuts) {
      body.separate(node, cuts);
    }
  }

  private static Solver.Builder with(Schedule schedule, CutGenerator body) {
    return Solver.builder().threads(1).cuts(List.of()).cutGenerator(() -> new Mine(schedule, body));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aGeneratorThatThrowsInTheTreeEndsTheSolveByName(int threads) {
    ArithmeticException failure = new ArithmeticException("oops");
    CutGenerator faulty =
        (node, cuts) -> {
          if (node.depth() == 3) {
            throw failure;
          }
        };
    Solver solver = with(Schedule.EVERY_NODE, faulty).threads(threads).build();
    PluginException e = assertThrows(PluginException.class, () -> solver.solve(Samples.endless()));
    assertTrue(e.getMessage().contains("Mine"), e.getMessage());
    assertSame(failure, e.getCause());
  }

  @Test
  void aCutWithNanOrAForeignVariableEndsTheSolveByName() {
    Model model = CustomCut.model();
    Variable front = model.variable("front");
    Variable foreign = CustomCut.model().variable("front");
    for (Constraint cut :
        List.of(front.times(Double.NaN).atMost(1), front.atMost(Double.NaN), foreign.atMost(9))) {
      Solver solver = with(Schedule.ROOT, (node, cuts) -> cuts.addGlobal(cut)).build();
      PluginException e = assertThrows(PluginException.class, () -> solver.solve(model));
      assertTrue(e.getMessage().contains("Mine"), e.getMessage());
    }
  }

  @Test
  void theScheduleDecidesTheDepthsAtWhichAGeneratorRuns() {
    Model model = CirclePacking.model(4);
    TreeSet<Integer> root = new TreeSet<>();
    TreeSet<Integer> everywhere = new TreeSet<>();
    with(Schedule.ROOT, (node, cuts) -> root.add(node.depth()))
        .cutGenerator(() -> new Mine(Schedule.EVERY_NODE, (n, cuts) -> everywhere.add(n.depth())))
        .nodeLimit(20)
        .build()
        .solve(model);
    assertEquals(List.of(0), List.copyOf(root));
    assertTrue(everywhere.containsAll(List.of(0, 1, 2)), everywhere.toString());
  }

  @Test
  void variablesThatPresolveRemovesStillHaveValuesAndBounds() {
    Model.Builder builder = Model.builder("redundant");
    Variable fixed = builder.continuous("fixed", 2, 2);
    Variable x = builder.continuous("x", 1, 100);
    Variable twice = builder.continuous("twice");
    Variable y = builder.continuous("y", 1, 100);
    Variable cost = builder.continuous("cost");
    builder.require(twice.equalTo(x.times(2))).require(twice.times(y).atLeast(200));
    builder.require(cost.equalTo(x.squared().plus(y).plus(fixed)));
    Model model = builder.minimize(cost).build();
    List<Integer> depths = new ArrayList<>();
    CutGenerator observer =
        (node, cuts) -> {
          depths.add(node.depth());
          assertEquals(2, node.value(fixed), 1e-9);
          assertEquals(2 * node.value(x), node.value(twice), 1e-6);
          for (Variable variable : model.variables()) {
            Interval local = node.bounds(variable);
            assertEquals(0, local.violation(node.value(variable)), 1e-5, variable.name());
          }
          cuts.addGlobal(twice.times(y).plus(fixed).atLeast(202));
          cuts.addGlobal(cost.atLeast(y.plus(3)));
        };
    Result result = with(Schedule.EVERY_NODE, observer).build().solve(model);
    assertFalse(depths.isEmpty());
    assertEquals(2 + 3 * Math.cbrt(2500), result.objective().orElseThrow(), 1e-2);
  }

  @Test
  void aGeneratorLearnsEachFateAndHasALineInTheStatistics() {
    Model model = CustomCut.model();
    List<CutFate> fates = new ArrayList<>();
    CutGenerator learner =
        new CutGenerator() {
          @Override
          public void separate(Relaxation node, CutSink cuts) {
            CustomCut.generator(model).separate(node, cuts);
            cuts.addGlobal(model.variable("front").atLeast(-1));
          }

          @Override
          public String name() {
            return "learner";
          }

          @Override
          public void learn(Constraint cut, CutFate fate) {
            assertTrue(cut.lower() == 2 || fate != CutFate.ADDED);
            fates.add(fate);
          }
        };
    Result result =
        Solver.builder()
            .threads(1)
            .cuts(List.of())
            .cutGenerator(() -> learner)
            .build()
            .solve(model);

    assertTrue(fates.containsAll(List.of(CutFate.ADDED, CutFate.NOT_VIOLATED)), fates.toString());
    Statistic line =
        result.statistics().stream()
            .filter(s -> s.name().equals("learner"))
            .findAny()
            .orElseThrow();
    assertEquals(fates.stream().filter(fate -> fate != CutFate.RETIRED).count(), line.found());
    assertEquals(fates.stream().filter(fate -> fate == CutFate.ADDED).count(), line.kept());
    assertTrue(line.gain() > 0);
  }

  @Test
  void theTrackerNamesTheGeneratorThatLosesTheOptimum() {
    Model model = CustomCut.model();
    Constraint wrong = model.variable("front").plus(model.variable("side")).atLeast(30);
    Result result =
        with(Schedule.ROOT, (node, cuts) -> cuts.addGlobal(wrong))
            .track(new Solution(model, new double[] {5, 20}))
            .build()
            .solve(model);
    assertEquals(Status.UNRESOLVED, result.status());
    assertTrue(result.message().orElseThrow().contains("Mine"), result.message().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void lazyConstraintsGiveTheOptimumOfTheWholeProblem(int threads) {
    for (int seed = 0; seed < 6; seed++) {
      Model model = Samples.integers(6, seed);
      List<Constraint> hidden = new ArrayList<>();
      for (int i = 1; i < 6; i++) {
        hidden.add(model.variable(i - 1).times(model.variable(i)).atMost(2));
        hidden.add(model.variable(i).minus(model.variable(0)).atMost(1));
      }
      Model whole = model.withConstraints(hidden);
      Result result =
          Solver.builder()
              .threads(threads)
              .lazyConstraints(
                  point ->
                      hidden.stream().filter(c -> c.violationAt(point.toArray()) > 1e-6).toList())
              .onIncumbent(point -> assertTrue(whole.violationAt(point.toArray()) <= 1e-6))
              .build()
              .solve(model);
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(Samples.optimum(whole), result.objective().orElseThrow(), 1e-4, "seed " + seed);
    }
  }

  @Test
  void lazyConstraintsSwitchOffDualFixing() {
    Model.Builder builder = Model.builder("no rows");
    Variable x = builder.integer("x", 0, 10);
    Model model = builder.maximize(x).build();
    Solver solver = Solver.builder().lazyConstraints(point -> List.of(x.atMost(7))).build();
    assertEquals(7, solver.solve(model).objective().orElseThrow(), 1e-9);
  }

  @Test
  void aLazyCallbackThatThrowsEndsTheSolve() {
    Solver solver =
        Solver.builder()
            .lazyConstraints(
                point -> {
                  throw new IllegalStateException("oops");
                })
            .build();
    PluginException e = assertThrows(PluginException.class, () -> solver.solve(Pooling.model()));
    assertTrue(e.getMessage().contains("lazy"), e.getMessage());
  }
}
