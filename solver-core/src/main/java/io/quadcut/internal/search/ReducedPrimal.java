package io.quadcut.internal.search;

import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Expression;
import org.jspecify.annotations.Nullable;

/** The primal side of a problem that presolve has made of an outer task's. */
class ReducedPrimal extends Subproblem {
  final Presolved presolved;

  ReducedPrimal(Task outer, Presolved presolved) {
    super(outer);
    this.presolved = presolved;
  }

  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    return outer.offer(toOuter(presolved.problem().tidied(point)), source);
  }

  @Override
  public boolean isCandidate(double[] point) {
    return outer.primal().isCandidate(toOuter(presolved.problem().tidied(point)));
  }

  @Override
  public boolean mayImprove(double[] point) {
    return outer.primal().mayImprove(toOuter(presolved.problem().tidied(point)));
  }

  @Override
  public double value() {
    return outer.incumbent().value();
  }

  @Override
  public double cutoff() {
    return outer.incumbent().cutoff();
  }

  @Override
  public double limit() {
    return outer.incumbent().limit();
  }

  @Override
  public double strengthen(double bound) {
    return outer.incumbent().strengthen(bound);
  }

  /** Returns the nearest point to the incumbent, which presolve may have cut off. */
  @Override
  public double @Nullable [] point() {
    double[] best = outer.incumbent().point();
    return best == null ? null : presolved.problem().tidied(presolved.fromInput(best));
  }

  @Override
  double[] toOuter(double[] own) {
    return presolved.toInput(own);
  }

  @Override
  @Nullable Expression fromOuter(Expression expression) {
    return presolved.translate(expression);
  }
}
