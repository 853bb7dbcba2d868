package io.quadcut.internal.tree;

import io.quadcut.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Branch-and-bound on one tree, in instalments on the caller's thread or to the end on many. */
public final class TreeSearch {
  /** The heap is looked at once in this many nodes of a thread. */
  private static final int HEAP_PERIOD = 16;

  private final Context context;
  private final Tree tree;
  private final NodeSolver first;
  private final Deque<Node> firstPlunge = new ArrayDeque<>();
  private final HeapWatch heap;
  private volatile @Nullable Throwable failure;
  private volatile boolean pausing;
  private boolean started;

  /** Starts a tree whose root the given solver will solve. The caller closes that solver. */
  public TreeSearch(Context context, NodeSolver first) {
    this(context, first, new HeapWatch());
  }

  TreeSearch(Context context, NodeSolver first, HeapWatch heap) {
    this.heap = heap;
    this.context = context;
    this.first = first;
    tree = new Tree(context.primal());
  }

  /**
   * Solves at least one node on this thread, and goes on for about the given work.
   *
   * @return whether the search is over: the tree is exhausted, or a limit is reached
   */
  public boolean advance(long work) {
    context.ledger().follow(tree);
    started = true;
    work(first, firstPlunge, work);
    return isOver();
  }

  /**
   * Searches to the end on all threads. The others' solvers are made, by number, after the root.
   */
  public void finish(IntFunction<NodeSolver> solvers) {
    advance(Long.MAX_VALUE, solvers);
  }

  /** Searches on all threads until this one has done about the given work, as {@link #advance}. */
  public boolean advance(long work, IntFunction<NodeSolver> solvers) {
    long before = first.work();
    if (!started && advance(0)) {
      return true;
    }
    long left = work - (first.work() - before);
    if (left < 0) {
      return false;
    }
    List<Thread> threads = new ArrayList<>();
    for (int number = 1; number < context.options().threads(); number++) {
      int own = number;
      Thread thread = new Thread(() -> help(solvers, own), "quadcut-worker-" + number);
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    try {
      advance(left);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    pausing = true;
    join(threads);
    pausing = false;
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    return isOver();
  }

  /** Returns the least bound over this tree's open nodes and leaves. */
  public double bound() {
    return tree.bound();
  }

  /** Returns the number of open nodes. */
  public int size() {
    return tree.size();
  }

  private boolean isOver() {
    return tree.isExhausted() || context.deadline().isOver();
  }

  private void help(IntFunction<NodeSolver> solvers, int number) {
    try (NodeSolver solver = solvers.apply(number)) {
      work(solver, new ArrayDeque<>(), Long.MAX_VALUE);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private void work(NodeSolver solver, Deque<Node> plunge, long budget) {
    long start = solver.work();
    for (long count = 1; !isOver() && !pausing && solver.work() - start <= budget; count++) {
      Node node = tree.take(plunge);
      if (node == null) {
        await();
      } else if (context.ledger().admitNode()) {
        tree.finish(node, solver.solve(node), plunge);
        context.ledger().tick();
      } else {
        tree.finish(node, List.of(node), plunge);
      }
      if (count % HEAP_PERIOD == 0) {
        watchHeap();
      }
    }
  }

  private void watchHeap() {
    heap.update(tree.size());
    tree.setDepthFirst(heap.isTight());
    if (heap.isFull()) {
      context.deadline().stop(Status.MEMORY_LIMIT);
    }
  }

  private void await() {
    try {
      tree.await();
    } catch (InterruptedException e) {
      context.deadline().stop(Status.INTERRUPTED);
      Thread.currentThread().interrupt();
    }
  }

  /** A node whose solver failed stays busy, so its bound still counts. */
  private synchronized void fail(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      tree.abandon();
      context.deadline().stop(Status.MEMORY_LIMIT);
    } else if (failure == null) {
      failure = cause;
      context.deadline().stop(Status.UNRESOLVED);
    }
  }

  private void join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          context.deadline().stop(Status.INTERRUPTED);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
