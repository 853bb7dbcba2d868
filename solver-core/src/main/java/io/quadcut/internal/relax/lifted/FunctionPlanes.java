package io.quadcut.internal.relax.lifted;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.function.Line;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.calculus.Composite;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Perspectives;
import io.quadcut.internal.problem.Problem;
import io.quadcut.lp.LinearProgram;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The planes that stand for the rows y = f(x) in one LP. A line s t + c under f gives y &ge; s x +
 * c, and for a perspective y &ge; s x + c z. Each side on which a function is not convex has one
 * plane that follows the node's bounds, as a product's envelopes do. Tangents are cuts.
 */
final class FunctionPlanes {
  /** A steeper or higher plane would cost the LP more accuracy than it adds strength. */
  static final double STEEPEST = 1e9;

  private static final double HIGHEST = 1e11;

  /** A smaller coefficient is removed over its variable's bounds. */
  private static final double TINY = 1e-10;

  /** An integer of a wider range gains nothing from chords, and their rounding would add up. */
  private static final double WIDEST_INTEGER = 1e4;

  private static final int MAX_AGE = 16;

  private final Problem problem;
  private final Box box;
  private final Box global;
  private final List<Side> sides = new ArrayList<>();

  /** A plane, and the range of the argument for which it was made. */
  private static final class Side {
    final FunctionRow row;
    final int sign;
    final LpRow plane =
        new LpRow(
            new Row(new int[0], new double[0], NEGATIVE_INFINITY, POSITIVE_INFINITY, false),
            MAX_AGE);
    Range range = Range.EMPTY;

    Side(FunctionRow row, int sign) {
      this.row = row;
      this.sign = sign;
    }
  }

  /** Takes the LP's own box, and adds the planes that follow it to a list of rows. */
  FunctionPlanes(Problem problem, Box box, List<LpRow> rows) {
    this.problem = problem;
    this.box = box;
    global = box.copy();
    for (FunctionRow row : problem.functionRows()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (row.hasSide(sign) && !row.function().shape(range(row, global)).isConvex(sign)) {
          sides.add(new Side(row, sign));
          rows.add(sides.get(sides.size() - 1).plane);
        }
      }
    }
  }

  /** Rewrites the planes whose ranges have moved. */
  void refresh(LinearProgram lp) {
    for (Side side : sides) {
      Range range = range(side.row, box);
      if (!range.equals(side.range)) {
        boolean isFirst = side.range.equals(Range.EMPTY);
        side.range = range;
        double middle = range.lower() / 2 + range.upper() / 2;
        Row plane =
            estimate(side.row, side.sign, box, Double.isFinite(middle) ? middle : range.clamp(0));
        if (plane == null) {
          side.plane.leave(lp);
          side.plane.revise(
              new Row(new int[0], new double[0], NEGATIVE_INFINITY, POSITIVE_INFINITY, false));
        } else if (isFirst || side.plane.isInLp()) {
          side.plane.take(lp, local(plane));
        } else {
          side.plane.revise(local(plane));
        }
      }
    }
  }

  /** Returns the range of a row's argument at the node. */
  Range range(FunctionRow row) {
    return range(row, box);
  }

  /**
   * Returns the plane of a side that is best at a ratio x / z, or null. It is global where that
   * costs nothing.
   */
  @Nullable Row at(FunctionRow row, int sign, double ratio) {
    if (!row.function().shape(range(row, global)).isConvex(sign)) {
      Row plane = estimate(row, sign, box, ratio);
      return plane == null ? null : local(plane);
    }
    Row chord = chord(row, sign, ratio);
    return chord == null ? estimate(row, sign, global, ratio) : chord;
  }

  /**
   * Returns a tangent from outside the range, if all within it are too steep and the function is
   * convex throughout; or null.
   */
  @Nullable Row outside(FunctionRow row, int sign) {
    UnivariateFunction f = row.function();
    if (Math.abs(f.derivative(range(row, global).clamp(0))) <= STEEPEST
        || !f.shape(f.domain()).isConvex(sign)) {
      return null;
    }
    return (sign > 0 ? f.under(f.domain(), 1) : f.over(f.domain(), 1))
        .map(line -> plane(row, sign, global, sign * line.slope(), sign * line.intercept()))
        .orElse(null);
  }

  private static Range range(FunctionRow row, Box bounds) {
    return Perspectives.ratio(row, bounds.lower(), bounds.upper());
  }

  private static @Nullable Row estimate(FunctionRow row, int sign, Box bounds, double ratio) {
    Range range = range(row, bounds);
    Line line =
        (sign > 0 ? row.function().under(range, ratio) : row.function().over(range, ratio))
            .orElse(null);
    return line == null
        ? null
        : plane(row, sign, bounds, sign * line.slope(), sign * line.intercept());
  }

  /** A convex function of an integer lies over its chords between neighbours. */
  private @Nullable Row chord(FunctionRow row, int sign, double x) {
    Range range = range(row, global);
    double width = range.upper() - range.lower();
    if (row.isScaled()
        || !problem.variable(row.argument()).isInteger()
        || !(width >= 1 && width <= WIDEST_INTEGER)) {
      return null;
    }
    double k =
        Math.max(Math.ceil(range.lower()), Math.min(Math.floor(x), Math.floor(range.upper()) - 1));
    double left = sign * row.function().value(k);
    double right = sign * row.function().value(k + 1);
    double size = (Math.abs(left) + Math.abs(right)) * (1 + width + Math.abs(k));
    double doubt = Composite.doubt(row.function(), k) + Composite.doubt(row.function(), k + 1);
    double error = Tolerances.ROUNDING * size + doubt * (1 + width);
    return plane(row, sign, global, right - left, left - (right - left) * k - error);
  }

  /** Returns sign y - s x &ge; c z, with y in the first column. */
  private static @Nullable Row plane(FunctionRow row, int sign, Box bounds, double s, double c) {
    if (!(Math.abs(s) <= STEEPEST && Math.abs(c) <= (row.isScaled() ? STEEPEST : HIGHEST))) {
      return null;
    }
    int[] columns = row.variables();
    double[] values = {sign, -s, -c};
    double side = row.isScaled() ? 0 : c;
    int count = 1;
    for (int k = 1; k < columns.length; k++) {
      if (Math.abs(values[k]) >= TINY) {
        columns[count] = columns[k];
        values[count++] = values[k];
      } else {
        double most =
            Outward.productUp(
                values[k], (values[k] > 0 ? bounds.upper() : bounds.lower())[columns[k]]);
        side = Outward.sumDown(side, -most);
      }
    }
    return Double.isFinite(side)
        ? new Row(
            Arrays.copyOf(columns, count),
            Arrays.copyOf(values, count),
            side,
            POSITIVE_INFINITY,
            true)
        : null;
  }

  private static Row local(Row row) {
    return new Row(row.columns(), row.values(), row.lower(), row.upper(), false);
  }
}
