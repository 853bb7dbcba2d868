package io.quadcut.internal.separate;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.UserView;
import io.quadcut.lifted.Univariates;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A solved node as plug-ins see it during one call, in the user's variables or in its own. */
public final class NodeView implements Relaxation {
  private static final Interval EVERYTHING =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final LiftedSolution solution;
  private final UserView user;
  private final Deadline deadline;
  private final SeparationContext context;
  private final @Nullable CutStore store;
  private @Nullable List<Row> rows;
  private @Nullable List<LinearForm> univariates;
  private long work;

  /** Makes a view that grants no request for a product. */
  public NodeView(
      LiftedSolution solution, UserView user, Deadline deadline, SeparationContext context) {
    this(solution, user, deadline, context, null);
  }

  NodeView(
      LiftedSolution solution,
      UserView user,
      Deadline deadline,
      SeparationContext context,
      @Nullable CutStore store) {
    this.solution = solution;
    this.user = user;
    this.deadline = deadline;
    this.context = context;
    this.store = store;
  }

  @Override
  public Model original() {
    return user.original();
  }

  @Override
  public Model model() {
    return solution.problem().view();
  }

  @Override
  public int depth() {
    return context.depth();
  }

  @Override
  public int round() {
    return context.round();
  }

  @Override
  public double value(Expression expression) {
    Expression own = translate(expression);
    double[] point = solution.point();
    if (own == null) {
      return user.value(expression, point);
    }
    double value = own.constant();
    for (int k = 0; k < own.linearCount(); k++) {
      value += own.linearCoefficient(k) * point[own.linearIndex(k)];
    }
    for (int k = 0; k < own.productCount(); k++) {
      value +=
          own.productCoefficient(k) * solution.product(own.productLeft(k), own.productRight(k));
    }
    return value;
  }

  @Override
  public double product(Variable left, Variable right) {
    return model().owns(left) && model().owns(right)
        ? solution.product(left.index(), right.index())
        : value(left.times(right));
  }

  @Override
  public boolean isLifted(Variable left, Variable right) {
    if (model().owns(left) && model().owns(right)) {
      return solution.isLifted(left.index(), right.index());
    }
    Expression own = translate(left.times(right));
    for (int k = 0; own != null && k < own.productCount(); k++) {
      if (!solution.isLifted(own.productLeft(k), own.productRight(k))) {
        return false;
      }
    }
    return own != null;
  }

  @Override
  public List<Variable> partners(Variable variable) {
    return model().owns(variable)
        ? solution.partners(variable)
        : Relaxation.super.partners(variable);
  }

  @Override
  public boolean lift(Variable left, Variable right) {
    Expression own = translate(left.times(right));
    for (int k = 0; own != null && k < own.productCount(); k++) {
      int i = own.productLeft(k);
      int j = own.productRight(k);
      if (!solution.isLifted(i, j) && (store == null || !store.request(i, j))) {
        return false;
      }
    }
    return own != null;
  }

  @Override
  public List<List<Variable>> blocks() {
    return solution.blocks();
  }

  @Override
  public List<LinearForm> violatedUnivariates() {
    if (univariates == null) {
      Univariates found = Univariates.violated(this);
      univariates = found.forms();
      work += found.work();
    }
    return univariates;
  }

  @Override
  public Interval bounds(LinearForm form) {
    return over(solution.box(), form);
  }

  @Override
  public Interval globalBounds(LinearForm form) {
    return over(context.globalBox(), form);
  }

  @Override
  public Interval range(LinearForm form) {
    Expression own = translate(form);
    return own == null || !own.isLinear() ? EVERYTHING : solution.range(own.linearPart());
  }

  @Override
  public List<Row> rows() {
    if (rows == null) {
      rows = Collections.unmodifiableList(solution.rows(depth() == 0));
    }
    return rows;
  }

  @Override
  public Optional<Basis> basis() {
    return solution.basis();
  }

  @Override
  public List<Implication> implications() {
    return solution.problem().implications();
  }

  @Override
  public Cliques cliques() {
    return solution.problem().cliques();
  }

  @Override
  public Optional<Solution> incumbent() {
    return user.incumbent();
  }

  @Override
  public Duration remainingTime() {
    return deadline.remaining();
  }

  /**
   * Returns an expression in the relaxation's variables, or null if it is not quadratic in them.
   */
  public @Nullable Expression translate(Expression expression) {
    return model().owns(expression) ? expression : user.translate(expression);
  }

  /** Returns the work of its answers so far, without that of LPs. */
  public long work() {
    return work;
  }

  private Interval over(Box box, LinearForm form) {
    Expression own = translate(form);
    if (own instanceof Variable variable) {
      return box.range(variable);
    }
    return own == null || !own.isLinear() ? EVERYTHING : box.range(own.linearPart());
  }
}
