package io.quadcut.internal.search.task;

import io.quadcut.Options;
import io.quadcut.Progress;
import io.quadcut.Round;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * Tells the user's listeners how a solve stands, one call at a time and in the model's own sense.
 */
public final class Reporter {
  private static final long PERIOD_NANOS = 100_000_000;

  private final SolveStatus status;
  private final Options options;
  private final Sense sense;
  private final Deadline deadline;
  private final TreeSet<Integer> restarts = new TreeSet<>();
  private final List<Supplier<Round>> rounds = new ArrayList<>();

  /** The reporter that calls the listeners, and whose lock keeps the calls apart. */
  private final Reporter calls;

  private volatile long lastReport = System.nanoTime();

  /** Reports on a model of the given sense. */
  public Reporter(SolveStatus status, Options options, Sense sense, Deadline deadline) {
    this.status = status;
    this.options = options;
    this.sense = sense;
    this.deadline = deadline;
    calls = this;
  }

  private Reporter(Reporter whole) {
    status = whole.status;
    options = whole.options;
    sense = whole.sense;
    deadline = whole.deadline;
    calls = whole.calls;
  }

  /** Returns a reporter of the same progress whose rounds are not kept, for a search of a part. */
  public Reporter withoutRounds() {
    return new Reporter(this);
  }

  /** Reports a better solution. */
  public synchronized void announce(Solution solution) {
    options.incumbentListener().accept(solution);
    report();
  }

  /** Reports progress if the last report is old. A relaxator calls this during a long node. */
  public void tick() {
    if (System.nanoTime() - calls.lastReport > PERIOD_NANOS) {
      calls.report();
    }
  }

  /** Reports progress now. */
  public synchronized void report() {
    lastReport = System.nanoTime();
    options
        .progressListener()
        .accept(
            new Progress(
                deadline.elapsed(),
                status.nodes(),
                status.openNodes(),
                toUser(status.incumbent()),
                toUser(status.bound())));
  }

  /** Notes that the next round is the first of a root. */
  public synchronized void beginRoot() {
    if (!rounds.isEmpty()) {
      restarts.add(rounds.size());
    }
  }

  /** Returns the positions of the rounds that begin a further root. */
  public synchronized List<Integer> restarts() {
    return List.copyOf(restarts.headSet(rounds.size()));
  }

  /** Records a round of cuts at the root. */
  public synchronized void addRound(double bound, DoubleFunction<Round> spectrum) {
    double own = sense.sign() * bound;
    rounds.add(() -> spectrum.apply(own));
  }

  /** Returns the rounds, whose eigenvalues are computed on demand. */
  public synchronized List<Supplier<Round>> rounds() {
    return List.copyOf(rounds);
  }

  /** Returns a value in the user's sense, if it is finite. */
  public OptionalDouble toUser(double value) {
    return Double.isFinite(value)
        ? OptionalDouble.of(sense.sign() * value + 0.0)
        : OptionalDouble.empty();
  }
}
