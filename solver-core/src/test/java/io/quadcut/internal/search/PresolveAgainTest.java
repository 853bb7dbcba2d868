package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.NodeSelection;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Stops a search after some nodes, and lets a restart end it. */
class PresolveAgainTest {
  @Test
  void aRestartEndsAtTheOptimumWithABoundThatHolds() {
    int restarts = 0;
    for (int seed = 0; seed < 100; seed++) {
      Machines machines = Machines.draw(new Random(7919L * seed));
      PlainPrimal best =
          new PlainPrimal(
              machines.model(),
              Solver.builder()
                  .threads(1)
                  .sdp(SdpMode.OFF)
                  .set(Parameter.HEURISTIC_EFFORT, 0.0)
                  .set(Parameter.NODE_SELECTION, NodeSelection.DEPTH_FIRST));
      Task task = best.task();
      boolean hasRestarted = false;
      try (Search search = new Search(task)) {
        search.allowRestarts();
        NodeBudget step = new NodeBudget(Long.MAX_VALUE, 1, Duration.ofDays(1), false);
        while (!hasRestarted && !search.grow(SearchState.Stage.QUICK, step)) {
          hasRestarted = search.restarts(SearchState.Stage.QUICK);
        }
      }
      restarts += hasRestarted ? 1 : 0;
      double tolerance = 1e-4 * machines.optimum();
      assertEquals(machines.optimum(), best.value(), tolerance, "seed " + seed);
      assertEquals(machines.optimum(), task.status().bound(), tolerance, "seed " + seed);
    }
    assertTrue(restarts > 15, restarts + " restarts");
  }

  @Test
  void noLaterTreeRaisesTheBoundOfTheLeavesBeforeIt() {
    SolveStatus status =
        new PlainPrimal(Model.builder("none").build(), Solver.builder()).task().status();
    status.leave(9.999);
    status.prove(Double.POSITIVE_INFINITY);

    assertEquals(9.999, status.bound());
  }
}
