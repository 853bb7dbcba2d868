package io.quadcut.internal.pool;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.sdp.SdpModel;
import io.quadcut.internal.sdp.SdpRelaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite relaxation as generators see it during one round. Its matrix is one block in
 * which every product is lifted, its rows are the model's, and its ranges are those of the box.
 */
final class MatrixView implements Relaxation {
  private final SdpRelaxation relaxation;
  private final SdpModel problem;
  private final Box box;
  private final Place place;
  private final UserView user;
  private final Deadline deadline;
  private final double[] point;

  MatrixView(SdpRelaxation relaxation, Box box, Place place, UserView user, Deadline deadline) {
    this.relaxation = relaxation;
    this.box = box;
    this.place = place;
    this.user = user;
    this.deadline = deadline;
    problem = relaxation.problem();
    point = relaxation.point();
  }

  @Override
  public Model original() {
    return user.original();
  }

  @Override
  public Model model() {
    return problem.model();
  }

  @Override
  public int depth() {
    return place.depth();
  }

  @Override
  public int round() {
    return place.round();
  }

  @Override
  public double value(Expression expression) {
    Expression own = translate(expression);
    if (own == null) {
      return user.value(expression, point);
    }
    double value = own.linearPart().valueAt(point);
    for (int k = 0; k < own.productCount(); k++) {
      value +=
          own.productCoefficient(k) * relaxation.product(own.productLeft(k), own.productRight(k));
    }
    return value;
  }

  @Override
  public double product(Variable left, Variable right) {
    return value(left.times(right));
  }

  @Override
  public boolean isLifted(Variable left, Variable right) {
    Expression own = translate(left.times(right));
    return own != null && isLifted(own);
  }

  /** Returns whether the matrix has all products of an expression in the model's variables. */
  boolean isLifted(Expression own) {
    for (int k = 0; k < own.productCount(); k++) {
      if (!problem.isLifted(own.productLeft(k)) || !problem.isLifted(own.productRight(k))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean lift(Variable left, Variable right) {
    return isLifted(left, right);
  }

  @Override
  public List<List<Variable>> blocks() {
    return List.of(model().variables().stream().filter(x -> problem.isLifted(x.index())).toList());
  }

  @Override
  public Interval bounds(LinearForm form) {
    return over(box, form);
  }

  @Override
  public Interval globalBounds(LinearForm form) {
    return over(place.globalBox(), form);
  }

  @Override
  public Interval range(LinearForm form) {
    return bounds(form);
  }

  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Constraint constraint : model().constraints()) {
      rows.add(new Row(constraint, true, relaxation.dual(rows.size())));
    }
    return List.copyOf(rows);
  }

  @Override
  public Optional<Solution> incumbent() {
    return user.incumbent();
  }

  @Override
  public Duration remainingTime() {
    return Duration.ofNanos((long) (Math.min(deadline.remainingSeconds(), 1e9) * 1e9));
  }

  /** Returns an expression in the model's variables, or null if it is not quadratic in them. */
  @Nullable Expression translate(Expression expression) {
    return model().owns(expression) ? expression : user.translate(expression);
  }

  private Interval over(Box bounds, LinearForm form) {
    Expression own = translate(form);
    if (own instanceof Variable variable) {
      return bounds.range(variable);
    }
    return own == null || !own.isLinear()
        ? new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : bounds.range(own.linearPart());
  }
}
