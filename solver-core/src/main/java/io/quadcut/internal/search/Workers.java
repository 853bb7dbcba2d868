package io.quadcut.internal.search;

import io.quadcut.Status;
import io.quadcut.internal.node.NodeSolver;
import io.quadcut.internal.state.SharedState;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.Tree;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one search. Each keeps its solver, and with it its LP, cuts and heuristics,
 * through every tree and turn. The first runs on the caller's thread; the others start when first
 * needed.
 */
final class Workers implements Race.Searcher, AutoCloseable {
  /** The heap is looked at once in this many nodes of a worker. */
  private static final int HEAP_PERIOD = 16;

  private final SharedState shared;
  private final IntFunction<NodeSolver> makeSolver;
  private final HeapWatch heap;
  private final NodeSolver first;
  private final @Nullable NodeSolver[] solvers;
  private @Nullable ExecutorService threads;
  private volatile @Nullable Throwable failure;
  private volatile boolean pausing;

  /** Makes each worker's solver, by its number, on that worker's thread. */
  Workers(SharedState shared, IntFunction<NodeSolver> makeSolver) {
    this(shared, makeSolver, new HeapWatch());
  }

  Workers(SharedState shared, IntFunction<NodeSolver> makeSolver, HeapWatch heap) {
    this.shared = shared;
    this.makeSolver = makeSolver;
    this.heap = heap;
    solvers = new NodeSolver[shared.options().threads()];
    first = makeSolver.apply(0);
    solvers[0] = first;
  }

  /**
   * Lets the first worker solve at least one node, and go on for about the given work.
   *
   * @return whether the search is over: the tree is exhausted, or a limit is reached
   */
  boolean searchAlone(Tree tree, long work) {
    shared.status().follow(tree);
    run(0, tree, work);
    return conclude(tree);
  }

  /** Does the same with all workers, until the first has done that work. A root is solved alone. */
  @Override
  public boolean search(Tree tree, long work) {
    long before = work();
    if (!tree.isStarted() && searchAlone(tree, 0)) {
      return true;
    }
    long left = work - (work() - before);
    if (left < 0) {
      return false;
    }
    shared.status().follow(tree);
    CountDownLatch done = new CountDownLatch(solvers.length - 1);
    for (int number = 1; number < solvers.length; number++) {
      int own = number;
      threads()
          .execute(
              () -> {
                try {
                  run(own, tree, Long.MAX_VALUE);
                } finally {
                  done.countDown();
                }
              });
    }
    run(0, tree, left);
    pausing = true;
    awaitOthers(done);
    pausing = false;
    return conclude(tree);
  }

  /** Searches to the end with all workers. */
  void finish(Tree tree) {
    search(tree, Long.MAX_VALUE);
  }

  /** Returns the work of the first worker, its heuristics included. */
  @Override
  public long work() {
    return first.work();
  }

  @Override
  public void close() {
    pausing = true;
    if (threads != null) {
      threads.shutdown();
    }
    for (NodeSolver solver : solvers) {
      if (solver != null) {
        solver.close();
      }
    }
  }

  private void run(int number, Tree tree, long budget) {
    try {
      NodeSolver solver = solvers[number] == null ? makeSolver.apply(number) : solvers[number];
      solvers[number] = solver;
      long start = solver.work();
      for (long count = 1; !isOver(tree) && !pausing && solver.work() - start <= budget; count++) {
        Node node = tree.take(number);
        if (node == null) {
          tree.await();
        } else {
          tree.finish(
              node, shared.status().admitNode() ? solver.solve(node) : List.of(node), number);
          shared.reporter().tick();
        }
        if (count % HEAP_PERIOD == 0) {
          watchHeap(tree);
        }
      }
    } catch (InterruptedException e) {
      shared.deadline().stop(Status.INTERRUPTED);
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      fail(tree, e);
    }
  }

  private boolean isOver(Tree tree) {
    return tree.isExhausted() || shared.deadline().isOver();
  }

  /** Throws what any worker has thrown, and otherwise returns whether the search is over. */
  private boolean conclude(Tree tree) {
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    return isOver(tree);
  }

  private void watchHeap(Tree tree) {
    heap.update(tree.size());
    tree.saveMemory(heap.isTight());
    if (heap.isFull()) {
      shared.deadline().stop(Status.MEMORY_LIMIT);
    }
  }

  /** A node whose solver failed stays busy, so its bound still counts. */
  private synchronized void fail(Tree tree, Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      tree.abandon();
      shared.deadline().stop(Status.MEMORY_LIMIT);
    } else if (failure == null) {
      failure = cause;
      shared.deadline().stop(Status.UNRESOLVED);
    }
  }

  private ExecutorService threads() {
    if (threads == null) {
      threads =
          Executors.newFixedThreadPool(
              solvers.length - 1,
              task -> {
                Thread thread = new Thread(task, "quadcut-worker");
                thread.setDaemon(true);
                return thread;
              });
    }
    return threads;
  }

  private void awaitOthers(CountDownLatch done) {
    boolean interrupted = false;
    while (done.getCount() > 0) {
      try {
        done.await();
      } catch (InterruptedException e) {
        interrupted = true;
        shared.deadline().stop(Status.INTERRUPTED);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
