package io.quadcut.internal.run;

import io.quadcut.PluginException;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.stop.Stopped;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A user's code, as the solver calls it: with its time booked, and its faults under its name.
 *
 * @param kind what messages call it
 */
public record Plugin(String kind, Statistics.Line line) {
  /** Runs it. Whatever it throws ends the solve. */
  public <T extends @Nullable Object> T call(Supplier<T> code) {
    long start = System.nanoTime();
    try {
      return code.get();
    } catch (Tracker.Lost | PluginException | Stopped e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      if (e.getCause() instanceof Stopped stopped) {
        throw stopped;
      }
      throw failure("threw " + e, e);
    } finally {
      line.called(start);
    }
  }

  /** Returns the exception that says what it did wrong. */
  public PluginException failure(String what, @Nullable Throwable cause) {
    return new PluginException("the " + kind + " " + line.name() + " " + what, cause);
  }
}
