package io.quadcut.internal.problem;

import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;

/**
 * Safe ranges of z f(x / z) for a z that is not negative, and of {@link FunctionRow}s over a box.
 */
public final class Perspectives {

  private Perspectives() {}

  /** Returns the range of a row's x / z, which is that of x if it has no scale. */
  public static Range ratio(FunctionRow row, double[] lower, double[] upper) {
    Range x = new Range(lower[row.argument()], upper[row.argument()]);
    return (row.isScaled() ? ratio(x, scale(row, lower, upper)) : x).meet(row.function().domain());
  }

  /** Returns the range of a row's function. */
  public static Range image(FunctionRow row, double[] lower, double[] upper) {
    Range x = new Range(lower[row.argument()], upper[row.argument()]);
    return row.isScaled()
        ? image(row.function(), x, scale(row, lower, upper))
        : row.function().image(x);
  }

  /** Returns the range of z f(x / z). */
  public static Range image(UnivariateFunction f, Range x, Range scale) {
    Range z = new Range(Math.max(0, scale.lower()), Math.max(0, scale.upper()));
    if (f instanceof Power power) {
      // As x^p z^(1 - p), each variable occurs once. The margin covers the rounding of 1 - p.
      Range second = new Power(1 - power.exponent()).image(z);
      Range margin = new Range(1 - Tolerances.ROUNDING, 1 + Tolerances.ROUNDING);
      return times(times(f.image(x), second.isEmpty() ? Range.NONNEGATIVE : second), margin);
    }
    Range values = f.image(ratio(x, z));
    return z.upper() == 0 && (x.lower() < 0 || x.upper() > 0) ? Range.ALL : times(values, z);
  }

  private static Range scale(FunctionRow row, double[] lower, double[] upper) {
    return new Range(Math.max(0, lower[row.scale()]), Math.max(0, upper[row.scale()]));
  }

  private static Range ratio(Range x, Range z) {
    return z.upper() == 0 ? Range.ALL : new Range(least(x.lower(), z), 0 - least(-x.upper(), z));
  }

  private static double least(double x, Range z) {
    double divisor = x < 0 ? z.lower() : z.upper();
    return x == 0 || (x > 0 && Double.isInfinite(divisor)) ? 0 : Outward.quotientDown(x, divisor);
  }

  private static Range times(Range a, Range b) {
    if (a.isEmpty()) {
      return a;
    }
    Box ends = new Box(new double[] {a.lower(), b.lower()}, new double[] {a.upper(), b.upper()});
    return new Range(ends.productLower(0, 1), ends.productUpper(0, 1));
  }
}
