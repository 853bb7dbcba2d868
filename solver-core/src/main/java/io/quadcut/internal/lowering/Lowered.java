package io.quadcut.internal.lowering;

import io.quadcut.internal.run.Box;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.Solution;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A user's model rewritten with only plain variables and quadratic constraints.
 *
 * <p>The user's variables keep their indices; extra ones follow. Each feasible point of the user's
 * maps to a feasible point here with the same objective value, and each feasible point here maps
 * back to a feasible point whose value is at least as good.
 */
public final class Lowered {
  private final Model user;
  private final Model model;
  private final List<ToDoubleFunction<double[]>> rules;

  private Lowered(Model user, Model model, List<ToDoubleFunction<double[]>> rules) {
    this.user = user;
    this.model = model;
    this.rules = rules;
  }

  /**
   * Lowers a model. One that is plain already is kept as it is.
   *
   * @throws IllegalArgumentException if a denominator may be zero
   */
  public static Lowered of(Model user) {
    if (user.definitions().isEmpty()
        && user.semiContinuous().isEmpty()
        && user.specialOrderedSets().isEmpty()
        && user.indicators().isEmpty()) {
      return new Lowered(user, user, List.of());
    }
    Ranges ranges = new Ranges(user);
    Denominators.check(user, ranges);
    return of(user, Box.of(user), user.constraints(), user.indicators(), ranges);
  }

  /** Lowers a model with wider rows and bounds. Its points need not map back to feasible ones. */
  public static Lowered of(Model user, Widening widening) {
    Box box = widening.bounds();
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : user.constraints()) {
      rows.addAll(widening.of(row));
    }
    List<Indicator> indicators = new ArrayList<>();
    for (Indicator indicator : user.indicators()) {
      for (Constraint row : widening.of(indicator.constraint())) {
        indicators.add(new Indicator(indicator.binary(), indicator.value(), row));
      }
    }
    return of(user, box, rows, indicators, new Ranges(user, box, rows));
  }

  private static Lowered of(
      Model user, Box box, List<Constraint> rows, List<Indicator> indicators, Ranges ranges) {
    PlainModel plain = new PlainModel(user);
    Functions functions = new Functions(user, box, ranges, plain);
    plain.builder.optimize(user.sense(), functions.translate(user.objective()));
    for (Constraint row : rows) {
      Expression body = functions.translate(row.body());
      plain.builder.require(row.name(), body.between(row.lower(), row.upper()));
    }
    for (Definition definition : user.definitions()) {
      functions.state(definition);
    }
    Disjunctions disjunctions = new Disjunctions(ranges, plain);
    for (SemiContinuous condition : user.semiContinuous()) {
      disjunctions.state(condition);
    }
    for (SpecialOrderedSet set : user.specialOrderedSets()) {
      disjunctions.state(set);
    }
    for (Indicator indicator : indicators) {
      disjunctions.state(indicator, functions.translate(indicator.constraint().body()));
    }
    copyStart(user, plain);
    return new Lowered(user, plain.builder.build(), plain.rules);
  }

  /** Returns the lowered model, whose sense is the user's. */
  public Model model() {
    return model;
  }

  /** Returns the user's point for a lowered one, with the auxiliary variables computed afresh. */
  public double[] toUser(double[] loweredPoint) {
    return new Solution(user, Arrays.copyOf(loweredPoint, user.variables().size())).toArray();
  }

  /** Returns the lowered point for a user's, whose auxiliary entries are ignored. */
  public double[] fromUser(double[] userPoint) {
    return extend(user, rules, userPoint);
  }

  private static double[] extend(
      Model user, List<ToDoubleFunction<double[]>> rules, double[] userPoint) {
    int size = userPoint.length;
    double[] point = Arrays.copyOf(new Solution(user, userPoint).toArray(), size + rules.size());
    for (int k = 0; k < rules.size(); k++) {
      point[size + k] = rules.get(k).applyAsDouble(point);
    }
    return point;
  }

  /** A start for every declared variable gives one for every variable. */
  private static void copyStart(Model user, PlainModel plain) {
    double[] start = new double[user.variables().size()];
    Arrays.fill(start, Double.NaN);
    for (Map.Entry<Variable, Double> entry : user.start().entrySet()) {
      start[entry.getKey().index()] = entry.getValue();
    }
    if (user.start().keySet().containsAll(user.declaredVariables())) {
      start = extend(user, plain.rules, start);
    }
    for (int j = 0; j < start.length; j++) {
      if (Double.isFinite(start[j])) {
        plain.builder.start(plain.builder.variable(j), start[j]);
      }
    }
  }
}
