package io.quadcut.internal.search.task;

import io.quadcut.Hints;
import io.quadcut.Options;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Sense;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The settings, the clock and the books of a search. Every inner search derives its own here.
 *
 * @param learnt where the pseudocosts and cuts for a later solve are collected
 */
public record Context(
    Options options,
    Deadline deadline,
    SolveStatus status,
    Reporter reporter,
    Statistics statistics,
    Epochs epochs,
    Hints learnt) {
  /** Returns that of a whole solve, which reports in a sense. */
  public static Context of(Options options, Sense sense, Deadline deadline) {
    return of(options, sense, deadline, new Epochs(null));
  }

  private static Context of(Options options, Sense sense, Deadline deadline, Epochs epochs) {
    SolveStatus status = new SolveStatus(options.nodeLimit(), deadline);
    Reporter reporter = new Reporter(status, options, sense, deadline);
    return new Context(
        options,
        deadline,
        status,
        reporter,
        new Statistics(),
        epochs,
        new Hints(
            Map.of(),
            new ConcurrentHashMap<>(options.hints().pseudocosts()),
            new ConcurrentHashMap<>()));
  }

  /** Returns a context whose deadline can be stopped without ending this one's. */
  public Context stoppable() {
    return new Context(
        options, deadline.child(), status, reporter, statistics, new Epochs(epochs), learnt);
  }

  /** Returns this context with other settings. */
  public Context with(Options settings) {
    return new Context(settings, deadline, status, reporter, statistics, epochs, learnt);
  }

  /** Returns the context of a search whose nodes count here, while its bound is its own. */
  public Context part(Options settings, long nodeLimit) {
    Deadline own = deadline.child();
    return new Context(
        settings,
        own,
        status.child(nodeLimit, own),
        reporter.withoutRounds(),
        statistics,
        epochs,
        learnt);
  }

  /** Returns the context of a search that shares only the clock with this one. */
  public Context aside(Options settings) {
    return of(settings, Sense.MINIMIZE, deadline.child(), epochs);
  }

  /** Stops here if a part has ended for a reason that concerns the whole. */
  public void stopWith(Context part) {
    Status reason = part.deadline.reason();
    if (reason == Status.UNBOUNDED
        || reason == Status.MEMORY_LIMIT
        || reason == Status.INTERRUPTED) {
      deadline.stop(reason);
    }
  }
}
