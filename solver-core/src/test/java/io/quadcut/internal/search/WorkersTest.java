package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A full binary tree whose bound is the depth, under a heap that its open nodes fill. */
class WorkersTest {
  private static final int DEPTH = 14;
  private static final long NODE_WORK = 1_000_000;
  private static final int LEAVES = 1 << DEPTH;
  private static final Child HALF =
      new Child(Branch.WHOLE, Double.NEGATIVE_INFINITY, RelaxationType.LP, null);

  private final Task task = stage(1);
  private final Deadline deadline = task.deadline();
  private final SolveStatus status = task.status();
  private final HeapWatch roomy = new HeapWatch(() -> 0, () -> {});
  private long widest;
  private long failingNode = -1;

  @Test
  void withRoomTheSearchGoesByBestBound() {
    run(0, 1e9);
    assertTrue(widest > 600, widest + " were open at most");
    assertEquals(DEPTH, status.bound());
  }

  @Test
  void nearTheLimitItGoesDepthFirstAndStillFinishes() {
    run(0, 300);
    assertNull(deadline.reason());
    assertEquals(2 * LEAVES - 1, status.nodes());
    assertTrue(widest < 240, widest + " were open at most");
    assertEquals(DEPTH, status.bound());
  }

  @Test
  void atTheLimitItEndsWithTheBoundOfTheOpenNodes() {
    run(0.9, 1e9);
    assertEquals(Status.MEMORY_LIMIT, deadline.reason());
    assertTrue(status.bound() > 0 && status.bound() < DEPTH);
  }

  @Test
  void aNodeThatRunsOutOfMemoryKeepsItsBound() {
    failingNode = 2;
    run(0, 1e9);
    assertEquals(Status.MEMORY_LIMIT, deadline.reason());
    assertEquals(0, status.bound());
  }

  @Test
  void eachWorkerKeepsItsSolverThroughAllTurnsAndTrees() {
    Task three = stage(3);
    Map<Integer, Halving> solvers = new ConcurrentHashMap<>();
    IntFunction<NodeSolver> maker =
        number -> {
          assertNull(solvers.put(number, new Halving()));
          return solvers.get(number);
        };
    try (Workers workers = new Workers(three, maker, roomy)) {
      Tree dropped = three.newTree(RelaxationType.LP);
      assertFalse(
          workers.searchAlone(dropped, NodeBudget.ofWork(10 * NODE_WORK)) || workers.drain());
      Tree tree = three.newTree(RelaxationType.LP);
      int turns = 1;
      while (!workers.search(tree, 100 * NODE_WORK)) {
        turns++;
      }
      assertTrue(turns > 10);
    }
    assertEquals(Set.of(0, 1, 2), solvers.keySet());
    assertEquals(
        11 + 2 * LEAVES - 1, solvers.values().stream().mapToLong(Halving::work).sum() / NODE_WORK);
    assertTrue(solvers.values().stream().allMatch(solver -> solver.isClosed));
    assertEquals(DEPTH, three.status().bound());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 500})
  void severalWorkersMeetANodeLimitExactly(int limit) {
    Task four =
        new PlainPrimal(Model.builder("tree").build(), Solver.builder().threads(4).nodeLimit(limit))
            .task();
    try (Workers workers = new Workers(four, number -> new Halving(), roomy)) {
      workers.finish(four.newTree(RelaxationType.LP));
    }
    assertEquals(Status.NODE_LIMIT, four.deadline().reason());
    assertEquals(limit, four.status().nodes());
    assertTrue(four.status().bound() < DEPTH);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSolutionThatMeetsTheBoundOfAnEarlierTreeEndsTheSearch(int threads) {
    Model model = Model.builder("tree").minimize(Expression.of(2)).build();
    Task own = new PlainPrimal(model, Solver.builder().threads(threads)).task();
    try (Workers workers = new Workers(own, number -> new Halving(), roomy)) {
      assertFalse(
          workers.searchAlone(own.newTree(RelaxationType.LP), NodeBudget.ofWork(500 * NODE_WORK)));
      long nodes = own.status().nodes();
      own.offer(new double[0], own.statistics().line(Statistic.Kind.HEURISTIC, "late"));
      assertFalse(workers.drain());
      workers.endAtGap();
      assertTrue(workers.drain());
      workers.finish(own.newTree(RelaxationType.LP));
      assertEquals(nodes, own.status().nodes());
    }
  }

  @Test
  void whatAnotherWorkerThrowsReachesTheCaller() {
    Task two = stage(2);
    IllegalStateException fault = new IllegalStateException();
    IntFunction<NodeSolver> maker =
        number -> {
          if (number == 1) {
            throw fault;
          }
          return new Halving();
        };
    try (Workers workers = new Workers(two, maker, roomy)) {
      Tree tree = two.newTree(RelaxationType.LP);
      assertSame(fault, assertThrows(IllegalStateException.class, () -> workers.finish(tree)));
    }
  }

  @Test
  void anIdleWorkerGrowsTheRivalAndEitherTreeEndsTheSearch() {
    Task two = stage(2);
    IntFunction<NodeSolver> maker =
        number ->
            new Halving() {
              @Override
              public List<Node> solve(Node node) {
                while (node.relaxation() != RelaxationType.LP && !two.deadline().isOver()) {
                  linger(two, 1);
                }
                return node.relaxation() == RelaxationType.LP ? super.solve(node) : List.of(node);
              }
            };
    try (Workers workers = new Workers(two, maker, roomy)) {
      assertTrue(
          workers.search(
              two.newTree(RelaxationType.SEMIDEFINITE), two.newTree(RelaxationType.LP), 0));
    }
    assertEquals(DEPTH, two.status().bound());
  }

  /** The semidefinite root hands its subtree to the LP while another worker is in the LP's root. */
  @Test
  void noLpNodeIsSolvedWhileAnLpRootIs() {
    Task two = stage(2);
    List<String> events = new CopyOnWriteArrayList<>();
    IntFunction<NodeSolver> maker =
        number ->
            new Halving() {
              @Override
              public List<Node> solve(Node node) {
                boolean isRoot = node.depth() == 0;
                linger(two, !isRoot ? 0 : node.relaxation() == RelaxationType.LP ? 1000 : 100);
                events.add(node.relaxation() + (isRoot ? " root" : " node"));
                return isRoot ? node.children(BoundChanges.NONE, List.of(HALF)) : List.of();
              }
            };
    try (Workers workers = new Workers(two, maker, roomy)) {
      workers.search(
          two.newTree(RelaxationType.SEMIDEFINITE), two.newTree(RelaxationType.LP), Long.MAX_VALUE);
    }
    assertEquals(List.of("SEMIDEFINITE root", "LP root", "LP node"), events.subList(0, 3));
  }

  private static Task stage(int threads) {
    return new PlainPrimal(Model.builder("tree").build(), Solver.builder().threads(threads)).task();
  }

  private void run(double otherShare, double capacity) {
    HeapWatch heap = new HeapWatch(() -> otherShare + status.openNodes() / capacity, () -> {});
    try (Workers workers = new Workers(task, number -> new Halving(), heap)) {
      workers.finish(task.newTree(RelaxationType.LP));
    }
  }

  private class Halving implements NodeSolver {
    private long solved;
    private boolean isClosed;

    @Override
    public List<Node> solve(Node node) {
      if (status.nodes() == failingNode) {
        throw new OutOfMemoryError();
      }
      widest = Math.max(widest, status.openNodes());
      solved++;
      node.raise(node.depth());
      return node.depth() == DEPTH
          ? List.of()
          : node.children(BoundChanges.NONE, List.of(HALF, HALF));
    }

    @Override
    public long work() {
      return NODE_WORK * solved;
    }

    /** Does the work of some nodes within one. */
    void linger(Task own, int steps) {
      for (int k = 0; k < steps; k++) {
        solved++;
        own.epochs().pace();
      }
    }

    @Override
    public void close() {
      isClosed = true;
    }
  }
}
