package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.abs;
import static io.quadcut.internal.expression.RangeArithmetic.hull;
import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A removable singularity: a point at which a formula is 0 / 0, with its Taylor series there. */
final class Hole {
  private static final int COEFFICIENTS = 14;

  /** A series that cancelling has left shorter is of little use. */
  private static final int LEAST_COEFFICIENTS = 5;

  private static final int MOST_CANDIDATES = 24;

  /** Within its reach, the series gives values to this share of their size. */
  private static final double ACCURACY = 1e-12;

  private static final int HALVINGS = 60;

  final double centre;
  private final Formula formula;
  private final Series series;
  private final Range[] coefficients;

  /**
   * The distance up to which the series is more accurate than the formula, and its last term there.
   */
  private double reach;

  private Range last = Range.ALL;

  private Hole(Formula formula, double centre, Series series, Range[] coefficients) {
    this.formula = formula;
    this.centre = centre;
    this.series = series;
    this.coefficients = coefficients;
    reach = 1;
    for (int k = 0; k < HALVINGS && !isAccurate(); k++) {
      reach /= 2;
    }
  }

  /** Returns the holes in a range, which are looked for where a linear part is 0 or 1. */
  static List<Hole> of(Formula formula, Range x) {
    List<Hole> holes = new ArrayList<>();
    if (IntStream.range(0, formula.graph().size())
        .mapToObj(formula.graph()::node)
        .noneMatch(node -> node.kind() == Kind.QUOTIENT && !node.isAdditive())) {
      return holes;
    }
    TreeSet<Double> candidates = new TreeSet<>();
    for (Jet part : formula.values(new Jet.At(0))) {
      for (int level = 0; level <= 1 && part.bend() == 0 && part.slope() != 0; level++) {
        double root = (level - part.value()) / part.slope() + 0.0;
        if (x.clamp(root) == root && candidates.size() < MOST_CANDIDATES) {
          candidates.add(root);
        }
      }
    }
    for (double centre : candidates) {
      Series probe = Series.cancelling(centre, 2);
      formula.value(probe);
      if (probe.hasCancelled()) {
        Series series = Series.cancelling(centre, COEFFICIENTS);
        Range[] c = formula.value(series);
        if (series.isSmooth
            && c.length >= LEAST_COEFFICIENTS
            && Arrays.stream(c).allMatch(each -> Double.isFinite(abs(each).upper()))) {
          holes.add(new Hole(formula, centre, series, c));
        }
      }
    }
    return holes;
  }

  boolean reaches(double x) {
    return Math.abs(x - centre) <= reach / 2;
  }

  /** Returns what holds on a range, with the limits in the place of the hole. */
  Enclosure on(Range x) {
    Range remainder =
        reaches(x.lower()) && reaches(x.upper()) ? last : lastOn(hull(x, point(centre)));
    return Enclosure.byTaylor(coefficients, remainder, plus(x, point(-centre)));
  }

  /** Returns the jet at a point that it {@link #reaches}. */
  Jet at(double x) {
    double value = 0;
    double slope = 0;
    double bend = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      bend = bend * (x - centre) + 2 * slope;
      slope = slope * (x - centre) + value;
      value = value * (x - centre) + coefficients[k].lower() / 2 + coefficients[k].upper() / 2;
    }
    return new Jet(value, slope, bend);
  }

  private boolean isAccurate() {
    last = lastOn(plus(point(centre), new Range(-reach, reach)));
    double size = abs(coefficients[0]).upper() + abs(coefficients[1]).upper() * reach;
    return abs(last).upper() * Math.pow(reach / 2, coefficients.length - 1)
        <= ACCURACY * Math.max(size, ACCURACY);
  }

  private Range lastOn(Range x) {
    Series wide = series.around(x);
    Range[] c = formula.value(wide);
    return wide.isSmooth ? c[coefficients.length - 1] : Range.ALL;
  }
}
