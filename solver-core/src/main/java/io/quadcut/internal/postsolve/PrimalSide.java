package io.quadcut.internal.postsolve;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.expression.Row;
import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The user's solutions as the search sees them: in presolved variables, and as cutoffs. It starts
 * from the best one so far.
 */
public final class PrimalSide implements Primal {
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
    /** Takes a solution, and the advice on whether the search had better be recentred around it. */
    void improved(Solution solution, Recentring advice);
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
    catchUp();
  }

  /** Takes over the best solution without a report, if that has come from another search. */
  public void catchUp() {
    for (Solution known : solutions.all()) {
      if (solutions.value(known) < best.value) {
        adopt(known, translation.fromUser(known));
      }
    }
  }

  /** Returns the least bound that puts a value within the gap. */
  public static double cutoff(double value, Options options) {
    return Double.isInfinite(value)
        ? value
        : value - INSIDE * Math.max(options.absoluteGap(), options.gap() * Math.abs(value));
  }

  @Override
  public boolean isCandidate(double[] point) {
    return anyCandidate(point, (solution, own) -> true);
  }

  @Override
  public boolean mayImprove(double[] point) {
    return anyCandidate(point, (solution, own) -> solutions.value(solution) < best.value);
  }

  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    return anyCandidate(point, (solution, own) -> offer(solution, own, source));
  }

  /** Shows a taker the accurate solutions that a point gives, until it takes one. */
  private boolean anyCandidate(double[] point, BiPredicate<Solution, double[]> taker) {
    Problem problem = translation.presolved().problem();
    double[] tidy = problem.tidied(point);
    if (isPolynomial) {
      return isAccurate(tidy) && taker.test(translation.toUser(tidy), tidy);
    }
    // A point may leave a function loose. Its true value then goes into the variables that presolve
    // removed.
    BiPredicate<Solution, double[]> asWritten =
        (solution, own) -> isAccurate(solution) && taker.test(solution, own);
    double[] settled = translation.fromUser(translation.toUser(tidy));
    Solution solution = translation.toUser(settled);
    double[] exact = translation.fromUser(solution);
    return (isAccurate(exact)
            && Accuracy.isWithinBounds(problem, exact)
            && isNear(settled, exact)
            && asWritten.test(solution, exact))
        || (isAccurate(tidy) && asWritten.test(translation.toUser(tidy), tidy));
  }

  private boolean isAccurate(Solution solution) {
    return WrittenAccuracy.holds(
        translation.user(), solution.toArray(), options.get(Parameter.FEASIBILITY_TOLERANCE));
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
      listener.improved(solution, new Recentring(translation.presolved().problem(), point, gap));
    }
    return true;
  }

  private void adopt(Solution solution, double[] point) {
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

  @Override
  public Model original() {
    return translation.user();
  }

  @Override
  public @Nullable Expression translate(Expression expression) {
    return translation.translate(expression);
  }

  @Override
  public double value(Expression expression, double[] point) {
    return translation.value(expression, point);
  }

  @Override
  public boolean confirmsRay(double[] point, double[] direction) {
    return WrittenRay.holds(translation, point, direction);
  }

  @Override
  public boolean isWhole() {
    return true;
  }

  @Override
  public double[] toWritten(double[] point) {
    return translation
        .toUser(Arrays.copyOf(point, translation.presolved().problem().size()))
        .toArray();
  }

  @Override
  public boolean isAccurateAsWritten(Solution solution) {
    return WrittenAccuracy.holdsEveryRow(solution, options.get(Parameter.FEASIBILITY_TOLERANCE));
  }

  @Override
  public Optional<Solution> incumbent() {
    return Optional.ofNullable(best.solution);
  }

  @Override
  public List<Constraint> lazyConstraints(int from) {
    List<Constraint> translated = new ArrayList<>();
    for (Constraint row : solutions.lazyConstraints(from)) {
      // With a callback, presolve leaves every variable a linear image.
      Expression body = Objects.requireNonNull(translation.translate(row.body()));
      double error = error(row);
      translated.add(body.between(row.lower() - error, row.upper() + error));
    }
    return translated;
  }

  /**
   * A lazy constraint enters multiplied out. Far from the origin that rounds its constant and its
   * terms by more than the search allows for, and its sides must give way.
   */
  private static double error(Constraint row) {
    Row written = AsWritten.row(row);
    double moved =
        Double.isFinite(row.upper())
            ? row.upper() - written.upper()
            : row.lower() - written.lower();
    double error = AsWritten.isLiteral(row) ? 0 : Tolerances.LAST_PLACE * Math.abs(moved);
    return error > Tolerances.DATA_ERROR ? error : 0;
  }

  @Override
  public boolean offer(Solution solution, Statistics.Line source) {
    return offer(solution, translation.fromUser(solution), source);
  }
}
