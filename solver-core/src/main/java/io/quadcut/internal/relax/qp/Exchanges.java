package io.quadcut.internal.relax.qp;

import io.quadcut.Statistic;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds good sets of switches. It rounds a QP's switches, the largest first, and then exchanges one
 * that is on for one that is off while that lowers the QP in which all are fixed.
 */
final class Exchanges {
  /** Only so many switches are tried as newcomers: those that the reduced costs favour. */
  private static final int NEWCOMERS = 4;

  /** An exchange must gain this share of the value, so that rounding errors cause none. */
  private static final double LEAST_GAIN = 1e-9;

  /** One call may take this work, which is about a tenth of a second. */
  private static final long MOST_WORK = 200_000_000;

  private final Task task;
  private final QpRoot root;
  private final QpModel model;
  private final Qp qp;
  private final Propagator propagator;
  private final Box box;
  private final QpSolution solution;
  private final Statistics.Line line;
  private final int[] switched;

  Exchanges(Task task, QpRoot root) {
    this.task = task;
    this.root = root;
    model = root.model;
    qp = new Qp(model);
    propagator = new Propagator(root.rows, Tolerances.DATA_ERROR);
    box = root.box.copy();
    solution = new QpSolution(root, box);
    line = task.statistics().line(Statistic.Kind.HEURISTIC, "exchange");
    switched = IntStream.range(0, model.size()).filter(j -> model.switches[j] >= 0).toArray();
  }

  /** Returns whether there are switches, and no other integers. */
  static boolean suit(QpModel model) {
    return Arrays.stream(model.switches).anyMatch(z -> z >= 0)
        && IntStream.range(0, model.size()).noneMatch(model::isInteger);
  }

  long work() {
    return qp.work() + propagator.work();
  }

  /** Starts from a solved QP, and offers what it finds. */
  void run(Qp guide) {
    long since = System.nanoTime();
    long limit = work() + MOST_WORK;
    if (round(guide)) {
      qp.restore(guide.save());
      Arrays.fill(qp.prices, 0);
      double value = value();
      while (Double.isFinite(value) && work() < limit) {
        double next = exchange(value, limit);
        if (next == value) {
          break;
        }
        value = next;
      }
      if (value < task.incumbent().value() && value() < Double.POSITIVE_INFINITY) {
        solution.read(qp);
        for (int j : switched) {
          solution.point()[model.switches[j]] = box.lower()[model.switches[j]];
        }
        task.offer(solution.point(), line);
      }
    }
    line.called(since);
  }

  /** Fixes all switches by propagation, and leaves the other variables their global bounds. */
  private boolean round(Qp guide) {
    Box dive = root.box.copy();
    Integer[] order = Arrays.stream(switched).boxed().toArray(Integer[]::new);
    Arrays.sort(
        order,
        Comparator.<Integer>comparingDouble(j -> -guide.z[j])
            .thenComparingDouble(j -> -Math.abs(guide.x[j]) * model.norms[j]));
    box.set(root.box);
    for (int j : order) {
      int z = model.switches[j];
      if (dive.width(z) > 0) {
        dive.lower()[z] = guide.z[j] > 0 ? 1 : 0;
        dive.upper()[z] = dive.lower()[z];
        if (!propagator.propagate(
            dive.lower(), dive.upper(), Double.POSITIVE_INFINITY, new int[] {z}, 1)) {
          return false;
        }
      }
      set(j, dive.lower()[z]);
    }
    return true;
  }

  /** Makes the first exchange that gains, and returns the value that the switches then have. */
  private double exchange(double value, long limit) {
    value();
    int[] newcomers =
        Arrays.stream(switched)
            .filter(j -> isFree(j, 0) && gain(j) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -gain(j)))
            .limit(NEWCOMERS)
            .mapToInt(j -> j)
            .toArray();
    int[] members =
        Arrays.stream(switched)
            .filter(j -> isFree(j, 1))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> Math.abs(qp.x[j]) * model.norms[j]))
            .mapToInt(j -> j)
            .toArray();
    for (int out : members) {
      for (int k = 0; k < newcomers.length && work() < limit; k++) {
        set(out, 0);
        set(newcomers[k], 1);
        double next = meetsPricedRows() ? value() : Double.POSITIVE_INFINITY;
        if (next < value - LEAST_GAIN * Math.abs(value)) {
          return next;
        }
        set(out, 1);
        set(newcomers[k], 0);
      }
    }
    return value;
  }

  /** Returns what a switch that is off would gain if no other column had to answer. */
  private double gain(int j) {
    double slope = qp.lagrangian.slope(j);
    double curvature = model.diagonal[j] + model.norms[j] * model.norms[j];
    double best = curvature > 0 ? -slope / (2 * curvature) : -slope * Double.MAX_VALUE;
    double x = Math.max(model.lower(j, root.box), Math.min(model.upper(j, root.box), best));
    return -slope * x;
  }

  private boolean isFree(int j, double value) {
    return root.box.width(model.switches[j]) > 0 && box.lower()[model.switches[j]] == value;
  }

  private boolean meetsPricedRows() {
    double[] on = new double[model.size()];
    for (int j : switched) {
      on[j] = box.lower()[model.switches[j]];
    }
    return model.pricedRows.stream()
        .allMatch(row -> Math.abs(row.excess(row.activity(on), 0)) <= Tolerances.DATA_ERROR);
  }

  private void set(int j, double value) {
    box.lower()[model.switches[j]] = value;
    box.upper()[model.switches[j]] = value;
  }

  private double value() {
    double bound = qp.solve(box);
    return qp.isSolved() && Double.isFinite(bound) ? bound : Double.POSITIVE_INFINITY;
  }
}
