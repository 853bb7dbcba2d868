package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

  private final SharedState outer;
  private final List<Side> sides = new ArrayList<>();

  /** The best entries of all parts together. */
  private volatile double[] composite;

  private ComponentSearch(SharedState outer, List<Component> parts, double[] start) {
    this.outer = outer;
    composite = start;
    for (Component part : parts) {
      sides.add(new Side(part, start));
    }
  }

  /**
   * Returns whether the search is over: the parts have closed the gap, or a limit is reached. It
   * needs an incumbent, and nothing that speaks of all parts at once.
   *
   * @param search how to search one part
   */
  static boolean run(SharedState shared, Consumer<SharedState> search) {
    double[] start = shared.incumbent().point();
    if (start == null
        || shared.options().lazyConstraints().isPresent()
        || shared.options().tracked().isPresent()) {
      return false;
    }
    List<Component> parts = Component.of(shared.problem());
    return !parts.isEmpty()
        && shared
            .incumbent()
            .offer(start, shared.statistics().line(Statistic.Kind.PRESOLVE, "parts"))
        && new ComponentSearch(shared, parts, start).run(search);
  }

  private boolean run(Consumer<SharedState> search) {
    for (long nodeLimit : NODE_LIMITS) {
      for (Side side : sides) {
        if (side.bound < side.cutoff() && !outer.deadline().isOver()) {
          search(side, nodeLimit, search);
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

  private void search(Side side, long nodeLimit, Consumer<SharedState> search) {
    Deadline deadline = outer.deadline().child();
    SolveStatus status = outer.status().child(nodeLimit, deadline);
    search.accept(
        new SharedState(
            side.part.problem(),
            side,
            Tracker.NONE,
            outer.options(),
            side,
            status,
            outer.reporter().withoutRounds(),
            deadline,
            outer.statistics()));
    side.bound = Math.max(side.bound, status.bound());
    Status reason = deadline.reason();
    if (reason == Status.UNBOUNDED
        || reason == Status.MEMORY_LIMIT
        || reason == Status.INTERRUPTED) {
      outer.deadline().stop(reason);
    }
  }

  /** One part's share of the incumbent, and its way to the user's variables. */
  private final class Side implements Incumbent, UserView {
    final Component part;
    double bound = Double.NEGATIVE_INFINITY;
    private final ObjectiveIntegrality integrality;
    private volatile double value;

    Side(Component part, double[] start) {
      this.part = part;
      integrality = ObjectiveIntegrality.of(part.problem());
      value = part.problem().objective().valueAt(part.extract(start));
    }

    @Override
    public synchronized boolean offer(double[] offered, Statistics.Line source) {
      double[] tidy = new double[part.problem().size()];
      for (Variable x : part.problem().variables()) {
        double entry = x.isInteger() ? Math.rint(offered[x.index()]) : offered[x.index()];
        tidy[x.index()] = Math.max(x.lower(), Math.min(x.upper(), entry));
      }
      double[] whole = part.insert(tidy, composite);
      boolean feasible = outer.incumbent().offer(whole, source);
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
    public double value(Expression expression, double[] point) {
      return outer.user().value(expression, part.insert(point, composite));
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

    @Override
    public Model original() {
      return outer.user().original();
    }

    @Override
    public @Nullable Expression translate(Expression expression) {
      Expression image = outer.user().translate(expression);
      return image == null ? null : part.translate(image);
    }

    @Override
    public Optional<Solution> incumbent() {
      return outer.user().incumbent();
    }

    @Override
    public boolean offer(Solution solution, Statistics.Line source) {
      return outer.user().offer(solution, source);
    }
  }
}
