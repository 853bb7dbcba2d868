package io.quadcut.cuts;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A root whose LP is the model's own rows, at a point that a test chooses. It collects cuts. */
public final class GivenPoint implements Relaxation, CutSink {
  private final List<Constraint> cuts = new ArrayList<>();
  private final List<Recipe> recipes = new ArrayList<>();
  private final Model model;
  private final double[] point;

  public GivenPoint(Model model, double... point) {
    this.model = model;
    this.point = point;
  }

  /** Runs a generator and returns its cuts. */
  public List<Constraint> separate(CutGenerator generator) {
    cuts.clear();
    recipes.clear();
    generator.separate(this, this);
    return cuts;
  }

  /** Returns the recipes that the generator has noted. */
  public List<Recipe> recipes() {
    return List.copyOf(recipes);
  }

  /** Has a generator follow some recipes, and returns its cuts. */
  public List<Constraint> replay(CutGenerator generator, List<Recipe> given) {
    cuts.clear();
    given.forEach(generator.replayer(this, this));
    return cuts;
  }

  @Override
  public void noteRecipe(Constraint cut, Supplier<Recipe> recipe) {
    recipes.add(recipe.get());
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
  public List<Implication> implications() {
    return Problem.of(model).implications();
  }

  @Override
  public Cliques cliques() {
    return Problem.of(model).cliques();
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

  /** Returns the value of an expression without a constant, free of rounding. */
  public static BigDecimal exact(Expression body, double[] point) {
    return terms(body, point).stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns its terms likewise. */
  public static List<BigDecimal> terms(Expression body, double[] point) {
    List<BigDecimal> terms = new ArrayList<>();
    for (int k = 0; k < body.linearCount(); k++) {
      terms.add(product(body.linearCoefficient(k), point[body.linearIndex(k)], 1));
    }
    for (int k = 0; k < body.productCount(); k++) {
      terms.add(
          product(
              body.productCoefficient(k), point[body.productLeft(k)], point[body.productRight(k)]));
    }
    return terms;
  }

  private static BigDecimal product(double a, double b, double c) {
    return new BigDecimal(a).multiply(new BigDecimal(b)).multiply(new BigDecimal(c));
  }
}
