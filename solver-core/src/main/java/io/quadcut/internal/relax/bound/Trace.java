package io.quadcut.internal.relax.bound;

import io.quadcut.BoundResult;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The rounds of one relaxation so far, and the result that they make. */
final class Trace {
  private final double sign;
  private final Deadline deadline;
  private final Statistics statistics = new Statistics();
  private final List<Round> rounds = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;

  private record Outcome(
      Status status,
      OptionalDouble bound,
      int variables,
      Duration time,
      List<Statistic> statistics,
      List<Round> rounds)
      implements BoundResult {
    @Override
    public String toString() {
      return status
          + (bound.isPresent() ? ", bound " + bound.getAsDouble() : "")
          + ", "
          + rounds.size()
          + " rounds";
    }
  }

  /** Starts with no bound. The sign turns a value of the minimisation into the user's. */
  Trace(double sign, Deadline deadline) {
    this.sign = sign;
    this.deadline = deadline;
  }

  Statistics statistics() {
    return statistics;
  }

  /** Returns the best bound on the minimisation. */
  double bound() {
    return bound;
  }

  int size() {
    return rounds.size();
  }

  /** Records a round, whose bound is on the minimisation. */
  void add(Round round) {
    bound = Math.max(bound, round.bound());
    rounds.add(
        new Round(sign * bound + 0.0, round.positiveEigenvalues(), round.negativeEigenvalues()));
  }

  /** Ends with a status, unless the bound proves infeasibility or the deadline has stopped it. */
  BoundResult finish(Status status, int variables) {
    Status stopped = deadline.reason();
    return new Outcome(
        bound == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : stopped == null ? status : stopped,
        Double.isFinite(bound) ? OptionalDouble.of(sign * bound + 0.0) : OptionalDouble.empty(),
        variables,
        deadline.elapsed(),
        statistics.snapshot(),
        List.copyOf(rounds));
  }
}
