package io.quadcut.internal.domain;

import io.quadcut.function.Range;
import io.quadcut.internal.problem.Perspectives;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;

/** What the rows y = f(x) say about the bounds of their variables. */
final class FunctionRows {
  /** The work of one range, in multiplications. */
  static final int WORK = 300;

  /** A bound that is no use beyond this still says that the value is at least so large. */
  private static final Range RECORDED = new Range(-Tolerances.HUGE, Tolerances.HUGE);

  private FunctionRows() {}

  /** Returns the range of y, or an empty one if its bounds clearly miss the function's values. */
  static Range result(FunctionRow row, double[] lower, double[] upper) {
    Range image = Perspectives.image(row, lower, upper);
    if (image.isEmpty()) {
      return image;
    }
    double from = row.hasSide(1) ? image.lower() : Double.NEGATIVE_INFINITY;
    double to = row.hasSide(-1) ? image.upper() : Double.POSITIVE_INFINITY;
    Range y = widened(row, lower, upper, Tolerances.CLEAR_MISS);
    if (from > y.upper() + Tolerances.DATA_ERROR || to < y.lower() - Tolerances.DATA_ERROR) {
      return Range.EMPTY;
    }
    return new Range(Math.min(from, RECORDED.upper()), Math.max(to, RECORDED.lower()));
  }

  /** Returns the range of x. A row that is missed within the tolerance says nothing. */
  static Range argument(FunctionRow row, double[] lower, double[] upper, double dataError) {
    if (row.isScaled()) {
      return Range.ALL;
    }
    Range y = widened(row, lower, upper, dataError);
    Range allowed =
        new Range(
            row.hasSide(-1) ? y.lower() : Double.NEGATIVE_INFINITY,
            row.hasSide(1) ? y.upper() : Double.POSITIVE_INFINITY);
    Range x =
        row.function().preimage(new Range(lower[row.argument()], upper[row.argument()]), allowed);
    return x.isEmpty() ? Range.ALL : x;
  }

  private static Range widened(FunctionRow row, double[] lower, double[] upper, double share) {
    double from = lower[row.result()];
    double to = upper[row.result()];
    return new Range(
        Outward.sumDown(from, -Outward.productUp(share, Math.abs(from))),
        Outward.sumUp(to, Outward.productUp(share, Math.abs(to))));
  }
}
