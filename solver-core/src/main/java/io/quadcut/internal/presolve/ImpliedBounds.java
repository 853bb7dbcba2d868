package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/** Writes down the bounds that propagation finds, where they are worth having. */
final class ImpliedBounds implements Reduction {
  /** A larger bound harms an LP more than the lack of one. */
  private static final double LARGEST = 1e8;

  /** A larger model is not propagated a second time for the sake of exact bounds. */
  private static final long MOST_EXACT_TERMS = 100_000;

  /** The share of its domain that a continuous variable must lose. */
  private static final double LEAST_STEP = 0.01;

  /** An exact bound replaces one that allows for rounded data if they are this near, relatively. */
  private static final double NEAR = 1e-7;

  /** A bound is weakened to a short decimal that is this near, relatively. */
  private static final double NOISE = 1e-11;

  /** A variable that exact bounds keep between these sizes is a trace, and gets those bounds. */
  private static final double LEAST_TRACE = 1e-11;

  private static final double LARGEST_TRACE = 1e-5;

  /** A short decimal has this many digits after its first. */
  private static final int DIGITS = 6;

  @Override
  public String name() {
    return "implied-bounds";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    double[] lower = draft.lower.clone();
    double[] upper = draft.upper.clone();
    if (!draft.propagator().propagate(lower, upper, POSITIVE_INFINITY)) {
      draft.declareInfeasible();
      return 0;
    }
    if (draft.deadline.isOver()
        || (Arrays.equals(lower, draft.lower) && Arrays.equals(upper, draft.upper))) {
      return 0;
    }
    // A bound of 5 + 2e-9 beside a row that implies 5 gives an LP two vertices for one.
    double[] exactLower = draft.lower.clone();
    double[] exactUpper = draft.upper.clone();
    if (draft.terms() <= MOST_EXACT_TERMS
        && draft.propagator(0).propagate(exactLower, exactUpper, POSITIVE_INFINITY)) {
      for (int j = 0; j < draft.size; j++) {
        double width = draft.upper[j] - draft.lower[j];
        double reach = Math.max(-exactLower[j], exactUpper[j]);
        if (!draft.isShifted(j)
            && reach > LEAST_TRACE
            && reach < LARGEST_TRACE
            && 2 * reach < width
            && exactUpper[j] - exactLower[j] > reach / 2) {
          draft.tighten(j, exactLower[j], exactUpper[j]);
          changes++;
        }
        lower[j] = sharpen(lower[j], exactLower[j], width);
        upper[j] = -sharpen(-upper[j], -exactUpper[j], width);
      }
    }

    for (int j = 0; j < draft.size; j++) {
      changes += record(draft, j, lower[j], upper[j]) ? 1 : 0;
    }
    return changes;
  }

  /** Gives a variable those of two valid bounds that are worth it, and returns whether any was. */
  static boolean record(Draft draft, int j, double from, double to) {
    double lower = draft.lower[j];
    double upper = draft.upper[j];
    if (draft.isGone(j) || (from <= lower && to >= upper)) {
      return false;
    }
    if (from >= to) {
      draft.tighten(j, from, to);
      return true;
    }
    boolean raises = isWorthwhile(lower, from, upper, draft.integer[j]);
    boolean reduces = isWorthwhile(-upper, -to, -lower, draft.integer[j]);
    draft.tighten(j, raises ? from : lower, reduces ? to : upper);
    return raises || reduces;
  }

  private static boolean isWorthwhile(double old, double value, double opposite, boolean integer) {
    if (value <= old || Math.abs(value) > LARGEST) {
      return false;
    }
    double scale = Math.max(1, Math.abs(value));
    if (!integer && opposite - value < Tolerances.FEASIBILITY * scale) {
      // Such a sliver can be neither fixed safely nor told from a point by an LP.
      return false;
    }
    return integer
        || value - old >= LEAST_STEP * (opposite == POSITIVE_INFINITY ? scale : opposite - old);
  }

  /** Chooses between two valid lower bounds. */
  private static double sharpen(double safe, double exact, double width) {
    if (Double.isInfinite(safe) || Math.abs(safe - exact) > NEAR * Math.max(1, Math.abs(safe))) {
      return safe;
    }
    double unit =
        Math.pow(10, Math.max(0, DIGITS - (int) Math.log10(Math.max(1, Math.abs(exact)))));
    double decimal = Math.rint(exact * unit) / unit;
    return decimal <= exact
            && exact - decimal <= NOISE * Math.max(Math.abs(exact), Math.min(1, width))
        ? decimal
        : exact;
  }
}
