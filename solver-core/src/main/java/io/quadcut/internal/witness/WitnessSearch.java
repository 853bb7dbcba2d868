package io.quadcut.internal.witness;

import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Rejected;
import io.quadcut.kernel.Statement;
import io.quadcut.kernel.Unreadable;
import io.quadcut.kernel.Witness;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Tries ways to a witness, the cheap ones first. */
public final class WitnessSearch {
  /** A value so near to a bound or to a simple fraction is taken to be that, in turn. */
  private static final double[] NEAR = {1e-9, 1e-6};

  /** How far inside its inequalities a point is moved, in turn. */
  private static final double[] MARGINS = {1e-8, 1e-6};

  /** The search gives up after so many looks at the deadline, which is about a second. */
  private static final int MOST_LOOKS = 150;

  /** A system is chosen anew at most so often. */
  private static final int ROUNDS = 5;

  private final Statement model;
  private final Meter meter = new Meter(() -> Watch.step(Meter.PERIOD));
  private @Nullable Witness found;
  private int looks;

  private WitnessSearch(Statement model) {
    this.model = model;
  }

  /** Takes the values of the declared variables, each at its number. */
  public static Optional<Witness> near(
      Statement model, Rational[] solution, BooleanSupplier isOver) {
    WitnessSearch search = new WitnessSearch(model);
    try {
      Watch.run(
          () -> ++search.looks > MOST_LOOKS || isOver.getAsBoolean(), () -> search.run(solution));
    } catch (Unreadable e) {
      return Optional.empty(); // A number has outgrown the checker's limits.
    }
    return Optional.ofNullable(search.found);
  }

  private void run(Rational[] solution) {
    Candidate start = Candidate.of(model, solution, meter);
    if (holds(start)) {
      return;
    }
    for (double near : NEAR) {
      Candidate simple = start.onBounds(near).simplified(near);
      if (holds(simple) || solves(simple, 10 * near)) {
        return;
      }
    }
    for (double margin : MARGINS) {
      Candidate inner = InnerStep.from(start, margin);
      if (holds(inner) || solves(inner, 0)) {
        return;
      }
    }
  }

  private boolean solves(Candidate start, double activity) {
    found =
        solve(start, activity, true)
            .or(() -> solve(start, activity, false))
            .or(() -> inTwoStages(start, activity))
            .orElse(null);
    return found != null;
  }

  /** A box cannot meet dependent linear equations, so those are met exactly first. */
  private Optional<Witness> inTwoStages(Candidate start, double activity) {
    Candidate linear = start.linearPart();
    List<Statement.Constraint> equations =
        linear.model().constraints().stream().filter(row -> row.sides().isPoint()).toList();
    return Optional.of(exact(linear))
        .filter(point -> holds(point, linear.model()))
        .or(() -> solve(linear, activity, true))
        .flatMap(point -> solve(start.pinned(point.centres(), equations), activity, false));
  }

  /** Of dependent inequalities, the one that the result misses belongs into the system. */
  private Optional<Witness> solve(Candidate start, double activity, boolean isLinear) {
    List<Integer> preferred = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Optional<Basis> basis = Basis.of(start, activity, isLinear, preferred);
      Optional<Witness> result =
          isLinear
              ? basis.flatMap(Basis::solveExactly).map(WitnessSearch::exact)
              : basis.flatMap(Basis::enclose);
      if (result.isEmpty() || holds(result.get(), start.model())) {
        return result;
      }
      List<Integer> missed = basis.orElseThrow().missedAt(result.get().centres());
      if (preferred.containsAll(missed)) {
        break;
      }
      preferred.addAll(missed);
    }
    return Optional.empty();
  }

  private static Witness exact(Candidate point) {
    return new Witness(point.values(), List.of(), List.of());
  }

  private boolean holds(Candidate point) {
    found = holds(exact(point), model) ? exact(point) : null;
    return found != null;
  }

  private boolean holds(Witness witness, Statement of) {
    try {
      witness.attained(of, meter);
      return true;
    } catch (Rejected e) {
      return false;
    }
  }
}
