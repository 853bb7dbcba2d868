package io.quadcut.internal.node;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Ledger;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.NodeSolver;
import io.quadcut.internal.tree.Primal;
import io.quadcut.internal.tree.TreeSearch;
import io.quadcut.lp.LinearProgram;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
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
      Ledger proof =
          search(model, optimum - 0.5, node -> node.depth() > 0 && random.nextInt(4) == 0);
      assertNull(proof.doubt(), "seed " + seed);
      assertTrue(proof.bound() >= optimum - 0.5, "seed " + seed);
      Ledger bound =
          search(model, optimum + 0.5, node -> node.depth() > 0 && random.nextInt(4) == 0);
      assertTrue(bound.bound() <= optimum, "seed " + seed);
    }
    assertTrue(failures > 100, failures + " failures");
  }

  @Test
  void aSubtreeWithoutAnyLpKeepsItsBoundAndSaysSo() {
    Model model = knapsack(new Random(1));
    double optimum = optimum(model);
    Ledger ledger = search(model, optimum + 0.5, node -> node.depth() > 0);
    assertTrue(Double.isFinite(ledger.bound()) && ledger.bound() <= optimum);
    assertTrue(String.valueOf(ledger.doubt()).startsWith("the LP is too inaccurate"));
  }

  private Ledger search(Model model, double cutoff, Predicate<Node> fails) {
    Options options = Solver.builder().threads(1).build().options();
    Deadline deadline = new Deadline(options);
    Ledger ledger = new Ledger(options, Sense.MINIMIZE, deadline);
    Statistics statistics = new Statistics();
    Primal primal = withCutoff(model, cutoff);
    Context context =
        new Context(model, options, primal, deadline, statistics, Tracker.NONE, ledger);
    try (Heuristics heuristics = new Heuristics(model, primal, deadline, statistics, 0, null);
        LpNodeSolver solver =
            new LpNodeSolver(new Commons(context), heuristics, new LinearProgram(() -> failing))) {
      new TreeSearch(context, new Unreliable(solver, fails)).advance(Long.MAX_VALUE / 2);
    }
    return ledger;
  }

  private static Primal withCutoff(Model model, double cutoff) {
    return (Primal)
        Proxy.newProxyInstance(
            LpFailureTest.class.getClassLoader(),
            new Class<?>[] {Primal.class},
            (self, method, values) ->
                switch (method.getName()) {
                  case "offer" -> false;
                  case "value" -> POSITIVE_INFINITY;
                  case "cutoff", "limit" -> cutoff;
                  case "strengthen", "translate" -> values[0];
                  case "lazyConstraints" -> List.of();
                  case "original" -> model;
                  default -> null;
                });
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

  private final class Unreliable implements NodeSolver {
    private final NodeSolver solver;
    private final Predicate<Node> fails;

    Unreliable(NodeSolver solver, Predicate<Node> fails) {
      this.solver = solver;
      this.fails = fails;
    }

    @Override
    public List<Node> solve(Node node) {
      failing = fails.test(node);
      failures += failing ? 1 : 0;
      return solver.solve(node);
    }

    @Override
    public long work() {
      return solver.work();
    }

    @Override
    public void close() {}
  }
}
