package io.quadcut.internal.postsolve;

import io.quadcut.Multipliers;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import io.quadcut.numerics.SparseVector;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The multipliers at a solution, as the duals of its linearisation within a small box. At a
 * stationary point that LP gains nothing, so only rows that bind get a multiplier; near one, it
 * gives those that fit best.
 */
public record LocalMultipliers(Model model, double[] rows, double[] columns)
    implements Multipliers {
  /** The box reaches this share of max(1, |x|) to either side. */
  private static final double RADIUS = 1e-4;

  /**
   * The bounds of added variables count only if they leave less than this share of what a step can
   * gain.
   */
  private static final double MUCH_LESS = 0.01;

  private static final double SECONDS = 2;

  public static Optional<Multipliers> at(Solution solution) {
    Model user = solution.model();
    Lowered lowered = Lowered.of(user, Lowered.Style.LITERAL);
    // The bounds of added variables mostly follow from the user's, whose multipliers they must not
    // take.
    double[] point = lowered.fromUser(solution.toArray());
    Linearisation lp = new Linearisation(lowered.factorable(), lowered.model(), point);
    if (!lp.solve(false)) {
      return Optional.empty();
    }
    if (lowered.model().variables().size() > user.declaredVariables().size() && lp.gain > 0) {
      Linearisation bounded = new Linearisation(lowered.factorable(), lowered.model(), point);
      lp = bounded.solve(true) && bounded.gain < MUCH_LESS * lp.gain ? bounded : lp;
    }
    double[] rows = new double[user.constraints().size()];
    for (int r = 0, own = 0; r < lowered.model().constraints().size() && own < rows.length; r++) {
      if (lowered.model().constraints().get(r).name().equals(user.constraints().get(own).name())) {
        rows[own++] = lp.duals[r];
      }
    }
    return Optional.of(new LocalMultipliers(user, rows, lp.reducedCosts));
  }

  @Override
  public double[] constraints() {
    return rows.clone();
  }

  @Override
  public double of(String constraint) {
    return IntStream.range(0, rows.length)
        .filter(r -> model.constraints().get(r).name().equals(constraint))
        .mapToDouble(r -> rows[r])
        .reduce(Double::sum)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the model " + model.name() + " has no constraint named " + constraint));
  }

  @Override
  public double reducedCost(Variable variable) {
    if (!model.owns(variable)) {
      throw new IllegalArgumentException(variable + " is not of the model " + model.name());
    }
    return variable.index() < columns.length ? columns[variable.index()] : 0;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int r = 0; r < rows.length; r++) {
      text.add(model.constraints().get(r).name() + "=" + rows[r]);
    }
    return text.toString();
  }

  /** The LP in the step from the point, which is measured in units of the radius. */
  private static final class Linearisation {
    double[] duals = {};
    double[] reducedCosts = {};

    /** What the best step gains, or 0 if that is next to nothing against the gradient. */
    double gain;

    private final Model plain;
    private final double[] point;
    private final SparseVector slopes;
    private final Map<Integer, Variable> declared = new HashMap<>();
    private final BitSet fixed = new BitSet();
    private final List<Step> steps = new ArrayList<>();

    /** A row's gradient, and the room to its sides. */
    private record Step(int[] columns, double[] values, double lower, double upper) {}

    Linearisation(Model user, Model plain, double[] point) {
      this.plain = plain;
      this.point = point;
      slopes = new SparseVector(point.length);
      user.declaredVariables().forEach(x -> declared.put(x.index(), x));
      plain.variables().forEach(x -> fixed.set(x.index(), x.isInteger()));
      // A product or a sum of integers is whole, and yet follows them.
      user.definitions().stream()
          .filter(d -> d.operation().keepsWhole())
          .forEach(d -> fixed.clear(d.variable().index()));
      for (Constraint row : plain.constraints()) {
        Expression body = row.body();
        if (row.isEquation()
            && body.productCount() == 1
            && body.linearCount() == 1
            && body.linearIndex(0) >= user.variables().size()) {
          fixed.clear(body.linearIndex(0));
        }
      }
      for (Constraint row : plain.constraints()) {
        double value = row.body().valueAt(point);
        add(
            gradient(row.body()),
            row.isEquation() ? 0 : row.lower() - value,
            row.isEquation() ? 0 : row.upper() - value);
      }
      for (FunctionRow row : plain.functionRows()) {
        Map<Integer, Double> terms = new TreeMap<>(Map.of(row.result(), 1.0));
        terms.merge(row.argument(), -row.function().derivative(point[row.argument()]), Double::sum);
        add(
            terms,
            row.hasSide(1) ? 0 : Double.NEGATIVE_INFINITY,
            row.hasSide(-1) ? 0 : Double.POSITIVE_INFINITY);
      }
    }

    boolean solve(boolean withAddedBounds) {
      reducedCosts = new double[point.length];
      gradient(plain.objective()).forEach((j, value) -> reducedCosts[j] = value);
      duals = new double[steps.size()];
      boolean isNeeded = !steps.isEmpty() && fixed.cardinality() < point.length;
      if (isNeeded && !findDuals(withAddedBounds)) {
        return false;
      }
      for (int r = 0; r < duals.length; r++) {
        Step step = steps.get(r);
        for (int k = 0; duals[r] != 0 && k < step.columns.length; k++) {
          reducedCosts[step.columns[k]] -= duals[r] * step.values[k];
        }
      }
      return DoubleStream.concat(Arrays.stream(duals), Arrays.stream(reducedCosts))
          .allMatch(Double::isFinite);
    }

    private boolean findDuals(boolean withAddedBounds) {
      int sign = plain.sense().sign();
      try (LinearProgram lp = new LinearProgram()) {
        double size = 0;
        for (int j = 0; j < point.length; j++) {
          Variable x = declared.getOrDefault(j, plain.variable(j));
          double reach = fixed.get(j) ? 0 : Math.max(1, Math.abs(point[j]));
          boolean isBounded = withAddedBounds || declared.containsKey(j);
          lp.addColumn(
              isBounded ? Math.max(-reach, Math.min(0, x.lower() - point[j]) / RADIUS) : -reach,
              isBounded ? Math.min(reach, Math.max(0, x.upper() - point[j]) / RADIUS) : reach,
              sign * reducedCosts[j]);
          size += reach * Math.abs(reducedCosts[j]);
        }
        for (Step step : steps) {
          if (!Arrays.stream(step.values).allMatch(Double::isFinite)) {
            return false;
          }
          lp.addRow(step.columns, step.values, step.lower / RADIUS, step.upper / RADIUS);
        }
        boolean isOptimal = Double.isFinite(size) && lp.solve(SECONDS) == LpStatus.OPTIMAL;
        Arrays.setAll(duals, r -> sign * lp.dual(r) + 0.0);
        gain = -lp.objective() > RADIUS * size ? -lp.objective() : 0;
        return isOptimal;
      }
    }

    private void add(Map<Integer, Double> terms, double lower, double upper) {
      steps.add(
          new Step(
              terms.keySet().stream().mapToInt(j -> j).toArray(),
              terms.values().stream().mapToDouble(v -> v).toArray(),
              Math.min(0, lower),
              Math.max(0, upper)));
    }

    private Map<Integer, Double> gradient(Expression e) {
      slopes.clear();
      Watch.step(1 + e.linearCount());
      for (int k = 0; k < e.linearCount(); k++) {
        slopes.add(e.linearIndex(k), e.linearCoefficient(k));
      }
      for (int k = 0; k < e.productCount(); k++) {
        Watch.step(1);
        slopes.add(e.productLeft(k), e.productCoefficient(k) * point[e.productRight(k)]);
        slopes.add(e.productRight(k), e.productCoefficient(k) * point[e.productLeft(k)]);
      }
      Map<Integer, Double> terms = new TreeMap<>();
      for (int k = 0; k < slopes.size(); k++) {
        terms.put(slopes.index(k), slopes.value(k));
      }
      return terms;
    }
  }
}
