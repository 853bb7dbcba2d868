package io.quadcut.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A full binary tree whose bound is the depth, under a heap that its open nodes fill. */
class TreeSearchTest {
  private static final int DEPTH = 14;
  private static final int LEAVES = 1 << DEPTH;

  private final Options options = Solver.builder().threads(1).build().options();
  private final Deadline deadline = new Deadline(options);
  private final Ledger ledger = new Ledger(options, Sense.MINIMIZE, deadline);
  private TreeSearch search;
  private int widest;
  private long failingNode = -1;

  @Test
  void withRoomTheSearchGoesByBestBound() {
    run(0, 1e9);
    assertTrue(widest > 600, widest + " were open at most");
    assertEquals(DEPTH, ledger.bound());
  }

  @Test
  void nearTheLimitItGoesDepthFirstAndStillFinishes() {
    run(0, 300);
    assertNull(deadline.reason());
    assertEquals(2 * LEAVES - 1, ledger.nodes());
    assertTrue(widest < 240, widest + " were open at most");
    assertEquals(DEPTH, ledger.bound());
  }

  @Test
  void atTheLimitItEndsWithTheBoundOfTheOpenNodes() {
    run(0.9, 1e9);
    assertEquals(Status.MEMORY_LIMIT, deadline.reason());
    assertTrue(ledger.bound() > 0 && ledger.bound() < DEPTH);
  }

  @Test
  void aNodeThatRunsOutOfMemoryKeepsItsBound() {
    failingNode = 2;
    run(0, 1e9);
    assertEquals(Status.MEMORY_LIMIT, deadline.reason());
    assertEquals(0, ledger.bound());
  }

  private void run(double otherShare, double capacity) {
    Primal noIncumbent =
        (Primal)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Primal.class},
                (self, method, values) -> values == null ? Double.POSITIVE_INFINITY : values[0]);
    Model model = Model.builder("tree").build();
    Context context =
        new Context(model, options, noIncumbent, deadline, new Statistics(), Tracker.NONE, ledger);
    HeapWatch heap = new HeapWatch(() -> otherShare + search.size() / capacity, () -> {});
    search = new TreeSearch(context, new Halving(), heap);
    search.finish(number -> new Halving());
  }

  private final class Halving implements NodeSolver {
    private final Box box = new Box(new double[0], new double[0]);

    @Override
    public List<Node> solve(Node node) {
      if (ledger.nodes() == failingNode) {
        throw new OutOfMemoryError();
      }
      widest = Math.max(widest, search.size());
      node.raise(node.depth());
      return node.depth() == DEPTH
          ? List.of()
          : List.of(node.child(box, box, null), node.child(box, box, null));
    }

    @Override
    public long work() {
      return ledger.nodes();
    }

    @Override
    public void close() {}
  }
}
