package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Small portfolios and fits: |Ax - b|^2 with residual variables or multiplied out, of any rank, in
 * mixed units, with big-M switches and a limit on their number. Rounding the matrix leaves a
 * singular one slightly indefinite. The oracle solves for the stationary point of every face.
 */
final class ConvexForms {
  private final Draw draw;
  private final Model.Builder builder = Model.builder("convex");
  private final Variable[] x;
  private final double[] units;

  /** The range of each variable while it is on, and its switch if it has one. */
  private final double[][] ranges;

  private final List<Variable> switches = new ArrayList<>();
  private final int limit;
  private final double[][] data;
  private final double[] budget;
  private final List<Variable> residuals = new ArrayList<>();
  private Expression cost = Expression.of(0);
  private BigFraction[][] hessian = {};
  private BigFraction[] gradient = {};

  private ConvexForms(Draw draw) {
    this.draw = draw;
    boolean isLarge = draw.chance(0.15);
    x = new Variable[isLarge ? 8 : draw.whole(2, 3)];
    limit = isLarge ? draw.whole(1, 2) : draw.whole(1, x.length);
    units = new double[x.length];
    ranges = new double[x.length][];
    boolean hasSwitches = isLarge || draw.chance(0.6);
    for (int j = 0; j < x.length; j++) {
      declare(j, hasSwitches);
    }
    for (int j = 0; hasSwitches && j < x.length; j++) {
      Variable z = builder.binary("z" + j);
      builder.require(x[j].atLeast(z.times(ranges[j][0])));
      builder.require(x[j].atMost(z.times(ranges[j][1])));
      switches.add(z);
    }
    data = new double[draw.whole(1, x.length + 3)][x.length + 1];
    double closeness = draw.chance(0.3) ? draw.powerOfTen(-7, -2) : 1;
    for (double[] row : data) {
      double common = draw.decimal(-2, 2);
      Arrays.setAll(
          row,
          j ->
              j == x.length
                  ? draw.decimal(-9, 9)
                  : (common + closeness * draw.decimal(-2, 2)) / units[j]);
    }
    budget = new double[draw.chance(0.6) ? x.length : 0];
    Arrays.setAll(
        budget, j -> x[j].isInteger() ? draw.whole(1, 3) : draw.decimal(0.5, 2) / units[j]);
  }

  static Instance draw(Draw draw) {
    return new ConvexForms(draw).instance();
  }

  private void declare(int j, boolean isSwitched) {
    if (!isSwitched && draw.chance(0.4)) {
      units[j] = 1;
      ranges[j] = new double[] {draw.whole(-2, 0), draw.whole(1, 3)};
      x[j] = builder.integer("x" + j, ranges[j][0], ranges[j][1]);
      return;
    }
    units[j] = draw.chance(0.3) ? draw.powerOfTen(-2, 3) : 1;
    double most = units[j] * (draw.chance(0.3) ? draw.powerOfTen(1, 5) : draw.decimal(1, 4));
    ranges[j] = new double[] {draw.oneOf(-most, 0, units[j] * draw.decimal(0.1, 0.9)), most};
    x[j] = builder.continuous("x" + j, isSwitched ? Math.min(0, ranges[j][0]) : ranges[j][0], most);
  }

  private Instance instance() {
    Sum sum = new Sum().add(draw.chance(0.5) ? withResiduals() : multipliedOut());
    Sum count = new Sum();
    for (Variable z : switches) {
      sum.add(draw.chance(0.3) ? draw.decimal(-1, 3) : 0, z);
      count.add(z);
    }
    cost = sum.build();
    if (!switches.isEmpty()) {
      builder.require("count", count.build().atMost(limit));
    }
    Sum spent = new Sum();
    IntStream.range(0, budget.length).forEach(j -> spent.add(budget[j], x[j]));
    if (budget.length > 0) {
      boolean isEquation = !x[0].isInteger() && draw.chance(0.5);
      builder.require("budget", isEquation ? spent.build().equalTo(2) : spent.build().atLeast(2));
    }
    Sense sense = draw.sense();
    Model model = builder.optimize(sense, cost.times(sense.sign())).build();
    differentiate();
    Candidates candidates = new Candidates(model);
    enumerate(0, new BigFraction[x.length], new int[x.length], candidates);
    return candidates.best();
  }

  private Expression withResiduals() {
    Sum sum = new Sum();
    for (double[] row : data) {
      Variable r = builder.continuous("r" + residuals.size());
      Sum fit = new Sum().add(-1, r);
      IntStream.range(0, x.length).forEach(j -> fit.add(row[j], x[j]));
      builder.require(fit.build().equalTo(row[x.length]));
      sum.add(draw.oneOf(1, 1, 0.3, 7), r, r).add(draw.oneOf(0, 0, 0, 1.7), r);
      residuals.add(r);
    }
    return sum.build();
  }

  private Expression multipliedOut() {
    MathContext digits = new MathContext((int) draw.oneOf(6, 9, 17));
    Sum sum = new Sum();
    for (int i = 0; i <= x.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = 0;
        for (double[] row : data) {
          entry += (i == j ? 1 : 2) * row[i] * row[j];
        }
        double rounded = new BigDecimal(entry, digits).doubleValue();
        if (i < x.length) {
          sum.add(rounded, x[i], x[j]);
        } else if (j < x.length) {
          sum.add(-rounded, x[j]);
        } else {
          sum.add(rounded);
        }
      }
    }
    return sum.build();
  }

  /** Finds the derivatives in x at zero by differences, which are exact for a quadratic. */
  private void differentiate() {
    hessian = new BigFraction[x.length][x.length];
    gradient = new BigFraction[x.length];
    BigFraction origin = valueAt(0, 0, 0);
    BigFraction[] ahead = new BigFraction[x.length];
    for (int i = 0; i < x.length; i++) {
      ahead[i] = valueAt(i, i, 0.5);
      gradient[i] = ahead[i].subtract(valueAt(i, i, -0.5)).divide(2);
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = valueAt(i, j, 1).subtract(ahead[i]).subtract(ahead[j]).add(origin);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  private BigFraction valueAt(int i, int j, double step) {
    double[] point = new double[x.length];
    point[i] += step;
    point[j] += step;
    return Exact.value(cost, completed(exact(point), new int[x.length]));
  }

  /** Gives each variable from the j-th on a value, or leaves it null for a free one. */
  private void enumerate(int j, BigFraction[] point, int[] on, Candidates candidates) {
    if (j == x.length) {
      offerStationary(point, on, false, candidates);
      if (budget.length > 0) {
        offerStationary(point, on, true, candidates);
      }
      return;
    }
    on[j] = 0;
    if (!switches.isEmpty()) {
      point[j] = BigFraction.ZERO;
      enumerate(j + 1, point, on, candidates);
      if (Arrays.stream(on, 0, j).sum() == limit) {
        return;
      }
    }
    on[j] = 1;
    double[] values =
        x[j].isInteger()
            ? IntStream.rangeClosed((int) ranges[j][0], (int) ranges[j][1])
                .asDoubleStream()
                .toArray()
            : new double[] {ranges[j][0], ranges[j][1], Double.NaN};
    for (double value : values) {
      point[j] = Double.isNaN(value) ? null : exact(value);
      enumerate(j + 1, point, on, candidates);
    }
  }

  /** If a face's system is singular, a smaller face is as good. */
  private void offerStationary(
      BigFraction[] given, int[] on, boolean spendsAll, Candidates candidates) {
    int[] free = IntStream.range(0, x.length).filter(j -> given[j] == null).toArray();
    int size = free.length + (spendsAll ? 1 : 0);
    List<BigFraction[]> equations = new ArrayList<>();
    for (int e = 0; e < size; e++) {
      boolean isBudget = e == free.length;
      BigFraction[] line = isBudget ? exact(budget) : hessian[free[e]];
      BigFraction[] equation = new BigFraction[size + 1];
      IntStream.range(0, free.length).forEach(k -> equation[k] = line[free[k]]);
      equation[free.length] = isBudget || !spendsAll ? BigFraction.ZERO : exact(budget[free[e]]);
      equation[size] = isBudget ? BigFraction.TWO : gradient[free[e]].negate();
      for (int j = 0; j < x.length; j++) {
        equation[size] =
            given[j] == null ? equation[size] : equation[size].subtract(line[j].multiply(given[j]));
      }
      equations.add(equation);
    }
    BigFraction[] solution = size == 0 ? given : Exact.solve(equations).orElse(null);
    if (solution == null) {
      return;
    }
    BigFraction[] point = given.clone();
    for (int k = 0; k < free.length; k++) {
      point[free[k]] = solution[k];
      if (solution[k].compareTo(exact(ranges[free[k]][0])) < 0
          || solution[k].compareTo(exact(ranges[free[k]][1])) > 0) {
        return;
      }
    }
    candidates.offer(completed(point, on));
  }

  private BigFraction[] completed(BigFraction[] point, int[] on) {
    BigFraction[] full = Arrays.copyOf(point, x.length + switches.size() + residuals.size());
    for (int j = 0; j < switches.size(); j++) {
      full[switches.get(j).index()] = new BigFraction(on[j]);
    }
    for (int t = 0; t < residuals.size(); t++) {
      BigFraction value = exact(-data[t][x.length]);
      for (int j = 0; j < x.length; j++) {
        value = value.add(point[j].multiply(exact(data[t][j])));
      }
      full[residuals.get(t).index()] = value;
    }
    return full;
  }
}
