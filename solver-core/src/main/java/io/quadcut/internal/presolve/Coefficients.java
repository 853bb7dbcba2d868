package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.domain.Propagator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Tolerances;
import java.util.BitSet;

/**
 * Shrinks big-M coefficients. If g(x) + a z &le; b can be exceeded by e at most, and the integer z
 * has a &gt; e, the row holds anyway once z is below its upper bound u. So g(x) + e z &le; b - (a -
 * e) u has the same integer points and a tighter relaxation. Likewise for a &lt; -e.
 */
final class Coefficients implements Reduction {
  /** A coefficient must lose this share of its size, so that rounding noise starts no new round. */
  static final double LEAST_SHRINK = 1e-3;

  @Override
  public String name() {
    return "coefficients";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.hasIntegers()) {
      return 0;
    }
    Propagator ranges = draft.propagator();
    int changes = 0;
    for (int r = 0, count = draft.rowCount(); r < count && !draft.deadline.isOver(); r++) {
      Constraint row = draft.row(r);
      if (Double.isFinite(row.upper() - row.lower())) {
        changes += !row.isEquation() && splitRange(draft, ranges, r) ? 1 : 0;
      } else {

        double sign = Double.isInfinite(row.lower()) ? 1 : -1;
        double excess =
            ranges.excess(r, sign, sign > 0 ? row.upper() : row.lower(), draft.lower, draft.upper);
        if (excess <= 0) {
          draft.dropRow(r);
          changes++;
        } else if (excess > Tolerances.FEASIBILITY && shrink(draft, r, sign, excess)) {
          changes++;
        }
      }
    }
    return changes;
  }

  /** The two sides of a disjunction may have been merged into a range. Each shrinks on its own. */
  private static boolean splitRange(Draft draft, Propagator ranges, int r) {
    Constraint row = draft.row(r);
    double over = ranges.excess(r, 1, row.upper(), draft.lower, draft.upper);
    double under = ranges.excess(r, -1, row.lower(), draft.lower, draft.upper);
    if (Math.min(over, under) <= Tolerances.FEASIBILITY
        || shrinking(draft, row.body(), 2 * Math.max(over, under)).isEmpty()) {
      return false;
    }
    draft.addRow(new Constraint(row.name(), row.body(), row.lower(), POSITIVE_INFINITY));
    draft.addError(draft.rowCount() - 1, draft.error(r));
    draft.setRow(r, row.body(), NEGATIVE_INFINITY, row.upper());
    shrink(draft, r, 1, over);
    shrink(draft, draft.rowCount() - 1, -1, under);
    return true;
  }

  private static BitSet shrinking(Draft draft, Expression body, double excess) {
    BitSet shrinking = new BitSet();
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      if (draft.integer[j]
          && excess < (1 - LEAST_SHRINK) * Math.abs(body.linearCoefficient(k))
          && !Forms.multiplies(body, j)) {
        shrinking.set(j);
      }
    }
    return shrinking;
  }

  private static boolean shrink(Draft draft, int r, double sign, double excess) {
    BitSet shrinking = shrinking(draft, draft.row(r).body(), excess);
    if (!shrinking.isEmpty()) {
      replace(draft, r, sign, shrinking, excess);
    }
    return !shrinking.isEmpty();
  }

  /** Gives some integers of a one-sided row the magnitude e, and rounds the new side outward. */
  static void replace(Draft draft, int r, double sign, BitSet integers, double excess) {
    Constraint row = draft.row(r);
    Sum body = new Sum().add(row.body());
    AccurateSum side = new AccurateSum().add(sign > 0 ? row.upper() : row.lower());
    for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
      double a = Forms.coefficient(row.body(), j);
      double tight = sign * a > 0 ? draft.upper[j] : draft.lower[j];
      body.add(-a, draft.variable(j)).add(Math.copySign(excess, a), draft.variable(j));
      side.add(-a, tight).add(Math.copySign(excess, a), tight);
    }
    draft.setRow(
        r,
        body.build(),
        sign > 0 ? row.lower() : side.lower(),
        sign > 0 ? side.upper() : row.upper());
  }
}
