package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Expression;
import io.quadcut.numerics.AccurateSum;
import java.util.ArrayList;
import java.util.List;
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
  private final List<Side> sides = new ArrayList<>();

  /** The best entries of all parts together. */
  private volatile double[] composite;

  private ComponentSearch(Task outer, List<Component> parts, double[] start) {
    this.outer = outer;
    composite = start;
    for (Component part : parts) {
      sides.add(new Side(part, start));
    }
  }

  /**
   * Returns whether the search is over: the parts have closed the gap, or a limit is reached. It
   * needs an incumbent, and nothing that speaks of all parts at once.
   */
  static boolean run(Task task) {
    double[] start = task.incumbent().point();
    if (start == null
        || task.options().lazyConstraints().isPresent()
        || task.options().tracked().isPresent()) {
      return false;
    }
    List<Component> parts = Component.of(task.problem());
    return !parts.isEmpty()
        && task.incumbent().offer(start, task.statistics().line(Statistic.Kind.PRESOLVE, "parts"))
        && new ComponentSearch(task, parts, start).run();
  }

  private boolean run() {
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
    sides.forEach(side -> sum.add(Math.min(side.bound, side.value())));
    outer.status().prove(outer.incumbent().strengthen(sum.lower()));
  }

  private void search(Side side, long nodeLimit) {
    Context context = outer.context().part(outer.options(), nodeLimit);
    try (Search search = new Search(new Task(side.part.problem(), side, context))) {
      search.solve(List.of());
    }
    side.bound = Math.max(side.bound, context.status().bound());
    outer.context().stopWith(context);
  }

  /** One part's share of the incumbent, and its way to the user's variables. */
  private final class Side extends Subproblem {
    final Component part;
    double bound = Double.NEGATIVE_INFINITY;
    private final ObjectiveIntegrality integrality;
    private volatile double value;

    Side(Component part, double[] start) {
      super(ComponentSearch.this.outer);
      this.part = part;
      integrality = ObjectiveIntegrality.of(part.problem());
      value = part.problem().objective().valueAt(part.extract(start));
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
      return Math.min(value - GAP_SHARE * gap / sides.size(), limit());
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
