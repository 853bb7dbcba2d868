package io.quadcut;

import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The outcome of a solve, in the model's own sense. Only the solver implements this. */
public interface Result {
  /** Returns how the solve ended. */
  Status status();

  /**
   * Returns why the status is {@link Status#UNRESOLVED}, or what conflicts in a model that is
   * plainly infeasible.
   */
  Optional<String> message();

  /**
   * Returns whether a solve with {@link Parameter#LOCAL} has ended with a solution, of which
   * nothing is proved. The {@link #status} is then {@link Status#UNRESOLVED}, and never optimal.
   */
  default boolean isLocal() {
    return false;
  }

  /** Returns the best distinct solutions, best first, each feasible within 1e-6. */
  List<Solution> solutions();

  /** Returns the best solution. */
  default Optional<Solution> solution() {
    return solutions().isEmpty() ? Optional.empty() : Optional.of(solutions().get(0));
  }

  /** Returns the best solution's objective value. */
  default OptionalDouble objective() {
    return solutions().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(solutions().get(0).objective());
  }

  /** Returns a value that no solution can beat, if a finite one was proved. */
  OptionalDouble bound();

  /** Returns |objective - bound| / |objective|, where that is a finite number. */
  default OptionalDouble gap() {
    return Progress.gap(objective(), bound());
  }

  /** Returns the number of nodes processed. */
  long nodes();

  /** Returns the time taken. */
  Duration time();

  /** Returns a line for each technique that ran. */
  List<Statistic> statistics();

  /** Returns the rounds of cuts at the root. */
  List<Round> rounds();

  /** Returns the certificate's file, if one was asked for and has been written. */
  default Optional<Path> certificate() {
    return Optional.empty();
  }

  /**
   * Returns which techniques the certificate has left out, or why there is none although one was
   * asked for.
   */
  default Optional<String> certificateNote() {
    return Optional.empty();
  }

  /**
   * Returns the bound that the search found, if there is a certificate and it proves only a weaker
   * one. {@link #bound} is always the certificate's.
   */
  default OptionalDouble searchBound() {
    return OptionalDouble.empty();
  }

  /**
   * Returns the multipliers at the best solution, unless there is none or their LP fails. The first
   * call solves that LP.
   */
  default Optional<Multipliers> multipliers() {
    return Optional.empty();
  }

  /** Returns what became of the starting values, if there were any. */
  default Optional<StartOutcome> start() {
    return Optional.empty();
  }

  /** Returns the positions among the {@link #rounds()} at which another root begins. */
  default List<Integer> restarts() {
    return List.of();
  }

  /**
   * Returns the priorities of a model with {@linkplain Model#objectives() several objectives}, the
   * highest first, as far as the solve has come. {@link #objective} and {@link #bound} are the
   * first's.
   */
  default List<Level> levels() {
    return List.of();
  }

  /** Returns what conflicts in an infeasible model, if a moment has sufficed to find that. */
  default Optional<Explanation> conflict() {
    return Optional.empty();
  }

  /**
   * Returns what {@link Solver.Builder#reuse(Result)} takes from it. Not for users.
   *
   * @hidden
   */
  default Hints hints() {
    return Hints.NONE;
  }
}
