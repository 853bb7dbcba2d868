package io.quadcut.internal.nlp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the integers relaxed, fixes some of them at their rounded values, and solves again,
 * until all are whole. A step that fails is tried with one integer, and then on its other side.
 */
final class Dive {
  /** An interior-point method leaves a value about this near to where it belongs. */
  private static final double WHOLE = 1e-4;

  /** Each step rounds one in so many of the fractional integers. */
  private static final int STEPS = 3;

  private final int[] integers;
  private final Relaxation relaxation;
  private final SplittableRandom random;
  private int dives;

  /** Finds a feasible point of a box from a start, or null. */
  interface Relaxation {
    double @Nullable [] solve(double[] start, double[] lower, double[] upper);
  }

  Dive(int[] integers, Relaxation relaxation, SplittableRandom random) {
    this.integers = integers;
    this.relaxation = relaxation;
    this.random = random;
  }

  /**
   * Returns the last point of a dive from a relaxed solution, whose integers are whole unless it
   * has met a dead end or run out of work. It fixes integers in the box.
   */
  double[] run(double[] relaxed, double[] lower, double[] upper, BooleanSupplier mayGoOn) {
    boolean isUpward = dives % 2 == 0;
    double noise = dives++ < 2 ? 0 : random.nextDouble();
    double[] point = relaxed;
    while (mayGoOn.getAsBoolean()) {
      List<Integer> open = fractional(point, isUpward, noise);
      if (open.isEmpty()) {
        break;
      }
      int first = open.get(0);
      int count = (open.size() + STEPS - 1) / STEPS;
      double[] next =
          count > 1 ? step(point, open.subList(0, count), isUpward, lower, upper) : null;
      next = next != null ? next : step(point, List.of(first), isUpward, lower, upper);
      if (next == null) {
        lower[first] =
            Math.floor(point[first]) + Math.ceil(point[first]) - rounded(point[first], isUpward);
        upper[first] = lower[first];
        next = relaxation.solve(point, lower, upper);
      }
      if (next == null) {
        break;
      }
      point = next;
    }
    return point;
  }

  /** Fixes some integers and solves. The box stays as it was if that fails. */
  private double @Nullable [] step(
      double[] point, List<Integer> chosen, boolean isUpward, double[] lower, double[] upper) {
    double[] least = lower.clone();
    double[] most = upper.clone();
    for (int j : chosen) {
      least[j] = rounded(point[j], isUpward && (point[j] % 1 > 0.3 || j == chosen.get(0)));
      most[j] = least[j];
    }
    double[] next = relaxation.solve(point, least, most);
    if (next != null) {
      System.arraycopy(least, 0, lower, 0, least.length);
      System.arraycopy(most, 0, upper, 0, most.length);
    }
    return next;
  }

  /** Returns the fractional integers, those first that are nearest to where they would go. */
  private List<Integer> fractional(double[] point, boolean isUpward, double noise) {
    List<Integer> open = new ArrayList<>();
    double[] doubts = new double[point.length];
    for (int j : integers) {
      if (Math.abs(point[j] - Math.rint(point[j])) > WHOLE) {
        doubts[j] = Math.abs(rounded(point[j], isUpward) - point[j]) + noise * random.nextDouble();
        open.add(j);
      }
    }
    open.sort(Comparator.comparingDouble(j -> doubts[j]));
    return open;
  }

  private static double rounded(double value, boolean isUpward) {
    return isUpward ? Math.ceil(value) : Math.rint(value);
  }
}
