package io.quadcut.internal.primal;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An incumbent that judges points by the model itself, and counts those that it refuses. */
final class BestPoint implements Incumbent {
  final Statistics.Line line = new Statistics().line(Statistic.Kind.HEURISTIC, "test");
  int refused;

  private final Model model;
  private double value = Double.POSITIVE_INFINITY;
  private double @Nullable [] point;

  BestPoint(Model model) {
    this.model = model;
  }

  static Deadline noDeadline() {
    return new Deadline(Solver.builder().build().options());
  }

  Workspace workspace(long seed) {
    return new Workspace(Problem.of(model), this, noDeadline(), seed, Tolerances.FEASIBILITY);
  }

  @Override
  public boolean offer(double[] offered, Statistics.Line source) {
    if (!(model.violationAt(offered) <= Tolerances.FEASIBILITY)) {
      refused++;
      return false;
    }
    if (model.objective().valueAt(offered) < value) {
      value = model.objective().valueAt(offered);
      point = Arrays.copyOf(offered, model.variables().size());
    }
    return true;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double cutoff() {
    return value - 1e-6;
  }

  @Override
  public double @Nullable [] point() {
    return point == null ? null : point.clone();
  }
}
