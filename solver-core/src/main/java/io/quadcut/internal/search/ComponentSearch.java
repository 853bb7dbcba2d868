package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Expression;
import io.quadcut.numerics.AccurateSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches the independent {@link Component}s of a model one by one, since in one tree their nodes
 * would multiply. Each improves its own entries of the incumbent, and their bounds add up.
 */
final class ComponentSearch {
  /**
   * The node limits of the passes. The short first one gives every part a bound before any takes
   * long.
   */
  private static final long[] NODE_LIMITS = {100, Long.MAX_VALUE, Long.MAX_VALUE};

  /** The parts share this much of the gap, since the gap moves with the incumbent. */
  private static final double GAP_SHARE = 0.8;

  private final Task outer;
  private final int count;
  private final List<Side> sides = new ArrayList<>();

  /** The best entries of all parts together. */
  private volatile double[] composite;

  private ComponentSearch(
      Task outer, List<Component> parts, double[] start, List<SearchState.Component> saved) {
    this.outer = outer;
    composite = start;
    count = parts.size();
    for (Component part : parts) {
      Side side = new Side(part, start);
      if (sides.size() < saved.size()) {
        side.resume(saved.get(sides.size()));
      }
      sides.add(side);
    }
  }

  /**
   * Prepares the search, or returns null if there can be none. It needs two components, an
   * incumbent, and nothing that speaks of all components at once.
   */
  static @Nullable ComponentSearch of(Task task, List<SearchState.Component> saved) {
    double[] start = task.incumbent().point();
    if (start == null
        || task.options().lazyConstraints().isPresent()
        || task.options().tracked().isPresent()) {
      return null;
    }
    List<Component> parts = Component.of(task.problem());
    return !parts.isEmpty()
            && task.offer(start, task.statistics().line(Statistic.Kind.PRESOLVE, "parts"))
        ? new ComponentSearch(task, parts, start, saved)
        : null;
  }

  /** Returns what is left of each component. Any thread may ask. */
  List<SearchState.Component> state() {
    return sides.stream().map(Side::state).toList();
  }

  /**
   * Returns whether the search is over: the components have closed the gap, or a limit is reached.
   */
  boolean run() {
    addBounds();
    for (long nodeLimit : NODE_LIMITS) {
      for (Side side : sides) {
        if (side.bound < side.cutoff() && !outer.deadline().isOver()) {
          search(side, nodeLimit);
          addBounds();
        }
      }
      if (outer.status().bound() >= outer.incumbent().cutoff() || outer.deadline().isOver()) {
        return true;
      }
    }
    return false;
  }

  private void addBounds() {
    AccurateSum sum = new AccurateSum().add(outer.problem().objective().constant());
    sides.forEach(side -> sum.add(Math.min(side.bound, Math.min(side.value(), side.ceiling))));
    outer.status().prove(outer.incumbent().strengthen(sum.lower()));
  }

  private void search(Side side, long nodeLimit) {
    Context context = outer.context().part(outer.options(), nodeLimit);
    Task task = new Task(side.part.problem(), side, Tracker.NONE, side.nodesToResume(), context);
    try (Search search = new Search(task)) {
      side.nodes = search::state;
      search.solve(List.of());
    } finally {
      SearchState left = side.nodes.get();
      side.nodes = () -> left;
      side.bound = Math.max(side.bound, context.status().bound());
    }
    outer.context().stopWith(context);
  }

  /** One part's share of the incumbent, and its way to the user's variables. */
  private final class Side extends Subproblem {
    final Component part;
    volatile double bound = Double.NEGATIVE_INFINITY;
    volatile Supplier<@Nullable SearchState> nodes = () -> SearchState.NONE;

    /** The value of the solution by which a resumed search had pruned. */
    double ceiling = Double.POSITIVE_INFINITY;

    private final String key;
    private final ObjectiveIntegrality integrality;
    private volatile double value;

    Side(Component part, double[] start) {
      super(ComponentSearch.this.outer);
      this.part = part;
      key = new Fingerprint().add(part.problem().view()).finish();
      integrality = ObjectiveIntegrality.of(part.problem());
      value = part.problem().objective().valueAt(part.extract(start));
    }

    /** Takes over a saved search, unless that is of another problem or rests on a lost solution. */
    void resume(SearchState.Component saved) {
      if (saved.key().equals(key) && saved.value() >= value - (value - cutoff()) / 2) {
        ceiling = saved.value();
        bound = saved.bound();
        nodes = saved::state;
      }
    }

    /** The value is read last, since all else may rest on it. */
    SearchState.Component state() {
      SearchState left = Objects.requireNonNullElse(nodes.get(), SearchState.NONE);
      double proved = bound;
      return new SearchState.Component(
          key, proved, Math.min(value, ceiling), proved >= cutoff() ? SearchState.NONE : left);
    }

    /**
     * The gap moves with the incumbent. A tree whose leaves were closed by a much wider one, or
     * that has ended short of the present one, starts anew.
     */
    SearchState nodesToResume() {
      SearchState left = Objects.requireNonNullElse(nodes.get(), SearchState.NONE);
      double widest = value - (value - cutoff()) / GAP_SHARE;
      boolean fallsShort =
          left.trees().values().stream()
              .anyMatch(tree -> tree.leafBound() < (tree.nodes().isEmpty() ? cutoff() : widest));
      return fallsShort ? SearchState.NONE : left;
    }

    @Override
    double[] toOuter(double[] point) {
      return part.insert(point, composite);
    }

    @Override
    @Nullable Expression fromOuter(Expression expression) {
      return part.translate(expression);
    }

    @Override
    public boolean isCandidate(double[] point) {
      return outer.primal().isCandidate(toOuter(part.problem().tidied(point)));
    }

    @Override
    public boolean offer(double[] offered, Statistics.Line source) {
      double[] tidy = part.problem().tidied(offered);
      double[] whole = part.insert(tidy, composite);
      boolean feasible = outer.offer(whole, source);
      if (feasible && part.problem().objective().valueAt(tidy) < value) {
        composite = whole;
        value = part.problem().objective().valueAt(tidy);
      }
      return feasible;
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public boolean confirmsRay(double[] point, double[] direction) {
      double[] others = composite;
      return outer
          .user()
          .confirmsRay(
              part.insert(point, others), part.insert(direction, new double[others.length]));
    }

    @Override
    public double cutoff() {
      Options options = outer.options();
      double gap =
          Math.max(options.absoluteGap(), options.gap() * Math.abs(outer.incumbent().value()));
      return Math.min(value - GAP_SHARE * gap / count, limit());
    }

    @Override
    public double limit() {
      return integrality.below(value);
    }

    @Override
    public double strengthen(double proved) {
      double now = value;
      return proved >= integrality.below(now) ? Math.max(proved, now) : integrality.roundUp(proved);
    }

    @Override
    public double[] point() {
      return part.extract(composite);
    }
  }
}
