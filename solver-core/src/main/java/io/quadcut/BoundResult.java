package io.quadcut;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/** The outcome of solving a relaxation alone. Only the solver implements this. */
public interface BoundResult {
  /**
   * Returns {@link Status#OPTIMAL} if the relaxation was solved, and otherwise that it is
   * infeasible or unbounded, or what stopped it.
   */
  Status status();

  /** Returns a value that no solution can beat, in the model's own sense, if there is one. */
  OptionalDouble bound();

  /** Returns the number of variables in the final relaxation. */
  int variables();

  /** Returns the time taken. */
  Duration time();

  /** Returns a line for each technique that ran. */
  List<Statistic> statistics();

  /** Returns the state after each round, the first being before any cut. */
  List<Round> rounds();
}
