package io.quadcut.cuts.milp;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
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

/** A root whose LP is the model's own rows, at a point that a test chooses. It collects cuts. */
final class GivenPoint implements Relaxation, CutSink {
  final List<Constraint> cuts = new ArrayList<>();
  private final Model model;
  private final double[] point;

  GivenPoint(Model model, double... point) {
    this.model = model;
    this.point = point;
  }

  /** Runs a generator and returns its cuts. */
  List<Constraint> separate(CutGenerator generator) {
    cuts.clear();
    generator.separate(this, this);
    return cuts;
  }

  @Override
  public void addGlobal(Constraint cut) {
    cuts.add(cut);
  }

  @Override
  public void addLocal(Constraint cut) {
    cuts.add(cut);
  }

  @Override
  public void charge(long work) {}

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Model original() {
    return model;
  }

  @Override
  public int depth() {
    return 0;
  }

  @Override
  public int round() {
    return 0;
  }

  @Override
  public double value(Expression expression) {
    return expression.valueAt(point);
  }

  @Override
  public double product(Variable left, Variable right) {
    return value(left) * value(right);
  }

  @Override
  public boolean isLifted(Variable left, Variable right) {
    return true;
  }

  @Override
  public boolean lift(Variable left, Variable right) {
    return true;
  }

  @Override
  public List<List<Variable>> blocks() {
    return List.of(model.variables());
  }

  @Override
  public Interval bounds(LinearForm form) {
    double least = form.constant();
    double most = form.constant();
    for (int k = 0; k < form.linearCount(); k++) {
      Variable x = model.variable(form.linearIndex(k));
      double a = form.linearCoefficient(k);
      least += a * (a > 0 ? x.lower() : x.upper());
      most += a * (a > 0 ? x.upper() : x.lower());
    }
    return new Interval(least, most);
  }

  @Override
  public Interval globalBounds(LinearForm form) {
    return bounds(form);
  }

  @Override
  public Interval range(LinearForm form) {
    return bounds(form);
  }

  @Override
  public List<Row> rows() {
    return model.constraints().stream().map(row -> new Row(row, true, 0)).toList();
  }

  @Override
  public Optional<Solution> incumbent() {
    return Optional.empty();
  }

  @Override
  public Duration remainingTime() {
    return Duration.ofDays(1);
  }
}
