package io.quadcut.internal.bound;

import java.util.ArrayList;
import java.util.List;

/** Decides when rounds of cuts have stopped paying. It counts work, so it is reproducible. */
final class Stall {
  /** A degenerate LP may take this many rounds of good cuts to move at all. */
  private static final int WINDOW = 12;

  /**
   * Where rounds are dear, the window ends after this much work, though not before three rounds.
   */
  private static final double WINDOW_WORK = 1e9;

  private static final int LEAST_WINDOW = 3;

  /** A window must add this share of all that the rounds have gained. */
  private static final double LEAST_SHARE = 1e-3;

  /** And this share more for each unit of work, which is 2% for about a second. */
  private static final double WAGE = 2e-11;

  /** The rounds end when no bound could be higher by more than this share of their gain. */
  private static final double CLOSED = 2e-5;

  /** A smaller gain, relative to max(1, |bound|), is the LP's tolerance. */
  private static final double NOISE = 1e-8;

  private final List<Step> steps = new ArrayList<>();
  private int roundsWithoutBound;
  private double ceiling = Double.POSITIVE_INFINITY;

  private record Step(double bound, long work) {}

  /** Records the best bound and all the work after a round. */
  void add(double bound, long work) {
    if (Double.isFinite(bound)) {
      steps.add(new Step(bound, work));
    } else {
      roundsWithoutBound++;
    }
  }

  /** Notes the value of an LP point that happens to be feasible. It is used to stop, not to cut. */
  void capAt(double value) {
    ceiling = Math.min(ceiling, value);
  }

  boolean isReached() {
    if (steps.isEmpty()) {
      return roundsWithoutBound > 4 * WINDOW;
    }
    Step last = steps.get(steps.size() - 1);
    double total = last.bound - steps.get(0).bound;
    double noise = NOISE * Math.max(1, Math.abs(last.bound));
    if (ceiling - last.bound <= CLOSED * total + noise) {
      return true;
    }
    for (int length = LEAST_WINDOW; length < steps.size(); length++) {
      Step first = steps.get(steps.size() - 1 - length);
      long work = last.work - first.work;
      if (length == WINDOW || work >= WINDOW_WORK) {
        return last.bound - first.bound <= (LEAST_SHARE + WAGE * work) * total + noise;
      }
    }
    return false;
  }
}
