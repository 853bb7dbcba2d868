package io.quadcut.cli;

import io.quadcut.Status;
import io.quadcut.model.Model;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the input of solve or bound on a thread of its own, so that the time limit and Ctrl-C act
 * even while a pipe gives nothing.
 */
final class Reading extends Thread {
  /** Reading always gets this long, so that a limit of 0 still checks a file and a start. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long PERIOD_MILLIS = 20;

  /**
   * A stopped reader is waited for, since printing may need its memory, but not for long, since it
   * may be blocked. Counting periods makes the wait stretch with the collector's pauses.
   */
  private static final int PERIODS_TO_END = 10;

  private final Callable<Model> reader;
  private volatile @Nullable Model model;
  private volatile @Nullable Throwable failure;

  /** Says that reading was cut short. */
  static final class Stopped extends Exception {
    private static final long serialVersionUID = 1;

    final Status status;

    Stopped(Status status) {
      this.status = status;
    }
  }

  private Reading(Callable<Model> reader) {
    super("quadcut-reader");
    this.reader = reader;
  }

  /** Returns the reader's model, or throws what the reader threw. */
  static Model await(Terminal terminal, Settings settings, Callable<Model> reader)
      throws IOException, Stopped {
    terminal.shutdown().expectResult();
    Reading reading = new Reading(reader);
    reading.setDaemon(true);
    reading.start();
    Status stopped;
    try {
      stopped = reading.watch(terminal, settings);
    } catch (InterruptedException e) {
      currentThread().interrupt();
      stopped = Status.INTERRUPTED;
    }
    if (stopped != null) {
      throw new Stopped(stopped);
    }
    return reading.outcome(terminal);
  }

  /** Waits for the reader to end, or stops it and returns why. */
  private @Nullable Status watch(Terminal terminal, Settings settings) throws InterruptedException {
    long start = System.nanoTime();
    try {
      while (isAlive()) {
        if (terminal.interrupt().isCancelled()) {
          return Status.INTERRUPTED;
        }
        if (System.nanoTime() - start >= LEAST_NANOS && settings.isTimeUp()) {
          return Status.TIME_LIMIT;
        }
        join(PERIOD_MILLIS);
      }
      return null;
    } finally {
      interrupt();
      for (int k = 0; k < PERIODS_TO_END && isAlive(); k++) {
        join(PERIOD_MILLIS);
      }
    }
  }

  @Override
  public void run() {
    try {
      model = reader.call();
    } catch (Exception | Error e) {
      failure = e;
    }
  }

  private Model outcome(Terminal terminal) throws IOException, Stopped {
    if (model != null) {
      return model;
    }
    // Ctrl-C also ends the program that feeds a pipe, so the model may well be cut short.
    if (terminal.interrupt().isCancelled()) {
      throw new Stopped(Status.INTERRUPTED);
    }
    if (failure instanceof IOException e) {
      throw e;
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    throw new IllegalStateException(failure);
  }
}
