package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Status;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.interval.IntervalRelaxator;
import io.quadcut.internal.relax.lp.LpRelaxator;
import io.quadcut.internal.relax.lp.LpRoot;
import io.quadcut.internal.relax.qp.QpRelaxator;
import io.quadcut.internal.relax.qp.QpRoot;
import io.quadcut.internal.relax.sdp.SdpRelaxator;
import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Variable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search of one {@link Task}, and the one way to start any. It owns the roots of the
 * relaxations, a tree for each stage, and the workers. One thread at a time may drive it, and any
 * may ask for its state.
 */
public final class Search implements AutoCloseable {
  final Task task;
  final Heuristics heuristics;
  final Workers workers;
  private final Deadline outerDeadline;
  private final AtomicReference<double @Nullable []> rootPoint = new AtomicReference<>();
  private final Map<Stage, Tree> trees = new EnumMap<>(Stage.class);
  private final SearchState saved;
  private final @Nullable ProofListener proof;
  private @Nullable LpRoot lp;
  private @Nullable SdpRoot sdp;
  private @Nullable QpRoot qp;
  private boolean mayRestart;
  private Supplier<List<SearchState.Component>> components;

  /** Prepares a search, and solves nothing yet. */
  public Search(Task given) {
    this(given, null);
  }

  /** Prepares a search whose steps a listener justifies, if there is one. */
  public Search(Task given, @Nullable ProofListener proof) {
    this.proof = proof;
    outerDeadline = given.deadline();
    task =
        new Task(
            given.problem(),
            given.primal(),
            given.tracker(),
            given.nodes(),
            given.context().stoppable());
    SearchState nodes = task.nodes();
    boolean hasLp = !nodes.lpKey().equals(SearchState.NO_LP) || nodes.bounds().bounds().length > 0;
    saved = hasLp ? inOwnColumns(nodes) : nodes;
    components = saved::components;
    if (hasLp) {
      lp().restore(saved.bounds(), saved.cuts(), saved.pseudocosts());
    }
    heuristics = heuristics(0);
    workers =
        new Workers(
            task,
            number -> nodeLoop(number == 0 ? heuristics : heuristics(number)),
            new HeapWatch());
  }

  /**
   * Goes through the {@link Phases} until the gap is closed or a limit is reached. The outcome is
   * in the task's status and incumbent.
   *
   * @param starts the user's starting points, with NaN where a value is unknown
   */
  public void solve(List<double[]> starts) {
    solve(starts, null);
  }

  /** Goes through the phases, and after the first few nodes lets another method try to end them. */
  public void solve(List<double[]> starts, @Nullable BooleanSupplier interlude) {
    new Phases(this).run(starts, interlude);
    noteBounds();
    passOnStop();
  }

  /** Lets the search go on in other variables, of which its {@link #state} then knows nothing. */
  public void allowRestarts() {
    Options options = task.options();
    mayRestart =
        options.get(Parameter.PRESOLVE_AGAIN)
            && options.get(Parameter.PRESOLVE)
            && options.lazyConstraints().isEmpty()
            && task.problem().variables().stream().anyMatch(Variable::isInteger);
  }

  /** Goes through the phases from the strong root on. */
  void solveAgain() {
    new Phases(this).searchThoroughly();
    noteBounds();
    passOnStop();
  }

  boolean mayRestart() {
    return mayRestart;
  }

  /**
   * Ends the search by a {@link Restart} from an LP tree, and returns false if that would not pay.
   */
  boolean restarts(Stage stage) {
    Tree tree = trees.get(stage);
    Restart restart =
        mayRestart && tree != null ? Restart.of(task, tree, lp().boundsForIncumbent()) : null;
    if (restart != null && !workers.drain()) {
      restart.run();
    }
    return restart != null;
  }

  /** Grows the tree of one stage on this thread, and returns whether the search is over. */
  public boolean grow(Stage stage, NodeBudget budget) {
    Tree tree = tree(stage);
    boolean isOver = tree == null || workers.searchAlone(tree, budget);
    passOnStop();
    return isOver;
  }

  /** Returns the tree of a stage, or null if its relaxation refuses the problem. */
  public @Nullable Tree tree(Stage stage) {
    if (stage == Stage.QUADRATIC) {
      if (qp == null) {
        qp = proof == null ? QpChoice.root(task) : QpChoice.root(task, proof);
      }
      return qp == null ? null : tree(stage, RelaxationType.QUADRATIC);
    }
    if (stage == Stage.INTERVAL) {
      return tree(stage, RelaxationType.INTERVAL);
    }
    if (stage != Stage.SEMIDEFINITE) {
      return lpTree(stage);
    }
    SdpRoot root = sdp == null ? new SdpChoice(task).anyRoot(this::lpBounds, proof == null) : sdp;
    return root == null ? null : sdpTree(root);
  }

  /** Returns the work of the first worker. */
  public long work() {
    return workers.work();
  }

  /** Returns a state without what it says of the further columns of another LP. */
  public synchronized SearchState inOwnColumns(SearchState state) {
    boolean isOwn =
        (lp == null && state.lpKey().equals(SearchState.NO_LP)) || state.lpKey().equals(lp().key());
    return isOwn ? state : state.withinColumns(task.problem().size());
  }

  /**
   * Returns what is left, with the saved trees not yet taken up; or null if nodes have been lost.
   */
  public synchronized @Nullable SearchState state() {
    Map<Stage, Frontier> left = new EnumMap<>(Stage.class);
    left.putAll(saved.trees());
    for (Map.Entry<Stage, Tree> entry : trees.entrySet()) {
      Frontier frontier = entry.getValue().frontier();
      if (entry.getValue().isAbandoned()) {
        return null;
      }
      if (frontier != null) {
        left.put(entry.getKey(), frontier);
      }
    }
    if (left.size() > 1) {
      left.remove(Stage.QUICK);
    }
    SearchState own =
        lp == null
            ? SearchState.NONE.withTrees(left)
            : new SearchState(
                left, lp.key(), lp.globalBounds(), lp.rootCuts(), lp.pseudocostTable());
    return own.withComponents(components.get());
  }

  @Override
  public void close() {
    passOnStop();
    task.deadline().stop(Status.OPTIMAL); // A worker may be deep in a node that no longer matters.
    workers.close();
  }

  /** Searches the independent components apart, and returns whether that has ended the search. */
  boolean searchComponents() {
    ComponentSearch search = ComponentSearch.of(task, saved.components());
    if (search != null) {
      follow(search::state);
      if (search.run()) {
        return true;
      }
    }
    follow(List::of);
    return false;
  }

  private synchronized void follow(Supplier<List<SearchState.Component>> source) {
    components = source;
  }

  /** Drops a tree that is of no use, so that no checkpoint has it. */
  synchronized void forget(Stage stage) {
    trees.remove(stage);
  }

  boolean hasResumed() {
    return !saved.isEmpty();
  }

  boolean hasResumedComponents() {
    return !saved.components().isEmpty();
  }

  boolean hasResumed(Stage stage) {
    return saved.trees().containsKey(stage);
  }

  /**
   * Returns an LP tree. The quick one's root uses cheap means only. The strong one, which must come
   * later, has bound tightening by LP and the expensive generators.
   */
  Tree lpTree(Stage stage) {
    if (stage == Stage.STRONG) {
      lp().intensify();
    }
    return tree(stage, RelaxationType.LP);
  }

  /** Returns the search's one semidefinite tree. */
  Tree sdpTree(SdpRoot root) {
    sdp = root;
    return tree(Stage.SEMIDEFINITE, RelaxationType.SEMIDEFINITE);
  }

  /** Returns the bounds that the LP's roots have shown for every better solution. */
  Box lpBounds() {
    return lp().bounds();
  }

  private synchronized Tree tree(Stage stage, RelaxationType relaxation) {
    Tree tree = trees.get(stage);
    if (tree == null) {
      tree = task.newTree(relaxation);
      Optional.ofNullable(saved.trees().get(stage)).ifPresent(tree::resume);
      trees.put(stage, tree);
      task.status().begin(stage);
    }
    return tree;
  }

  /**
   * A dense problem may never need its LP, so that is prepared on first use, by whichever worker.
   */
  private synchronized LpRoot lp() {
    if (lp == null) {
      lp = new LpRoot(task, proof);
    }
    return lp;
  }

  private Heuristics heuristics(int worker) {
    boolean hasNeighbourhoods = task.options().get(Parameter.NEIGHBOURHOOD_SEARCH);
    return new Heuristics(
        task, task.options().seed() + worker, hasNeighbourhoods ? new Neighbourhoods(task) : null);
  }

  private NodeLoop nodeLoop(Heuristics own) {
    return new NodeLoop(
        task,
        own,
        rootPoint,
        proof,
        type ->
            switch (type) {
              case QUADRATIC -> new QpRelaxator(task, Objects.requireNonNull(qp), proof);
              case INTERVAL -> new IntervalRelaxator(task);
              case LP -> new LpRelaxator(lp(), own);
              case SEMIDEFINITE -> new SdpRelaxator(task, Objects.requireNonNull(sdp), own, proof);
            });
  }

  private synchronized void noteBounds() {
    trees.forEach((stage, tree) -> task.status().noteBound(stage, tree.bound()));
    if (lp != null) {
      lp.keepPseudocosts();
    }
  }

  /** The reason OPTIMAL only calls the search's own workers back. */
  private void passOnStop() {
    Status reason = task.deadline().reason();
    if (reason != null && reason != Status.OPTIMAL) {
      outerDeadline.stop(reason);
    }
  }
}
