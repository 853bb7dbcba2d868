package io.quadcut.internal.nlp;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides which trial points a line search takes: those that lower the violation or the barrier
 * objective enough, and that no remembered point beats in both. The constants are those of Wächter
 * and Biegler, Mathematical Programming 106 (2006), section 2.3.
 */
final class Filter {
  private static final double VIOLATION_MARGIN = 1e-5;
  private static final double VALUE_MARGIN = 1e-8;
  private static final double ARMIJO = 1e-8;
  private static final double VIOLATION_EXPONENT = 1.1;
  private static final double SLOPE_EXPONENT = 2.3;
  private static final double STEP_SAFETY = 0.05;

  /** The violation stays within this factor of the first one, and is small this far below it. */
  private static final double VIOLATION_RANGE = 1e4;

  private static final double ROUNDING = 2e-15;

  /** After so many line searches in a row that only the remembered points held back, they go. */
  private static final int BLOCKED_SEARCHES = 5;

  private static final int MOST_RESETS = 5;

  private final List<Point> points = new ArrayList<>();
  private final double unit;
  private boolean wasBlocked;
  private int blockedSearches;
  private int resets;

  /** The violation and the barrier objective at a point. */
  record Point(double violation, double value) {}

  Filter(double firstViolation) {
    unit = Math.max(1, firstViolation);
  }

  /** Returns whether a trial point will do, after a step along which the objective has a slope. */
  boolean accepts(Point from, Point trial, double step, double slope) {
    if (!(trial.violation <= VIOLATION_RANGE * unit) || !Double.isFinite(trial.value)) {
      return false;
    }
    boolean progresses =
        (isSmall(from) && aimsAtObjective(from, step, slope))
            ? descends(from, trial, step, slope)
            : beats(trial, from);
    boolean isAccepted = progresses && admits(trial);
    wasBlocked = isAccepted ? wasBlocked : progresses;
    return isAccepted;
  }

  /** Notes a step that has been taken. */
  void take(Point from, Point to, double step, double slope) {
    blockedSearches = wasBlocked ? blockedSearches + 1 : 0;
    wasBlocked = false;
    if (blockedSearches >= BLOCKED_SEARCHES && resets++ < MOST_RESETS) {
      clear();
    } else if (!aimsAtObjective(from, step, slope) || !descends(from, to, step, slope)) {
      add(from);
    }
  }

  /** Returns the step below which no trial point can be accepted. */
  double shortestStep(Point from, double slope) {
    double step = VIOLATION_MARGIN;
    if (slope < 0) {
      step = Math.min(step, VALUE_MARGIN * from.violation / -slope);
      step = isSmall(from) ? Math.min(step, switchingStep(from, slope)) : step;
    }
    return STEP_SAFETY * step;
  }

  boolean admits(Point trial) {
    for (Point point : points) {
      if (!beats(trial, point)) {
        return false;
      }
    }
    return Double.isFinite(trial.value);
  }

  void add(Point point) {
    points.removeIf(other -> other.violation >= point.violation && other.value >= point.value);
    points.add(point);
  }

  void clear() {
    points.clear();
    blockedSearches = 0;
  }

  private boolean isSmall(Point from) {
    return from.violation <= unit / VIOLATION_RANGE;
  }

  private static boolean aimsAtObjective(Point from, double step, double slope) {
    return slope < 0 && step > switchingStep(from, slope);
  }

  private static double switchingStep(Point from, double slope) {
    return Math.pow(from.violation, VIOLATION_EXPONENT) / Math.pow(-slope, SLOPE_EXPONENT);
  }

  private static boolean descends(Point from, Point to, double step, double slope) {
    return to.value - from.value <= ARMIJO * step * slope + ROUNDING * Math.abs(from.value);
  }

  private static boolean beats(Point trial, Point other) {
    return trial.violation < (1 - VIOLATION_MARGIN) * other.violation
        || trial.value - other.value
            <= -VALUE_MARGIN * other.violation + ROUNDING * Math.abs(other.value);
  }
}
