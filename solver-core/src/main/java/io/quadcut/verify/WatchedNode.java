package io.quadcut.verify;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Passes a generator's questions on to a node, and notes each answer that narrows the feasible set.
 * A cut is right if it follows from the model and those answers.
 */
final class WatchedNode implements Relaxation {
  private final Relaxation node;
  private final Set<Constraint> global;
  private final Set<Constraint> local = new LinkedHashSet<>();

  /** Takes the answers that hold in the whole tree, which a generator may keep between calls. */
  WatchedNode(Relaxation node, Set<Constraint> global) {
    this.node = node;
    this.global = global;
  }

  /** Returns what a cut in the variables of a model may rely on. */
  List<Constraint> premises(Model model, boolean isGlobal) {
    List<Constraint> premises = new ArrayList<>(global);
    if (!isGlobal) {
      premises.addAll(local);
    }
    for (Variable variable : model.declaredVariables()) {
      Interval range = isGlobal ? node.globalBounds(variable) : node.bounds(variable);
      if (range.lower() > variable.lower() || range.upper() < variable.upper()) {
        premises.add(variable.between(range.lower(), range.upper()));
      }
    }
    return premises;
  }

  @Override
  public List<Implication> implications() {
    return node.implications();
  }

  @Override
  public Optional<Basis> basis() {
    return node.basis();
  }

  @Override
  public Cliques cliques() {
    return node.cliques();
  }

  @Override
  public Model original() {
    return node.original();
  }

  @Override
  public Interval bounds(LinearForm form) {
    return note(form, node.bounds(form), depth() == 0);
  }

  @Override
  public Interval globalBounds(LinearForm form) {
    return note(form, node.globalBounds(form), true);
  }

  @Override
  public Interval range(LinearForm form) {
    return note(form, node.range(form), depth() == 0);
  }

  @Override
  public List<Row> rows() {
    List<Row> rows = node.rows();
    for (Row row : rows) {
      (row.isGlobal() ? global : local).add(row.constraint());
    }
    return rows;
  }

  /** A generator that looks at the incumbent may cut off the points that are no better. */
  @Override
  public Optional<Solution> incumbent() {
    Optional<Solution> incumbent = node.incumbent();
    if (incumbent.isPresent()) {
      Model model = incumbent.get().model();
      double value = incumbent.get().objective();
      Expression objective = model.objective();
      global.add(
          model.sense() == Sense.MINIMIZE ? objective.atMost(value) : objective.atLeast(value));
    }
    return incumbent;
  }

  private Interval note(LinearForm form, Interval range, boolean isGlobal) {
    (isGlobal ? global : local).add(form.between(range.lower(), range.upper()));
    return range;
  }

  @Override
  public Model model() {
    return node.model();
  }

  @Override
  public int depth() {
    return node.depth();
  }

  @Override
  public int round() {
    return node.round();
  }

  @Override
  public double value(Expression expression) {
    return node.value(expression);
  }

  @Override
  public double product(Variable left, Variable right) {
    return node.product(left, right);
  }

  @Override
  public boolean isLifted(Variable left, Variable right) {
    return node.isLifted(left, right);
  }

  @Override
  public boolean lift(Variable left, Variable right) {
    return node.lift(left, right);
  }

  @Override
  public List<List<Variable>> blocks() {
    return node.blocks();
  }

  @Override
  public List<LinearForm> violatedUnivariates() {
    return node.violatedUnivariates();
  }

  @Override
  public Duration remainingTime() {
    return node.remainingTime();
  }
}
