package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.lowering.Lowered;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.Tolerances;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.search.Strategy;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Ledger;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One solve of one model, from the user's form to the verdict. */
final class Solve {
  private final Model user;
  private final Options options;
  private final Deadline deadline;
  private final Statistics statistics = new Statistics();
  private final Solutions solutions;
  private final Ledger ledger;

  private record Outcome(
      Status status,
      Optional<String> message,
      List<Solution> solutions,
      OptionalDouble bound,
      long nodes,
      Duration time,
      List<Statistic> statistics,
      List<Supplier<Round>> lazyRounds)
      implements Result {
    @Override
    public List<Round> rounds() {
      return lazyRounds.stream().map(Supplier::get).toList();
    }

    @Override
    public String toString() {
      return status + ", objective " + objective() + ", bound " + bound + ", " + nodes + " nodes";
    }
  }

  Solve(Model user, Options options) {
    this.user = user;
    this.options = options;
    deadline = new Deadline(options);
    solutions = new Solutions(user, options);
    ledger = new Ledger(options, user.sense(), deadline);
  }

  Result run() {
    try {
      search();
    } catch (Tracker.Lost e) {
      return result(Status.UNRESOLVED, e.getMessage(), Double.NEGATIVE_INFINITY);
    } catch (OutOfMemoryError e) {
      deadline.stop(Status.MEMORY_LIMIT);
    }
    ledger.report();
    return verdict();
  }

  private void search() {
    Lowered lowered = Lowered.of(user);
    Presolved presolved =
        Presolver.run(lowered.model(), Context.allowsDualReductions(options), deadline, statistics);
    if (presolved.isInfeasible()) {
      if (options.tracked().isPresent()) {
        throw new Tracker.Lost("presolve, which finds the model infeasible");
      }
      ledger.prove(Double.POSITIVE_INFINITY);
      return;
    }
    Translation translation = new Translation(user, lowered, presolved);
    PrimalSide primal = new PrimalSide(translation, solutions, options, ledger);
    Tracker tracker = tracker(translation, primal);
    List<double[]> starts = new ArrayList<>();
    for (Solution start : options.starts()) {
      double[] point = translation.fromUser(start);
      Statistics.Line line = statistics.line(Statistic.Kind.HEURISTIC, "start");
      primal.offer(new Solution(user, start.toArray()), point, line);
      starts.add(point);
    }
    if (!user.start().isEmpty()) {
      starts.add(translation.start());
    }
    Strategy.run(
        new Context(presolved.model(), options, primal, deadline, statistics, tracker, ledger),
        starts);
  }

  private Tracker tracker(Translation translation, PrimalSide primal) {
    Solution known = options.tracked().orElse(null);
    if (known == null) {
      return Tracker.NONE;
    }
    Model model = translation.presolved().model();
    double[] point = translation.fromUser(known);
    if (user.violationAt(known.toArray()) > Tolerances.FEASIBILITY) {
      throw new IllegalArgumentException("the tracked solution is not feasible");
    }
    Tracker tracker = new Tracker(model, point, primal::value);
    tracker.checkBounds(true, Box.of(model), "presolve");
    tracker.checkRows("presolve");
    return tracker;
  }

  private Result verdict() {
    List<Solution> best = solutions.all();
    double value = best.isEmpty() ? Double.POSITIVE_INFINITY : solutions.value(best.get(0));
    double bound = ledger.bound();
    Status stopped = deadline.reason();
    if (stopped == Status.UNBOUNDED) {
      return result(stopped, null, Double.NEGATIVE_INFINITY);
    }
    if (bound >= PrimalSide.cutoff(value, options)) {
      return result(best.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, null, bound);
    }
    if (stopped == null || stopped == Status.UNRESOLVED) {
      return result(Status.UNRESOLVED, ledger.doubt(), bound);
    }
    return result(stopped, null, bound);
  }

  private Result result(Status status, @Nullable String message, double bound) {
    return new Outcome(
        status,
        Optional.ofNullable(message),
        solutions.all(),
        ledger.toUser(bound),
        ledger.nodes(),
        deadline.elapsed(),
        statistics.snapshot(),
        ledger.rounds());
  }
}
