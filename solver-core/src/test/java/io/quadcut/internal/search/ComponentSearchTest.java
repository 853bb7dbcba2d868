package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Squares, each with points to spread. In one tree their nodes multiply. */
class ComponentSearchTest {
  /** The greatest least squared distance of three, four and five points in a unit square. */
  private static final double[] BEST = {8 - 4 * Math.sqrt(3), 1, 0.5};

  private static final int SQUARES = 6;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theOptimaOfIndependentPartsAddUp(int threads) {
    Result result =
        Solver.builder().threads(threads).nodeLimit(50_000).build().solve(squares(false));

    double optimum = SQUARES / 3.0 * Arrays.stream(BEST).sum() + 7 + 2;
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 1e-4 * optimum);
    assertTrue(result.bound().orElseThrow() >= optimum, result.toString());
    assertTrue(result.statistics().stream().anyMatch(line -> line.name().equals("parts")));
  }

  @Test
  void theNodeLimitCountsTheNodesOfAllPartsAndLeavesATrueBound() {
    long needed = Solver.builder().threads(1).build().solve(squares(false)).nodes();

    Result result =
        Solver.builder().threads(1).nodeLimit(needed - 40).build().solve(squares(false));

    assertEquals(Status.NODE_LIMIT, result.status());
    assertEquals(needed - 40, result.nodes());
    assertTrue(result.bound().orElseThrow() >= SQUARES / 3.0 * Arrays.stream(BEST).sum() + 7 + 2);
  }

  /**
   * A run is far shorter than the largest component's search, so only saved trees can finish that.
   */
  @Test
  void aSearchInPiecesGoesOnFromTheTreesOfTheComponents(@TempDir Path folder) throws IOException {
    Model model = squares(false);
    Path file = folder.resolve("state");
    double optimum = SQUARES / 3.0 * Arrays.stream(BEST).sum() + 7 + 2;
    Solver solver = Solver.builder().threads(2).checkpoint(file).build();
    Result result = solver.solve(model, run -> run.nodeLimit(0));
    int withTrees = 0;
    for (long nodes = 200; result.status() == Status.NODE_LIMIT; ) {
      List<SearchState.Component> saved =
          CheckpointReader.read(file, model, Checkpoints.key(model, solver.options()))
              .state()
              .components();
      withTrees += saved.stream().anyMatch(component -> !component.state().isEmpty()) ? 1 : 0;
      long limit = saved.isEmpty() ? nodes : 90;
      nodes += saved.isEmpty() ? 100 : 0;
      result = solver.solve(model, run -> run.resume(file).nodeLimit(limit));
      assertTrue(result.bound().orElseThrow() >= optimum && withTrees < 200, result.toString());
    }

    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 1e-4 * optimum);
    assertTrue(withTrees > 5, withTrees + " checkpoints had a component's tree");
  }

  @Test
  void aRowAcrossAllPartsLeavesNone() {
    assertEquals(SQUARES + 1, Component.of(Problem.of(squares(false))).size());
    assertEquals(List.of(), Component.of(Problem.of(squares(true))));
  }

  private static Model squares(boolean isCoupled) {
    Model.Builder builder = Model.builder("squares");
    Sum total = new Sum();
    for (int s = 0; s < SQUARES; s++) {
      Variable least = builder.continuous("least" + s, 0, 2);
      List<Variable[]> points = new ArrayList<>();
      for (int i = 0; i < 3 + s % 3; i++) {
        Variable[] p = {
          builder.continuous("x" + s + "_" + i, 0, 1), builder.continuous("y" + s + "_" + i, 0, 1)
        };
        for (Variable[] q : points) {
          builder.require(
              p[0].minus(q[0]).squared().plus(p[1].minus(q[1]).squared()).atLeast(least));
        }
        points.add(p);
      }
      total.add(least);
    }
    if (isCoupled) {
      builder.require(total.build().atMost(100));
    }
    Variable a = builder.continuous("a", 0, 5);
    Variable b = builder.continuous("b", 0, 5);
    builder.require(a.plus(b.times(2)).atMost(3)).require(a.times(2).plus(b).atMost(3));
    return builder.maximize(total.add(a).add(b).add(7).build()).build();
  }
}
