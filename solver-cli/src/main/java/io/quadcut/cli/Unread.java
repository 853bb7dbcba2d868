package io.quadcut.cli;

import io.quadcut.BoundResult;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.model.Solution;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The result of a run that was stopped before it had its model.
 *
 * @param status what stopped it
 * @param time when
 */
record Unread(Status status, Duration time) implements Result, BoundResult {
  @Override
  public Optional<String> message() {
    return Optional.empty();
  }

  @Override
  public List<Solution> solutions() {
    return List.of();
  }

  @Override
  public OptionalDouble bound() {
    return OptionalDouble.empty();
  }

  @Override
  public long nodes() {
    return 0;
  }

  @Override
  public int variables() {
    return 0;
  }

  @Override
  public List<Statistic> statistics() {
    return List.of();
  }

  @Override
  public List<Round> rounds() {
    return List.of();
  }
}
