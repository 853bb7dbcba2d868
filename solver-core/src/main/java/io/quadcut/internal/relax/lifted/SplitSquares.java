package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.nonlinear.squares.Squares;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Switches;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.internal.relax.convex.ConvexFunction;
import io.quadcut.internal.relax.convex.Residuals;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link ConvexForm} as squares for the LP: one for each row of the factor, and one for
 * each entry of the diagonal, whose tangents are perspective cuts where a binary switches it off.
 */
final class SplitSquares {
  /**
   * A diagonal term that stays below this everywhere is left out, and paid for if it is concave.
   */
  private static final double NEGLIGIBLE = 1e-10;

  /**
   * A form in so few variables that is more concave than this is better split on its eigenvectors.
   */
  private static final int SMALL = 30;

  private static final double MOST_PAID = 1e-7;

  private final Problem problem;
  private final Box box;
  private final Switches switches;
  private final Residuals residuals;

  SplitSquares(Problem problem, Box box) {
    this.problem = problem;
    this.box = box;
    switches = new Switches(problem);
    residuals = new Residuals(problem);
  }

  /** Returns whether most of some variables have a switch. */
  boolean areSwitched(int[] variables) {
    return 2 * Arrays.stream(variables).filter(j -> switches.of(j) >= 0).count() > variables.length;
  }

  /**
   * Returns the squares of a function whose many residuals hide a diagonal for switches, or null.
   */
  @Nullable Squares ofResiduals(Expression function, int sign) {
    for (int k = 0; k < function.productCount(); k++) {
      if (function.productLeft(k) != function.productRight(k)
          || sign * function.productCoefficient(k) < 0) {
        return null;
      }
    }
    ConvexFunction convex = new ConvexFunction(function.times(sign), residuals);
    return convex.isDense() && convex.isMultipliedOut() && areSwitched(convex.coupled())
        ? of(convex, sign)
        : null;
  }

  /**
   * Returns the squares of a block, or null if it is sparse or sign times it is far from convex.
   */
  @Nullable Squares ofBlock(Expression products, int sign) {
    ConvexFunction convex = new ConvexFunction(products.times(sign), residuals);
    return convex.isDense() ? of(convex, sign) : null;
  }

  private @Nullable Squares of(ConvexFunction function, int sign) {
    ConvexForm form = function.form(switches, box);
    if (form == null) {
      return null;
    }
    List<Squares.Square> squares = new ArrayList<>();
    Sum rest = new Sum().add(sign * form.constant());
    double error = 0;
    for (int k = 0; k < form.variables().length; k++) {
      int j = form.variables()[k];
      double d = form.diagonal()[k];
      double most = Outward.productUp(Math.abs(d), Outward.productUp(box.reach(j), box.reach(j)));
      boolean isSmall = form.coupled() <= SMALL;
      if (d < 0 && (isSmall ? most > MOST_PAID : Double.isInfinite(most))) {
        return null;
      }
      if (most > NEGLIGIBLE) {
        squares.add(new Squares.Square(sign * d, problem.variable(j)));
      } else if (d < 0) {
        error = Outward.sumUp(error, most);
      }
      rest.add(sign * form.linear()[k], problem.variable(j));
    }
    for (double[] row : form.factor()) {
      squares.add(square(row, form.variables(), sign));
    }
    return new Squares(squares, rest.buildLinear(), 0, error);
  }

  /** Scales a row by a power of two, so that its largest entry is near 1. */
  private Squares.Square square(double[] row, int[] variables, int sign) {
    Watch.step(row.length);
    double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
    boolean isSingle = Arrays.stream(row).filter(entry -> entry != 0).count() == 1;
    double unit = isSingle ? largest : Math.scalb(1.0, Math.getExponent(largest));
    Sum form = new Sum();
    for (int k = 0; k < row.length; k++) {
      if (row[k] != 0) {
        form.add(isSingle ? 1 : row[k] / unit, problem.variable(variables[k]));
      }
    }
    return new Squares.Square(sign * Outward.productDown(unit, unit), form.buildLinear());
  }
}
