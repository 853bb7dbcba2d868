package io.quadcut.internal.engine;

import io.quadcut.Explanation;
import io.quadcut.Hints;
import io.quadcut.Level;
import io.quadcut.Multipliers;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.StartOutcome;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.model.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The result of a solve. It holds on to nothing of the search. */
public record Outcome(
    Verdict verdict,
    Course course,
    long nodes,
    Duration time,
    List<Statistic> statistics,
    Proof proof,
    List<Level> levels)
    implements Result {
  /** What has been found and proved. */
  public record Verdict(
      Status status,
      Optional<String> message,
      List<Solution> solutions,
      OptionalDouble bound,
      Supplier<Optional<Multipliers>> multipliers,
      boolean isLocal,
      Optional<Explanation> conflict) {
    /** Returns the verdict on the same solutions, with another ending. */
    public Verdict with(Status other, Optional<String> why, OptionalDouble proved) {
      return new Verdict(other, why, solutions, proved, multipliers, isLocal, conflict);
    }
  }

  /** How the search began. The eigenvalues of a round are computed on demand. */
  public record Course(
      Optional<StartOutcome> start,
      List<Integer> restarts,
      List<Supplier<Round>> rounds,
      Hints learnt) {}

  /** The certificate, what is to be said of it, and the search's bound if that is better. */
  public record Proof(Optional<Path> file, Optional<String> note, OptionalDouble searchBound) {
    static final Proof NONE = new Proof(Optional.empty(), Optional.empty(), OptionalDouble.empty());
  }

  /** Makes a result without a certificate. */
  public Outcome(
      Verdict verdict, Course course, long nodes, Duration time, List<Statistic> statistics) {
    this(verdict, course, nodes, time, List.copyOf(statistics), Proof.NONE, List.of());
  }

  @Override
  public Optional<Explanation> conflict() {
    return verdict.conflict;
  }

  @Override
  public Status status() {
    return verdict.status;
  }

  @Override
  public boolean isLocal() {
    return verdict.isLocal;
  }

  @Override
  public Optional<String> message() {
    return verdict.message;
  }

  @Override
  public List<Solution> solutions() {
    return verdict.solutions;
  }

  @Override
  public OptionalDouble bound() {
    return verdict.bound;
  }

  @Override
  public Optional<Path> certificate() {
    return proof.file;
  }

  @Override
  public Optional<String> certificateNote() {
    return proof.note;
  }

  @Override
  public OptionalDouble searchBound() {
    return proof.searchBound;
  }

  @Override
  public Optional<Multipliers> multipliers() {
    return verdict.multipliers.get();
  }

  @Override
  public Optional<StartOutcome> start() {
    return course.start;
  }

  @Override
  public Hints hints() {
    return new Hints(
        solution().map(Solution::toMap).orElse(Map.of()),
        course.learnt.pseudocosts(),
        course.learnt.cuts());
  }

  @Override
  public List<Integer> restarts() {
    return course.restarts;
  }

  @Override
  public List<Round> rounds() {
    return course.rounds.stream().map(Supplier::get).toList();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(isLocal() ? "LOCAL" : status().toString());
    objective().ifPresent(value -> text.append(", objective ").append(value));
    bound().ifPresent(value -> text.append(", bound ").append(value));
    return text.append(", ").append(nodes).append(" nodes").toString();
  }
}
