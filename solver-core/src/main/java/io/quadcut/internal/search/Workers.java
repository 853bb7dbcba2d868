package io.quadcut.internal.search;

import io.quadcut.Status;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.search.task.Epochs;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one search. The first runs on the caller's thread, and its work measures the
 * turns. With others it runs in {@link Epochs}, and between turns they wait wherever their epoch
 * has ended.
 */
final class Workers implements Race.Searcher, AutoCloseable {
  /** A lone worker looks at the heap once in this many nodes. */
  private static final int HEAP_PERIOD = 16;

  private final Task task;
  private final Epochs epochs;
  private final IntFunction<NodeSolver> makeSolver;
  private final HeapWatch heap;
  private final double workScale;
  private final Worker first;
  private final Epochs.Seat firstSeat;
  private final List<Worker> all = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private final Map<Tree, Long> workByTree = new HashMap<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The trees that are open to the workers, the turn's own first. */
  private List<Tree> trees = List.of();

  private @Nullable Dealing dealing;
  private @Nullable Tree exhausted;
  private boolean hasFailed;
  private boolean endsAtGap;

  /** Makes each worker's solver, by its number, on that worker's thread. */
  Workers(Task task, IntFunction<NodeSolver> makeSolver, HeapWatch heap) {
    this.task = task;
    this.makeSolver = makeSolver;
    this.heap = heap;
    epochs = task.epochs();
    workScale = WorkScale.of(task.problem());
    first = new Worker(task, () -> makeSolver.apply(0));
    first.solver();
    all.add(first);
    firstSeat = epochs.seat(Thread.currentThread(), first::work);
    epochs.onMeeting(this::meetWithinNode);
  }

  /**
   * Ends the search also once a solution meets the bound of an earlier tree. That needs trees that
   * each cover the whole problem, as those of a worker on another machine do not.
   */
  void endAtGap() {
    endsAtGap = true;
  }

  /**
   * Lets the first worker solve at least one node, and go on within a budget.
   *
   * @return whether the search is over: the tree is exhausted, or a limit is reached
   */
  boolean searchAlone(Tree tree, NodeBudget budget) {
    task.status().follow(tree);
    trees = List.of(tree);
    exhausted = null;
    long start = System.nanoTime();
    long before = work();
    for (long count = 0; count < budget.nodes() && !isOver(); count++) {
      Node node = tree.take();
      if (node != null) {
        guard(() -> first.solve(tree, node));
      }
      book(first, tree);
      if (task.status().nodes() % HEAP_PERIOD == 0) {
        watchHeap(tree, budget.savesMemory());
      }
      if (work() - before > budget.work() || System.nanoTime() - start >= budget.time().toNanos()) {
        break;
      }
    }
    return conclude();
  }

  /** Has all workers search a tree for about the given work, and returns whether that is over. */
  boolean search(Tree tree, long work) {
    return turn(List.of(tree), work);
  }

  @Override
  public boolean search(Tree tree, Tree rival, long work) {
    boolean isOver = turn(List.of(tree, rival), work);
    task.status().settle();
    return isOver;
  }

  @Override
  public void finish(Tree tree) {
    task.status().settle();
    search(tree, Long.MAX_VALUE);
  }

  /** Gives up the present trees, waits for their nodes, and returns whether the search is over. */
  boolean drain() {
    trees = List.of();
    while (!isOver() && isAnyInNode()) {
      deal();
      collect();
    }
    if (!isAnyInNode()) {
      all.forEach(Worker::forgetTrees);
    }
    workByTree.clear();
    return conclude();
  }

  /** Returns the work of the first worker, its heuristics included. */
  long work() {
    return first.work();
  }

  @Override
  public long work(Tree tree) {
    return workByTree.getOrDefault(tree, 0L) / task.options().threads();
  }

  /** Waits for the other workers, which abandon their nodes. The deadline must be stopped. */
  @Override
  public void close() {
    epochs.close(task.deadline());
    boolean isInterrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          isInterrupted = true;
        }
      }
    }
    first.close();
    if (isInterrupted) {
      Thread.currentThread().interrupt();
    }
    conclude();
  }

  private boolean turn(List<Tree> open, long work) {
    if (task.options().threads() == 1) {
      return searchAlone(open.get(0), NodeBudget.ofWork(work));
    }
    task.status().follow(open.get(0));
    trees = open;
    while (all.size() < task.options().threads()) {
      hire(all.size());
    }
    long before = work();
    while (!isOver() && work() - before <= work) {
      deal();
      guard(() -> runShare(first, firstSeat, () -> work() - before <= work));
      collect();
    }
    return conclude();
  }

  private void hire(int number) {
    Worker worker = new Worker(task, () -> makeSolver.apply(number));
    CompletableFuture<Epochs.Seat> seat = new CompletableFuture<>();
    Thread thread = new Thread(() -> assist(worker, seat.join()), "quadcut-worker");
    seat.complete(epochs.seat(thread, worker::work));
    thread.setDaemon(true);
    thread.start();
    all.add(worker);
    threads.add(thread);
  }

  /** The life of any worker but the first. */
  private void assist(Worker worker, Epochs.Seat seat) {
    try {
      while (seat.awaitEpoch()) {
        guard(() -> task.deadline().watch(() -> runShare(worker, seat, () -> true)));
        seat.arrive();
      }
    } finally {
      worker.close();
    }
  }

  /** Works until the epoch is spent, or until the others have more use for the worker's nodes. */
  private void runShare(Worker worker, Epochs.Seat seat, BooleanSupplier goesOn) {
    seat.beginShare();
    while (epochs.isUnderWay()
        && !seat.isSpent()
        && goesOn.getAsBoolean()
        && !task.deadline().isOver()) {
      Tree hand = worker.source == null || worker.quota == 0 ? null : worker.hand(worker.source);
      Node node = hand == null ? null : hand.take();
      if (hand == null || node == null) {
        if (!worker.seeks || worker.isStalled) {
          return;
        }
        worker.seekSolutions();
      } else if (Objects.requireNonNull(dealing).bars(node)) {
        hand.finish(node, List.of(node));
        return;
      } else {
        worker.quota--;
        worker.begun++;
        worker.solve(hand, node);
        if (node.depth() == 0 || (Objects.requireNonNull(dealing).hasIdle() && hand.size() > 1)) {
          return;
        }
      }
    }
  }

  private void deal() {
    long nodesLeft = task.status().nodesLeft();
    if (nodesLeft == 0 && !isAnyInNode()) {
      task.status().admitNode(); // This names the limit, and stops the search.
      return;
    }
    dealing = new Dealing(all, trees, nodesLeft, workScale);
    epochs.begin(dealing.lengths());
  }

  private void collect() {
    epochs.gather(task.deadline());
    for (Worker worker : all) {
      Tree tree = worker.source;
      if (tree != null) {
        tree.takeBack(worker.hand(tree));
        book(worker, tree);
      }
    }
    trees.stream().limit(1).forEach(tree -> watchHeap(tree, false));
  }

  /** If another worker has ended the search, the first one's node no longer matters. */
  private void meetWithinNode() {
    collect();
    if (isSolved()) {
      task.deadline().stop(Status.OPTIMAL);
    } else if (!isOver()) {
      deal();
    }
  }

  private void book(Worker worker, Tree tree) {
    workByTree.merge(tree, worker.bookWork(), Long::sum);
    task.status().prove(tree.bound());
    exhausted = exhausted == null && tree.isExhausted() ? tree : exhausted;
  }

  private boolean isAnyInNode() {
    return all.stream().anyMatch(worker -> worker.node != null);
  }

  private boolean isOver() {
    return isSolved() || task.deadline().isOver();
  }

  private boolean isSolved() {
    return exhausted != null || (endsAtGap && task.isGapClosed());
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
    if (exhausted != null) {
      task.status().follow(exhausted);
    }
    return isOver();
  }

  private void watchHeap(Tree tree, boolean savesMemory) {
    heap.update(tree.size());
    tree.saveMemory(savesMemory || heap.isTight());
    if (heap.isFull()) {
      task.deadline().stop(Status.MEMORY_LIMIT);
    }
  }

  private void guard(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized void fail(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      for (int k = 0; k < trees.size(); k++) {
        trees.get(k).abandon();
      }
      task.deadline().stop(Status.MEMORY_LIMIT);
    } else if (!hasFailed) {
      hasFailed = true;
      failure.set(cause);
      task.deadline().stop(Status.UNRESOLVED);
    }
  }
}
