package io.quadcut.cli;

/**
 * A range whose ends and ticks are round numbers.
 *
 * @param first the lowest tick, in steps from zero
 * @param intervals the number of steps to the highest tick
 * @param step 1, 2 or 5 times a power of ten
 */
record Axis(long first, int intervals, double step) {
  private static final int MAX_INTERVALS = 5;

  /** A range narrower than this, relative to its values, is rounding noise and is drawn flat. */
  private static final double NOISE = 1e-7;

  /** Returns an axis that covers low to high, in steps of at least leastStep. */
  static Axis covering(double low, double high, double leastStep) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low <= NOISE * Math.max(size, NOISE)) {
      double margin = Math.max(leastStep, size < NOISE ? 1 : size / 10);
      return covering(low == 0 ? 0 : low - margin, high + margin, leastStep);
    }
    double wanted = Math.max(leastStep, high / MAX_INTERVALS - low / MAX_INTERVALS);
    double power = Math.pow(10, Math.floor(Math.log10(wanted)));
    double ratio = wanted / power;
    double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    long first = (long) Math.floor(low / step + NOISE);
    return new Axis(first, (int) ((long) Math.ceil(high / step - NOISE) - first), step);
  }

  double tick(int k) {
    return (double) (first + k) * step;
  }

  /** Returns where a value lies: 0 at the lowest tick and 1 at the highest. */
  double share(double value) {
    return (value / step - (double) first) / intervals;
  }
}
