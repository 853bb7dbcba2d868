package io.quadcut.internal.relax.lp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.search.NodeLoop;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.lp.LinearProgram;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * A tree whose LP gives up at chosen nodes. No solution is accepted, and the cutoff lies just above
 * the optimum, so a node that is wrongly dropped lifts the bound past it.
 */
class LpFailureTest {
  private static final int SIZE = 10;

  private boolean failing;
  private int failures;

  @Test
  void failuresHereAndThereCostNodesButNotTheBound() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Model model = knapsack(random);
      double optimum = optimum(model);
      SolveStatus proof =
          search(model, optimum - 0.5, node -> node.depth() > 0 && random.nextInt(4) == 0);
      assertNull(proof.unresolvedReason(), "seed " + seed);
      assertTrue(proof.bound() >= optimum - 0.5, "seed " + seed);
      SolveStatus bound =
          search(model, optimum + 0.5, node -> node.depth() > 0 && random.nextInt(4) == 0);
      assertTrue(bound.bound() <= optimum, "seed " + seed);
    }
    assertTrue(failures > 100, failures + " failures");
  }

  @Test
  void aSubtreeWithoutAnyLpKeepsItsBoundAndSaysSo() {
    Model model = knapsack(new Random(1));
    double optimum = optimum(model);
    SolveStatus status = search(model, optimum + 0.5, node -> node.depth() > 0);
    assertTrue(Double.isFinite(status.bound()) && status.bound() <= optimum);
    assertTrue(String.valueOf(status.unresolvedReason()).startsWith("the LP is too inaccurate"));
  }

  private SolveStatus search(Model model, double cutoff, Predicate<Node> fails) {
    PlainPrimal stage = new PlainPrimal(model, Solver.builder().threads(1)).pruningAt(cutoff);
    Task task = stage.task();
    Heuristics heuristics = stage.heuristics();
    Tree tree = task.newTree(RelaxationType.LP);
    task.status().follow(tree);
    try (NodeLoop loop =
        new NodeLoop(
            task,
            heuristics,
            new AtomicReference<>(),
            null,
            type ->
                new LpRelaxator(
                    new LpRoot(task, null), heuristics, new LinearProgram(() -> failing)))) {
      for (Node node = tree.take(); node != null; node = tree.take()) {
        failing = fails.test(node);
        failures += failing ? 1 : 0;
        tree.finish(node, loop.solve(node));
      }
    }
    return task.status();
  }

  private static Model knapsack(Random random) {
    Model.Builder builder = Model.builder("knapsack");
    Sum weight = new Sum();
    Sum cost = new Sum();
    for (int j = 0; j < SIZE; j++) {
      Variable x = builder.binary("x" + j);
      weight.add(1 + random.nextInt(30), x);
      for (int i = 0; i <= j; i++) {
        cost.add(random.nextInt(41) - 24, x, builder.variable(i));
      }
    }
    return builder.require(weight.build().atMost(70)).minimize(cost.build()).build();
  }

  private static double optimum(Model model) {
    double best = POSITIVE_INFINITY;
    double[] point = new double[SIZE];
    for (int bits = 0; bits < 1 << SIZE; bits++) {
      for (int j = 0; j < SIZE; j++) {
        point[j] = (bits >> j) & 1;
      }
      best = model.violationAt(point) > 0 ? best : Math.min(best, model.objective().valueAt(point));
    }
    return best;
  }
}
