package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Two trees whose gaps to an incumbent of 0 follow given curves of their work, in least turns. */
class RaceTest implements Race.Searcher {
  private static final double CLOSED = 1e-3;
  private final PlainPrimal stage =
      new PlainPrimal(Model.builder("race").build(), Solver.builder());
  private final Tree sdp = stage.task().newTree(RelaxationType.SEMIDEFINITE);
  private final Tree lp = stage.task().newTree(RelaxationType.LP);
  private final Map<Tree, DoubleUnaryOperator> gaps = new HashMap<>();
  private final Map<Tree, Double> turns = new HashMap<>(Map.of(sdp, 0.0, lp, 0.0));

  @Test
  void aSemidefiniteTreeThatLeadsQuicklyLeavesTheLpATenthAtMost() {
    race(work -> 10 / (work * work), work -> 100);
    assertTrue(sdp.bound() >= -CLOSED);
    assertTrue(
        turns.get(lp) > 0 && turns.get(lp) <= 0.1 * turns.get(sdp), turns.values().toString());
  }

  @Test
  void aSemidefiniteTreeThatIsBehindGetsOneTurn() {
    race(work -> 200, work -> 100 / work);
    assertEquals(1, turns.get(sdp));
    assertTrue(lp.bound() >= -CLOSED);
  }

  @Test
  void anLpThatOvertakesAStalledLeaderGoesOnAlone() {
    race(work -> 10, work -> Math.min(100, 1000 / work));
    assertTrue(lp.bound() >= -CLOSED);
    assertTrue(turns.get(sdp) > 100 && turns.get(sdp) < 1000, "turns " + turns.get(sdp));
  }

  private void race(DoubleUnaryOperator sdpGap, DoubleUnaryOperator lpGap) {
    stage.offer(new double[0], stage.task().statistics().line(Statistic.Kind.HEURISTIC, "test"));
    gaps.putAll(Map.of(sdp, sdpGap, lp, lpGap));
    new Race(stage, this).run(sdp, lp, new Race.Terms(-100, Race.LEAST_TURN, 0.3));
  }

  @Override
  public void finish(Tree tree) {
    search(tree, tree, Long.MAX_VALUE);
  }

  @Override
  public boolean search(Tree tree, Tree rival, long work) {
    double gap =
        gaps.get(tree)
            .applyAsDouble(turns.merge(tree, (double) work / Race.LEAST_TURN, Double::sum));
    Node node = tree.take();
    node.raise(-gap);
    tree.finish(node, List.of(node));
    return gap <= CLOSED;
  }

  @Override
  public long work(Tree tree) {
    return (long) (Race.LEAST_TURN * turns.get(tree));
  }
}
