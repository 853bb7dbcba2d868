package io.quadcut.internal.search;

import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The primal side of a task whose points stand for points of an outer task. */
abstract class Subproblem implements Primal {
  final Task outer;

  Subproblem(Task outer) {
    this.outer = outer;
  }

  /** Returns the outer point that a point stands for. */
  abstract double[] toOuter(double[] point);

  /** Returns an expression of the outer problem in the own variables, or null if there is none. */
  abstract @Nullable Expression fromOuter(Expression expression);

  @Override
  public Model original() {
    return outer.user().original();
  }

  @Override
  public @Nullable Expression translate(Expression expression) {
    Expression image = outer.user().translate(expression);
    return image == null ? null : fromOuter(image);
  }

  @Override
  public double value(Expression expression, double[] point) {
    return outer.user().value(expression, toOuter(point));
  }

  @Override
  public Optional<Solution> incumbent() {
    return outer.user().incumbent();
  }

  @Override
  public boolean offer(Solution solution, Statistics.Line source) {
    return outer.offer(solution, source);
  }
}
