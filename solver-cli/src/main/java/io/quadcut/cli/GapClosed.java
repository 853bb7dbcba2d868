package io.quadcut.cli;

import io.quadcut.Round;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Measures a bound by the share that it covers of the way from the first bound to a target.
 *
 * @param first the first finite bound, or NaN if there is none
 * @param target the value that counts as 100%
 */
record GapClosed(double first, double target) {
  /** A smaller relative gap is the noise of the LP, and shares of it mean nothing. */
  private static final double NO_GAP = 1e-7;

  static GapClosed of(List<Round> rounds, double target) {
    for (Round round : rounds) {
      if (Double.isFinite(round.bound())) {
        return new GapClosed(round.bound(), target);
      }
    }
    return new GapClosed(Double.NaN, target);
  }

  /** Returns the share, unless there was no gap to close. */
  OptionalDouble at(double bound) {
    if (Math.abs(target - first) <= NO_GAP * Math.max(1, Math.abs(first))) {
      return OptionalDouble.empty();
    }
    double share = (bound - first) / (target - first);
    return Double.isFinite(share) ? OptionalDouble.of(share) : OptionalDouble.empty();
  }
}
