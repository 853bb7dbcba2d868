package io.quadcut.internal.relax.interval;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.function.Range;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.Relaxator;
import io.quadcut.internal.relax.interval.ReducedSpace.Estimate;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import java.util.List;
import java.util.Objects;

/**
 * Bounds the nodes of a {@link ReducedSpace#problem() reduced space} by affine forms, and branches
 * on the user's variables alone. It has no point for plug-ins or heuristics, and finds its own
 * solutions.
 */
public final class IntervalRelaxator implements Relaxator {
  /** A range is split no further than to this share of its distance from zero. */
  private static final double NARROWEST = 1e-15;

  /** An infinite range is split this many times as far out as its end, up to a limit. */
  private static final double OUTWARD = 8;

  private static final double OUTERMOST = 1e15;

  /** Ends whose sizes differ by more than this factor are split at their geometric mean. */
  private static final double SPREAD = 30;

  private static final long LOCAL_WORK = 20_000_000;

  private final Task task;
  private final ReducedSpace space;
  private final Box root;
  private final Domain domain;
  private final WrittenSolver localSolver;
  private final Statistics.Line line;
  private final Statistics.Line pointLine;
  private final Statistics.Line localLine;
  private Estimate estimate = new Estimate(Double.NEGATIVE_INFINITY, new double[0], new double[0]);
  private long nodes;

  /** Makes the relaxator of a task whose problem is that of its user's reduced space. */
  public IntervalRelaxator(Task task) {
    this.task = task;
    space = Objects.requireNonNull(ReducedSpace.of(task.user().original()));
    root = task.problem().bounds();
    domain = new Domain(root.copy(), task.tracker());
    line = task.statistics().line(Statistic.Kind.RELAXATION, "reduced space");
    pointLine = task.statistics().line(Statistic.Kind.HEURISTIC, "reduced-space point");
    localLine = task.statistics().line(Statistic.Kind.HEURISTIC, "nlp");
    localSolver =
        new WrittenSolver(space.user, task.options().seed(), point -> task.offer(point, localLine));
  }

  @Override
  public boolean enter(Node node) {
    domain.moveTo(node.path());
    nodes++;
    narrow();
    return !domain.isEmpty();
  }

  @Override
  public Problem problem() {
    return task.problem();
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public void relax(Node node) {
    long since = System.nanoTime();
    estimate = space.estimate(ranges());
    node.raise(estimate.bound());
    line.called(since);
    if (task.isClosed(node)) {
      return;
    }
    double[] point = space.cost.completed(estimate.point());
    double before = task.incumbent().cutoff();
    task.offer(point, pointLine);
    boolean isDue = Long.bitCount(nodes) == 1 || task.incumbent().value() < before;
    if (isDue
        && !task.isClosed(node)
        && task.options().get(Parameter.NLP)
        && task.options().get(Parameter.HEURISTIC_EFFORT) > 0) {
      since = System.nanoTime();
      localSolver.solve(point, task.incumbent().value(), LOCAL_WORK);
      localLine.called(since);
    }
  }

  @Override
  public boolean hasPoint() {
    return false;
  }

  @Override
  public List<Child> branch(Node node) {
    Box box = domain.box();
    double[] influences = estimate.influences();
    double total = 0;
    for (double influence : influences) {
      total += influence;
    }
    Split best = null;
    for (int k = 0; k < influences.length; k++) {
      int j = space.free[k];
      double share = Double.isFinite(total) && total > 0 ? influences[k] / total : 0;
      Split split = split(j, box.lower()[j], box.upper()[j], share);
      boolean isProper = split.below() < box.upper()[j] && split.above() > box.lower()[j];
      best = isProper && (best == null || split.score() > best.score()) ? split : best;
    }
    if (best == null) {
      task.leaveUnresolved(node, "a box can be neither closed nor split");
      return List.of();
    }
    boolean isUpFirst = estimate.point()[best.variable()] > best.below();
    return children(node, List.of(best.branch(isUpFirst), best.branch(!isUpFirst)));
  }

  @Override
  public List<Child> children(Node node, List<Branch> branches) {
    return branches.stream()
        .map(branch -> new Child(branch, Double.NEGATIVE_INFINITY, RelaxationType.INTERVAL, null))
        .toList();
  }

  @Override
  public long work() {
    return nodes * space.work() + localSolver.work();
  }

  /** A variable counts by its influence, and by its width where the forms know nothing of it. */
  private Split split(int j, double lower, double upper, double influence) {
    double near = Math.max(0, Math.max(lower, -upper));
    double far = Math.max(-lower, upper);
    double sign = upper > 0 ? 1 : -1;
    double at = lower / 2 + upper / 2;
    if (Double.isInfinite(far)) {
      at = lower < 0 && upper > 0 ? 0 : sign * Math.max(1, OUTWARD * near);
    } else if (near > 0 && far > SPREAD * near) {
      at = sign * Math.sqrt(near) * Math.sqrt(far);
    }
    double width = upper - lower;
    double relative =
        Double.isInfinite(width) ? 2 : width / Math.min(root.width(j), Math.max(1, 2 * far));
    boolean isWhole = task.problem().isInteger(j);
    boolean canSplit =
        Double.isInfinite(width) ? near < OUTERMOST : width > (isWhole ? 0 : NARROWEST * far);
    double below = !canSplit ? upper : isWhole ? Math.floor(at) : at;
    return new Split(
        j,
        below,
        isWhole ? below + 1 : below,
        Split.Kind.SPATIAL,
        0,
        0,
        influence + Math.min(2, relative));
  }

  private void narrow() {
    Range[] box = ranges();
    if (!domain.isEmpty()) {
      space.narrow(box, task.incumbent().limit());
    }
    Reason reason = Reason.of(Reason.Kind.INHERITED);
    for (int j : space.free) {
      boolean isWhole = task.problem().isInteger(j);
      domain.raise(j, isWhole ? Math.ceil(box[j].lower()) : box[j].lower(), reason);
      domain.reduce(j, isWhole ? Math.floor(box[j].upper()) : box[j].upper(), reason);
    }
  }

  private Range[] ranges() {
    Box box = domain.box();
    Range[] ranges = new Range[box.size()];
    for (int j = 0; j < ranges.length; j++) {
      ranges[j] = new Range(box.lower()[j], box.upper()[j]);
    }
    return ranges;
  }
}
