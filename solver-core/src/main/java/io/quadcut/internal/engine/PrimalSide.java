package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.tree.Ledger;
import io.quadcut.internal.tree.Primal;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's solutions as the search sees them: in presolved variables, and as cutoffs. */
final class PrimalSide implements Primal {
  /** Keeps the cutoff inside the gap whatever the rounding. */
  private static final double INSIDE = 1 - 1e-6;

  private final Translation translation;
  private final Solutions solutions;
  private final Options options;
  private final Ledger ledger;
  private final Runnable onFarSolution;
  private final Lattice lattice;
  private final boolean hasLazyConstraints;
  private volatile Best best =
      new Best(
          null, null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private record Best(
      @Nullable Solution solution,
      double @Nullable [] point,
      double value,
      double limit,
      double cutoff) {}

  /** The listener hears of each better solution at which the search had better be recentred. */
  PrimalSide(
      Translation translation,
      Solutions solutions,
      Options options,
      Ledger ledger,
      Runnable onFarSolution) {
    this.onFarSolution = onFarSolution;
    this.translation = translation;
    this.solutions = solutions;
    this.options = options;
    this.ledger = ledger;
    lattice = Lattice.of(translation.presolved().model());
    hasLazyConstraints = options.lazyConstraints().isPresent();
  }

  /** Returns the least bound that puts a value within the gap. */
  static double cutoff(double value, Options options) {
    return Double.isInfinite(value)
        ? value
        : value - INSIDE * Math.max(options.absoluteGap(), options.gap() * Math.abs(value));
  }

  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    double[] tidy = Translation.tidied(translation.presolved().model(), point);
    return Accuracy.holds(translation.presolved().model(), tidy)
        && offer(translation.toUser(tidy), tidy, source);
  }

  /** Offers a solution of the user's, with its presolved point. */
  synchronized boolean offer(Solution solution, double[] point, Statistics.Line source) {
    if (!solutions.offer(solution)) {
      return false;
    }
    double value = solutions.value(solution);
    boolean better = value < best.value;
    source.count(1, better ? 1 : 0);
    if (better) {
      source.gained(best.value - value);
      adopt(solution, point);
      ledger.improve(solution);
      if (new Recentring(translation.presolved().model(), point, value - cutoff(value, options))
          .isNeeded()) {
        onFarSolution.run();
      }
    }
    return true;
  }

  /** Makes a solution the incumbent without a report, as for one from an earlier search. */
  synchronized void adopt(Solution solution, double[] point) {
    double value = solutions.value(solution);
    best = new Best(solution, point, value, lattice.below(value), cutoff(value, options));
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
    return bound >= now.limit ? Math.max(bound, now.value) : lattice.roundUp(bound);
  }

  @Override
  public double @Nullable [] point() {
    double[] point = best.point;
    return point == null ? null : point.clone();
  }

  @Override
  public List<Constraint> lazyConstraints(int from) {
    if (!hasLazyConstraints) {
      return List.of();
    }
    List<Constraint> translated = new ArrayList<>();
    for (Constraint row : solutions.lazyConstraints(from)) {
      // With a callback, presolve leaves every variable a linear image.
      Expression body = Objects.requireNonNull(translation.translate(row.body()));
      translated.add(body.between(row.lower(), row.upper()));
    }
    return translated;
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
  public Optional<Solution> incumbent() {
    return Optional.ofNullable(best.solution);
  }
}
