package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Model;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** A full binary tree whose bound is the depth, under a heap that its open nodes fill. */
class WorkersTest {
  private static final int DEPTH = 14;
  private static final int LEAVES = 1 << DEPTH;
  private static final Child HALF =
      new Child(Branch.WHOLE, Double.NEGATIVE_INFINITY, RelaxationType.LP, null);

  private final SharedState shared = stage(1);
  private final Deadline deadline = shared.deadline();
  private final SolveStatus status = shared.status();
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
    SharedState three = stage(3);
    List<Integer> made = new CopyOnWriteArrayList<>();
    List<Halving> solvers = new CopyOnWriteArrayList<>();

    try (Workers workers =
        new Workers(
            three,
            number -> {
              made.add(number);
              Halving solver = new Halving();
              solvers.add(solver);
              return solver;
            })) {
      Tree dropped = three.newTree(RelaxationType.LP);
      assertFalse(workers.searchAlone(dropped, 10) || workers.drain());
      Tree tree = three.newTree(RelaxationType.LP);
      while (!workers.search(tree, 10)) {

        while (made.size() < 2) {
          Thread.onSpinWait();
        }
      }
    }

    assertEquals(Set.copyOf(made).size(), made.size());
    assertEquals(11 + 2 * LEAVES - 1, solvers.stream().mapToLong(Halving::work).sum());
    assertTrue(solvers.stream().allMatch(solver -> solver.isClosed));
  }

  @Test
  void whatAnotherWorkerThrowsReachesTheCaller() {
    SharedState two = stage(2);
    IllegalStateException fault = new IllegalStateException();
    try (Workers workers =
        new Workers(
            two,
            number -> {
              if (number == 1) {
                throw fault;
              }
              return new Halving() {
                @Override
                public List<Node> solve(Node node) {
                  while (node.depth() > 0 && !two.deadline().isOver()) {
                    Thread.onSpinWait();
                  }
                  return super.solve(node);
                }
              };
            })) {
      Tree tree = two.newTree(RelaxationType.LP);
      assertSame(fault, assertThrows(IllegalStateException.class, () -> workers.finish(tree)));
    }
  }

  @Test
  void anIdleWorkerGrowsTheRivalAndEitherTreeEndsTheSearch() {
    SharedState two = stage(2);
    Tree stuck = two.newTree(RelaxationType.SEMIDEFINITE);
    Tree rival = two.newTree(RelaxationType.LP);
    try (Workers workers =
        new Workers(
            two,
            number ->
                new Halving() {
                  @Override
                  public List<Node> solve(Node node) {
                    if (node.relaxation() == RelaxationType.LP) {
                      return super.solve(node);
                    }
                    while (!rival.isExhausted()) {
                      Thread.onSpinWait();
                    }
                    return List.of(node);
                  }
                })) {
      assertTrue(workers.search(stuck, rival, 0));
    }
    assertEquals(DEPTH, two.status().bound());
  }

  /** The semidefinite root hands its subtree to the LP while another worker is in the LP's root. */
  @Test
  void noLpNodeIsSolvedWhileAnLpRootIs() {
    SharedState two = stage(2);
    CountDownLatch rootBegun = new CountDownLatch(1);
    CountDownLatch nodeBegun = new CountDownLatch(1);
    AtomicBoolean overlapped = new AtomicBoolean();
    try (Workers workers =
        new Workers(
            two,
            number ->
                new Halving() {
                  @Override
                  public List<Node> solve(Node node) {
                    if (node.relaxation() == RelaxationType.SEMIDEFINITE) {
                      assertTrue(await(rootBegun, 60_000));
                      return node.children(BoundChanges.NONE, List.of(HALF));
                    }
                    if (node.depth() == 0) {
                      rootBegun.countDown();
                      overlapped.set(await(nodeBegun, 300));
                    }
                    nodeBegun.countDown();
                    return List.of();
                  }
                })) {
      workers.search(
          two.newTree(RelaxationType.SEMIDEFINITE), two.newTree(RelaxationType.LP), Long.MAX_VALUE);
    }
    assertFalse(overlapped.get());
  }

  private static boolean await(CountDownLatch latch, long millis) {
    try {
      return latch.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static SharedState stage(int threads) {
    return new PlainPrimal(Model.builder("tree").build(), Solver.builder().threads(threads))
        .shared();
  }

  private void run(double otherShare, double capacity) {
    HeapWatch heap = new HeapWatch(() -> otherShare + status.openNodes() / capacity, () -> {});
    try (Workers workers = new Workers(shared, number -> new Halving(), heap)) {
      workers.finish(shared.newTree(RelaxationType.LP));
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
      return solved;
    }

    @Override
    public void close() {
      isClosed = true;
    }
  }
}
