package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.Combinations;

/** Polynomials in the calendar year with free coefficients, fitted to a short noisy series. */
final class Fits {
  /** What is minimised, and how it is written. */
  private enum Loss {
    SQUARED_RESIDUALS,
    SQUARES_WRITTEN_OUT,
    ABSOLUTE_DEVIATIONS,
    MINIMAX
  }

  private final Loss loss;
  private final int terms;
  private final double[][] powers;
  private final double[] observed;

  private Fits(Draw draw, Loss loss, int degree) {
    this.loss = loss;
    terms = degree + 1;
    int n = draw.whole(terms + 2, 9);
    int step = (int) draw.oneOf(1, 1, 1, 2, 5, 10);
    int first = draw.whole(1990, 2025) - step * (n - 1);
    double level = draw.oneOf(0, 20, 300);
    double trend = draw.whole(-4, 4);
    // Whole data keep the written-out squares exact, and so convex.
    double grid = loss == Loss.SQUARES_WRITTEN_OUT || draw.chance(0.5) ? 1 : 10;
    powers = new double[n][terms];
    observed = new double[n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < terms; k++) {
        powers[i][k] = k == 0 ? 1 : powers[i][k - 1] * (first + step * i);
      }
      observed[i] = Math.rint(grid * (level + trend * i + draw.real(-10, 10))) / grid;
    }
  }

  /** Cubics are rare, since they alone need not be a fair demand, and may stay open. */
  static Instance draw(Draw draw) {
    Loss loss = Loss.values()[draw.whole(0, Loss.values().length - 1)];
    // The sixth power of a year is not exact in a double.
    boolean cubic = loss != Loss.SQUARES_WRITTEN_OUT && draw.chance(0.03);
    int degree = cubic ? 3 : draw.whole(1, 2);
    while (true) {
      Fits fit = new Fits(draw, loss, degree);
      BigFraction[] best = fit.bestCoefficients();
      if (cubic || Fairness.holds(best, IntStream.range(0, best.length).toArray(), fit::cost)) {
        return Instance.optimal(fit.model(), fit.point(best));
      }
    }
  }

  private Model model() {
    Model.Builder builder = Model.builder("fit");
    List<Variable> c =
        IntStream.range(0, terms).mapToObj(k -> builder.continuous("c" + k)).toList();
    Sum cost = new Sum();
    for (int i = 0; i < observed.length; i++) {
      Sum sum = new Sum().add(-observed[i]);
      for (int k = 0; k < terms; k++) {
        sum.add(powers[i][k], c.get(k));
      }
      LinearForm residual = sum.buildLinear();
      if (loss == Loss.SQUARES_WRITTEN_OUT) {
        cost.add(residual.squared());
      } else if (loss == Loss.SQUARED_RESIDUALS) {
        Variable r = builder.continuous("r" + i);
        builder.require("year" + i, residual.equalTo(r));
        cost.add(r.squared());
      } else {
        if (loss == Loss.ABSOLUTE_DEVIATIONS || i == 0) {
          cost.add(builder.continuous("d" + i, 0, POSITIVE_INFINITY));
        }
        Variable deviation = builder.variable(loss == Loss.MINIMAX ? terms : terms + i);
        builder.require("above" + i, residual.atMost(deviation));
        builder.require("below" + i, residual.atLeast(deviation.negate()));
      }
    }
    return builder.minimize(cost.build()).build();
  }

  private BigFraction[] point(BigFraction[] c) {
    List<BigFraction> point = new ArrayList<>(List.of(c));
    point.addAll(
        switch (loss) {
          case SQUARED_RESIDUALS -> residuals(c);
          case SQUARES_WRITTEN_OUT -> List.of();
          case ABSOLUTE_DEVIATIONS -> residuals(c).stream().map(BigFraction::abs).toList();
          case MINIMAX -> List.of(cost(c));
        });
    return point.toArray(BigFraction[]::new);
  }

  /**
   * Least squares solve the normal equations. Some best fit in absolute deviations passes through
   * as many points as it has terms. The minimax fit errs equally, with alternating signs, at one
   * more.
   */
  private BigFraction[] bestCoefficients() {
    if (loss == Loss.SQUARED_RESIDUALS || loss == Loss.SQUARES_WRITTEN_OUT) {
      return Exact.solve(normalEquations()).orElseThrow();
    }
    BigFraction[] best = exact(new double[terms]);
    BigFraction least = cost(best);
    int size = loss == Loss.MINIMAX ? terms + 1 : terms;
    for (int[] years : new Combinations(observed.length, size)) {
      List<BigFraction[]> equations = new ArrayList<>();
      for (int k = 0; k < size; k++) {
        double[] equation = Arrays.copyOf(powers[years[k]], size + 1);
        equation[terms] = k % 2 == 0 ? 1 : -1;
        // Where the fit interpolates, the side takes the place of the error's sign.
        equation[size] = observed[years[k]];
        equations.add(exact(equation));
      }
      BigFraction[] c = Arrays.copyOf(Exact.solve(equations).orElseThrow(), terms);
      BigFraction cost = cost(c);
      if (cost.compareTo(least) < 0) {
        best = c;
        least = cost;
      }
    }
    return best;
  }

  private List<BigFraction[]> normalEquations() {
    List<BigFraction[]> equations = new ArrayList<>();
    for (int j = 0; j < terms; j++) {
      BigFraction[] equation = exact(new double[terms + 1]);
      for (int i = 0; i < observed.length; i++) {
        for (int k = 0; k <= terms; k++) {
          BigFraction entry = exact(k < terms ? powers[i][k] : observed[i]);
          equation[k] = equation[k].add(entry.multiply(exact(powers[i][j])));
        }
      }
      equations.add(equation);
    }
    return equations;
  }

  private BigFraction cost(BigFraction[] c) {
    BigFraction cost = BigFraction.ZERO;
    for (BigFraction residual : residuals(c)) {
      cost =
          switch (loss) {
            case MINIMAX -> Exact.max(cost, residual.abs());
            case ABSOLUTE_DEVIATIONS -> cost.add(residual.abs());
            default -> cost.add(residual.multiply(residual));
          };
    }
    return cost;
  }

  private List<BigFraction> residuals(BigFraction[] c) {
    List<BigFraction> residuals = new ArrayList<>();
    for (int i = 0; i < observed.length; i++) {
      BigFraction residual = exact(-observed[i]);
      for (int k = 0; k < terms; k++) {
        residual = residual.add(c[k].multiply(exact(powers[i][k])));
      }
      residuals.add(residual);
    }
    return residuals;
  }
}
