package io.quadcut.internal.postsolve;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The user's solutions as the search sees them: in presolved variables, and as cutoffs. */
public final class PrimalSide implements Incumbent {
  /** Keeps the cutoff inside the gap whatever the rounding. */
  private static final double INSIDE = 1 - 1e-6;

  private final Translation translation;
  private final Solutions solutions;
  private final Options options;
  private final Listener listener;
  private final ObjectiveIntegrality integrality;

  private final boolean isPolynomial;
  private volatile Best best;

  private record Best(
      @Nullable Solution solution,
      double @Nullable [] point,
      double value,
      double limit,
      double cutoff) {}

  /** Hears of each better solution, one at a time. */
  public interface Listener {
    /** Takes a solution, and whether the search had better be recentred around it. */
    void improved(Solution solution, boolean isFar);
  }

  public PrimalSide(
      Translation translation, Solutions solutions, Options options, Listener listener) {
    this.listener = listener;
    this.translation = translation;
    this.solutions = solutions;
    this.options = options;

    integrality = ObjectiveIntegrality.of(translation.presolved().problem());
    isPolynomial =
        translation.lowered().factorable().definitions().stream()
            .allMatch(d -> d.operation().keepsWhole());
    double wanted = Math.nextUp(solutions.worstWanted());
    best = new Best(null, null, Double.POSITIVE_INFINITY, wanted, Double.POSITIVE_INFINITY);
  }

  /** Returns the least bound that puts a value within the gap. */
  public static double cutoff(double value, Options options) {
    return Double.isInfinite(value)
        ? value
        : value - INSIDE * Math.max(options.absoluteGap(), options.gap() * Math.abs(value));
  }

  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    double[] tidy = Translation.tidied(translation.presolved().problem().variables(), point);
    if (isPolynomial) {
      return isAccurate(tidy) && offer(translation.toUser(tidy), tidy, source);
    }
    // A point may leave a function loose. Its true value then goes into the variables that presolve
    // removed.
    double[] settled = translation.fromUser(translation.toUser(tidy));
    Solution solution = translation.toUser(settled);
    double[] exact = translation.fromUser(solution);
    if (isAccurate(exact)
        && Accuracy.isWithinBounds(translation.presolved().problem(), exact)
        && isNear(settled, exact)
        && offerIfAccurate(solution, exact, source)) {
      return true;
    }
    return isAccurate(tidy) && offerIfAccurate(translation.toUser(tidy), tidy, source);
  }

  private boolean offerIfAccurate(Solution solution, double[] point, Statistics.Line source) {
    double tolerance = options.get(Parameter.FEASIBILITY_TOLERANCE);
    return WrittenAccuracy.holds(translation.user(), solution.toArray(), tolerance)
        && offer(solution, point, source);
  }

  private static boolean isNear(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .allMatch(
            j -> Math.abs(a[j] - b[j]) <= Tolerances.DATA_ERROR * Math.max(1, Math.abs(a[j])));
  }

  private boolean isAccurate(double[] point) {
    return Accuracy.holds(
        translation.presolved().problem(), point, options.get(Parameter.FEASIBILITY_TOLERANCE));
  }

  /** Offers a solution of the user's, with its presolved point. */
  public synchronized boolean offer(Solution solution, double[] point, Statistics.Line source) {
    if (!solutions.offer(solution)) {
      return false;
    }
    double value = solutions.value(solution);
    boolean better = value < best.value && value <= solutions.worstWanted();
    source.count(1, better ? 1 : 0);
    if (better) {
      source.gained(best.value - value);
      adopt(solution, point);
      double gap = value - cutoff(value, options);
      listener.improved(
          solution, new Recentring(translation.presolved().problem(), point, gap).isNeeded());
    }
    return true;
  }

  /** Makes a solution the incumbent without a report, as for one from an earlier search. */
  public synchronized void adopt(Solution solution, double[] point) {
    double value = solutions.value(solution);
    best = new Best(solution, point, value, integrality.below(value), cutoff(value, options));
  }

  @Override
  public double value() {
    return best.value;
  }

  @Override
  public double cutoff() {
    Best now = best;
    return Math.min(now.cutoff, now.limit);
  }

  @Override
  public double limit() {
    return best.limit;
  }

  @Override
  public double strengthen(double bound) {
    Best now = best;
    return bound >= now.limit ? Math.max(bound, now.value) : integrality.roundUp(bound);
  }

  @Override
  public double @Nullable [] point() {
    double[] point = best.point;
    return point == null ? null : point.clone();
  }

  Optional<Solution> solution() {
    return Optional.ofNullable(best.solution);
  }
}
