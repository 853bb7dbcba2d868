package io.quadcut.cuts.projection;

import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.QuadraticForm;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.program.SemidefiniteProgram;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * A convex quadratic in the original variables that is at most the objective at every feasible
 * point, and whose minimum over the linear rows is about the bound of RLT+PSD (Sections 4.3, 5).
 *
 * <p>It is the objective less multiples of the quadratic rows and of the products (2.2a), all of
 * which are at least zero. The optimal multipliers of RLT+PSD make it convex. Ours are estimates,
 * so multiples of (x - l)(u - x) are taken off too, until it is.
 *
 * @param linear the linear part
 * @param squares the rest, with positive weights
 * @param minimiser an estimate of the point of that minimum, by variable index
 * @param work the multiplications spent
 */
public record ConvexMinorant(
    LinearForm linear, List<Square> squares, double[] minimiser, long work) {
  /** Covers the rounding error of the sums and of the eigenvectors, relative to their size. */
  private static final double ROUNDING = 1e-11;

  /** More rounds than these rarely help where fewer have not. */
  private static final int ROUNDS = 300;

  /** A narrow range is scaled as if its radius were this share of its centre, or of 1 at zero. */
  private static final double LEAST_RADIUS = 1e-3;

  /**
   * Computes it for a minimisation over a box.
   *
   * @param largestOrder how many variables may be in products
   * @param budget the multiplications that may be spent
   * @return nothing if there is no product, or too many variables or an unbounded one in products
   */
  public static Optional<ConvexMinorant> of(
      Model model,
      Function<Variable, Interval> box,
      int largestOrder,
      long budget,
      BooleanSupplier stop) {
    List<Variable> z = model.variables();
    boolean[] inProduct = new boolean[z.size()];
    mark(model.objective(), inProduct);
    model.constraints().forEach(row -> mark(row.body(), inProduct));
    LinearForm[] unscaled = new LinearForm[z.size()];
    LinearForm[] scaled = new LinearForm[z.size()];
    List<Expression> linearRows = new ArrayList<>();
    Model.Builder program = Model.builder("scaled");
    int[] support = new int[z.size()];
    int order = 0;
    for (int i = 0; i < z.size(); i++) {
      Interval range = box.apply(z.get(i));
      double centre = range.isFinite() ? (range.lower() + range.upper()) / 2 : 0;
      double radius =
          range.isFinite() ? Math.max(range.width() / 2, LEAST_RADIUS * Math.abs(centre)) : 1;
      radius = radius > 0 ? radius : LEAST_RADIUS;
      unscaled[i] = z.get(i).times(radius).plus(centre);
      scaled[i] = z.get(i).minus(centre).times(1 / radius);
      program.continuous(
          "z" + i,
          inProduct[i] ? -1 : (range.lower() - centre) / radius,
          inProduct[i] ? 1 : (range.upper() - centre) / radius);
      if (inProduct[i] && range.width() < 2 * radius) {
        linearRows.addAll(Factors.sides(unscaled[i].between(range.lower(), range.upper())));
      }
      if (inProduct[i]) {
        support[order++] = i;
        if (order > largestOrder || !range.isFinite()) {
          return Optional.empty();
        }
      }
    }
    if (order == 0) {
      return Optional.empty();
    }
    support = Arrays.copyOf(support, order);
    List<Expression> rows = boxProducts(z, support);
    for (Constraint row : model.constraints()) {
      for (Expression side : Factors.sides(row)) {
        Watch.step((long) side.linearCount() + 4L * side.productCount());
        (side.isLinear() ? linearRows : rows).add(side.substitute(i -> unscaled[i]));
      }
    }
    int quadraticRows = rows.size();
    rows.addAll(linearRows);
    Expression objective = model.objective().substitute(i -> unscaled[i]);
    for (Expression row : rows) {
      Watch.step(1 + row.linearCount() + row.productCount());
      program.require(row.substitute(program::variable).atLeast(0));
    }
    SemidefiniteProgram method =
        new SemidefiniteProgram(program.minimize(objective.substitute(program::variable)).build());
    method.solve(ROUNDS, budget, stop);
    Sum lagrangian = new Sum().add(objective);
    for (int r = 0; r < quadraticRows; r++) {
      Watch.step(1 + rows.get(r).productCount());
      lagrangian.add(-Math.max(0, method.multiplier(r)), rows.get(r));
    }
    double[] solution = method.point();
    double[] minimiser = new double[z.size()];
    Arrays.setAll(minimiser, i -> unscaled[i].valueAt(solution));
    return convexify(lagrangian.build(), scaled, minimiser, method.work());
  }

  /** Returns the tangent plane at a point. */
  public LinearForm tangentAt(double[] point) {
    Sum tangent = new Sum().add(linear);
    for (Square square : squares) {
      double at = square.form().valueAt(point);
      tangent.add(2 * square.weight() * at, square.form()).add(-square.weight() * at * at);
    }
    return tangent.buildLinear();
  }

  /** For z in [-1, 1] of order n and s &ge; 0, adding s (|z|<sup>2</sup> - n) lowers a function. */
  private static Optional<ConvexMinorant> convexify(
      Expression function, LinearForm[] scaled, double[] minimiser, long work) {
    QuadraticForm form = new QuadraticForm(function);
    List<Square> squares = form.squares(i -> scaled[i]);
    if (!function.isFinite() || (squares.isEmpty() && !function.isLinear())) {
      return Optional.empty();
    }
    double shift = squares.isEmpty() ? 0 : Math.max(0, -squares.get(0).weight());
    double size = Math.abs(function.constant());
    List<Square> convex = new ArrayList<>();
    for (Square square : squares) {
      size += Math.abs(square.weight()) * form.support().length;
      if (square.weight() + shift > 0) {
        convex.add(new Square(square.weight() + shift, square.form()));
      }
    }
    LinearForm linear = function.linearPart().substitute(i -> scaled[i]).linearPart();
    double drop = shift * form.support().length + ROUNDING * size;
    return Optional.of(new ConvexMinorant(linear.minus(drop), convex, minimiser, work));
  }

  /** Returns (1 ± z<sub>i</sub>)(1 ± z<sub>j</sub>), without those that PSD implies. */
  private static List<Expression> boxProducts(List<Variable> z, int[] support) {
    List<Expression> products = new ArrayList<>();
    for (int a = 0; a < support.length; a++) {
      LinearForm up = z.get(support[a]).plus(1);
      LinearForm down = up.negate().plus(2);
      products.add(up.times(down));
      for (int b = 0; b < a; b++) {
        LinearForm otherUp = z.get(support[b]).plus(1);
        for (LinearForm other : List.of(otherUp, otherUp.negate().plus(2))) {
          products.add(up.times(other));
          products.add(down.times(other));
        }
      }
    }
    return products;
  }

  private static void mark(Expression expression, boolean[] inProduct) {
    for (int k = 0; k < expression.productCount(); k++) {
      inProduct[expression.productLeft(k)] = true;
      inProduct[expression.productRight(k)] = true;
    }
  }
}
