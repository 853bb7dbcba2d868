package io.quadcut.internal.search;

import io.quadcut.Status;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.stop.Stopped;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one search. Each keeps its solver, and with it its LP, cuts and heuristics,
 * through every tree and turn. The first runs on the caller's thread, and its work measures the
 * turns. The others never wait for a turn to end: they take a node of the turn's tree, or else of
 * its rival, or else look for solutions.
 */
final class Workers implements Race.Searcher, AutoCloseable {
  /** The heap is looked at once in this many nodes. */
  private static final int HEAP_PERIOD = 16;

  /** An idle worker looks at the clock this often. */
  private static final int NAP_MILLIS = 20;

  /**
   * A shorter search gains nothing from idle workers' heuristics, which hold up Java's compilers.
   */
  private static final long QUIET_NANOS = 400_000_000;

  private final SharedState shared;
  private final IntFunction<NodeSolver> makeSolver;
  private final HeapWatch heap;
  private final NodeSolver first;
  private final List<Thread> others = new ArrayList<>();
  private final ReadWriteLock lpRoot = new ReentrantReadWriteLock();
  private final long start = System.nanoTime();

  /** The trees that are open to the workers, the turn's own first. */
  private List<Tree> trees = List.of();

  private final IdentityHashMap<Tree, Long> workByTree = new IdentityHashMap<>();
  private boolean isFirstAlone;
  private boolean isShortElsewhere;
  private int busy;
  private boolean hasFailed;
  private volatile @Nullable Tree exhausted;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean isClosed;

  private record Task(Tree tree, Node node) {}

  /** Makes each worker's solver, by its number, on that worker's thread. */
  Workers(SharedState shared, IntFunction<NodeSolver> makeSolver) {
    this(shared, makeSolver, new HeapWatch());
  }

  Workers(SharedState shared, IntFunction<NodeSolver> makeSolver, HeapWatch heap) {
    this.shared = shared;
    this.makeSolver = makeSolver;
    this.heap = heap;
    first = makeSolver.apply(0);
  }

  /**
   * Lets the first worker solve at least one node, and go on for about the given work.
   *
   * @return whether the search is over: a tree is exhausted, or a limit is reached
   */
  boolean searchAlone(Tree tree, long work) {
    return turn(List.of(tree), true, work);
  }

  /** Does the same with all workers. */
  boolean search(Tree tree, long work) {
    return turn(List.of(tree), false, work);
  }

  @Override
  public boolean search(Tree tree, Tree rival, long work) {
    boolean isOver = turn(List.of(tree, rival), false, work);
    shared.status().settle();
    return isOver;
  }

  @Override
  public void finish(Tree tree) {
    shared.status().settle();
    search(tree, Long.MAX_VALUE);
  }

  /** Makes ready for a tree that has been refilled, and keeps it from growing if told to. */
  void reopen(boolean savesMemory) {
    exhausted = null;
    isShortElsewhere = savesMemory;
  }

  /** Gives up the present trees, waits for their nodes, and returns whether the search is over. */
  synchronized boolean drain() {
    trees = List.of();
    while (busy > 0 && !isOver()) {
      nap();
    }
    workByTree.clear(); // Or it would keep their nodes alive.
    return conclude();
  }

  /** Returns the work of the first worker, its heuristics included. */
  long work() {
    return first.work();
  }

  @Override
  public synchronized long work(Tree tree) {
    return workByTree.getOrDefault(tree, 0L) / shared.options().threads();
  }

  /**
   * Waits for the other workers, which end with their node, or sooner if the deadline is stopped.
   */
  @Override
  public void close() {
    synchronized (this) {
      isClosed = true;
      notifyAll();
    }
    boolean interrupted = false;
    for (Thread thread : others) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    first.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    conclude();
  }

  private boolean turn(List<Tree> open, boolean alone, long work) {
    shared.status().follow(open.get(0));
    synchronized (this) {
      trees = open;
      isFirstAlone = alone;
      notifyAll();
    }
    while (others.size() + 1 < shared.options().threads()) {
      int number = others.size() + 1;
      Thread thread =
          new Thread(() -> shared.deadline().watch(() -> assist(number)), "quadcut-worker");
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    long before = work();
    while (!isOver() && work() - before <= work) {
      Task task = take(0, true);
      if (task != null) {
        solve(task, first, 0);
      }
    }
    return conclude();
  }

  /** The life of any worker but the first. */
  private void assist(int number) {
    NodeSolver solver = null;
    try {
      boolean isStalled = false;
      while (!isOver()) {
        boolean waits = isStalled || System.nanoTime() - start < QUIET_NANOS;
        Task task = take(number, waits);
        if (task != null || !waits) {
          solver = solver == null ? makeSolver.apply(number) : solver;
          if (task != null) {
            solve(task, solver, number);
          } else {
            isStalled = !solver.seekSolutions();
          }
        }
      }
    } catch (Stopped e) {
      throw e;
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      if (solver != null) {
        solver.close();
      }
    }
  }

  /**
   * Returns a worker's next node, or null if there is none now. A turn's root is the first
   * worker's.
   */
  private synchronized @Nullable Task take(int number, boolean waits) {
    for (int k = 0; k < trees.size() && (number == 0 || !isFirstAlone); k++) {
      Tree tree = trees.get(k);
      Node node = tree.isStarted() || (k == 0) == (number == 0) ? tree.take(number) : null;
      if (node != null) {
        busy++;
        return new Task(tree, node);
      }
      noteIfExhausted(tree);
    }
    if (waits && !isOver()) {
      nap();
    }
    return null;
  }

  /** A node whose solver fails stays busy in its tree, so its bound still counts. */
  private void solve(Task task, NodeSolver solver, int number) {
    long before = solver.work();
    try {
      List<Node> children =
          shared.status().admitNode() ? solveInTurn(task.node, solver) : List.of(task.node);
      task.tree.finish(task.node, children, number);
      shared.status().prove(task.tree.bound());
      shared.reporter().tick();
      if (shared.status().nodes() % HEAP_PERIOD == 0) {
        watchHeap(task.tree);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    synchronized (this) {
      busy--;
      workByTree.merge(task.tree, solver.work() - before, Long::sum);
      noteIfExhausted(task.tree);
      notifyAll();
    }
  }

  /** An LP root rewrites what all LP nodes read, those in a semidefinite tree included. */
  private List<Node> solveInTurn(Node node, NodeSolver solver) {
    if (node.relaxation() != RelaxationType.LP) {
      return solveOrKeep(node, solver);
    }
    Lock lock = node.depth() == 0 ? lpRoot.writeLock() : lpRoot.readLock();
    lock.lock();
    try {
      return solveOrKeep(node, solver);
    } finally {
      lock.unlock();
    }
  }

  /** A node that is abandoned goes back to its tree, with the bound that it has reached. */
  private static List<Node> solveOrKeep(Node node, NodeSolver solver) {
    try {
      return solver.solve(node);
    } catch (Stopped e) {
      return List.of(node);
    }
  }

  private void noteIfExhausted(Tree tree) {
    if (exhausted == null && tree.isExhausted()) {
      exhausted = tree;
    }
  }

  private boolean isOver() {
    return exhausted != null || isClosed || shared.deadline().isOver();
  }

  /** Throws, once, what any worker has thrown, and otherwise returns whether the search is over. */
  private boolean conclude() {
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
    Tree done = exhausted;
    if (done != null) {
      shared.status().follow(done);
    }
    return isOver();
  }

  private void watchHeap(Tree tree) {
    heap.update(tree.size());
    tree.saveMemory(isShortElsewhere || heap.isTight());
    if (heap.isFull()) {
      shared.deadline().stop(Status.MEMORY_LIMIT);
    }
  }

  private synchronized void fail(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      for (int k = 0; k < trees.size(); k++) {
        trees.get(k).abandon();
      }
      shared.deadline().stop(Status.MEMORY_LIMIT);
    } else if (!hasFailed) {
      hasFailed = true;
      failure.set(cause);
      shared.deadline().stop(Status.UNRESOLVED);
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The callers loop, and watch the clock as they do.
  private synchronized void nap() {
    try {
      wait(NAP_MILLIS);
    } catch (InterruptedException e) {
      shared.deadline().stop(Status.INTERRUPTED);
      Thread.currentThread().interrupt();
    }
  }
}
