package io.quadcut.internal.relax.bound;

import java.util.ArrayList;
import java.util.List;

/** Decides when rounds of cuts have stopped paying. It counts work, so it is reproducible. */
final class Stall {
  /** A degenerate LP may take this many rounds of good cuts to move at all. */
  private static final int WINDOW = 12;

  /**
   * Where rounds are expensive, the window ends after this much work, though not before three
   * rounds.
   */
  private static final double WINDOW_WORK = 1e9;

  private static final int LEAST_WINDOW = 3;

  /**
   * Rounds that have gained something get up to this window, while it costs less than this work.
   */
  private static final int LONG_WINDOW = 50;

  private static final double CHEAP_WORK = 3e8;

  /** A stage that is not the last has a shorter window, and must gain so many times as much. */
  private static final int EARLY_WINDOW = 6;

  private static final int IMPATIENCE = 5;

  /** A window must add this share of all that the rounds have gained. */
  private static final double LEAST_SHARE = 1e-3;

  /** And this share more for each unit of work, which is 5% for about a second. */
  private static final double LEAST_SHARE_PER_WORK = 5e-11;

  /** A relaxation that has taken less work than this need not gain that yet. */
  private static final double FREE_WORK = 1.5e9;

  /** The rounds end when no bound could be higher by more than this share of their gain. */
  private static final double CLOSED = 5e-5;

  /** A smaller gain, relative to the bound, is the LP's tolerance. */
  private static final double NOISE = 1e-7;

  /** A first bound so many times the last is that of a nearly unbounded LP, and is no yardstick. */
  private static final double FAR = 100;

  /** A bound counts as at least this large, since its noise does not vanish with it. */
  private static final double LEAST_BOUND = 1e-2;

  private final List<Step> steps = new ArrayList<>();
  private int roundsWithoutBound;
  private int stageStart;
  private boolean isLastStage;
  private double ceiling = Double.POSITIVE_INFINITY;

  private record Step(double bound, long work) {}

  /** Starts a new window. */
  void beginStage(boolean last) {
    stageStart = Math.max(0, steps.size() - 1);
    isLastStage = last;
    roundsWithoutBound = 0;
  }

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
    double total = Math.min(last.bound - steps.get(0).bound, FAR * Math.abs(last.bound));

    double unit = Math.min(total, Math.abs(last.bound));
    double noise = NOISE * Math.max(LEAST_BOUND, Math.abs(last.bound));
    if (ceiling - last.bound <= CLOSED * unit + noise) {
      return true;
    }
    for (int length = LEAST_WINDOW; length < steps.size() - stageStart; length++) {
      Step first = steps.get(steps.size() - 1 - length);
      long work = last.work - first.work;
      boolean patient = total > noise && work < CHEAP_WORK;
      int window = !isLastStage ? EARLY_WINDOW : patient ? LONG_WINDOW : WINDOW;
      if (length >= window || work >= WINDOW_WORK) {
        double perWork = isLastStage && last.work < FREE_WORK ? 0 : LEAST_SHARE_PER_WORK;
        return last.bound - first.bound
            <= (isLastStage ? 1 : IMPATIENCE) * (LEAST_SHARE * unit + perWork * work * total)
                + noise;
      }
    }
    return false;
  }
}
