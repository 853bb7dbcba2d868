package io.quadcut.cli;

import io.quadcut.Progress;
import io.quadcut.internal.run.Thrashing;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process with one line when the heap thrashes. A solve notices that itself and ends with
 * memory_limit; this is for reading, writing, and steps that are slow to look at their deadline.
 */
final class HeapGuard implements Consumer<Progress> {
  private static final long PERIOD_MILLIS = 100;

  /** The time that a command gets to end by itself, once thrashing is plain. */
  private static final double GRACE_SECONDS = 1;

  /** The same for a solve that has a solution or a bound to lose. */
  private static final double RESULT_GRACE_SECONDS = 15;

  private static final long MEGABYTE = 1 << 20;
  private static final long GIGABYTE = 1 << 30;

  /** Made in advance, since there may be no room for it later. */
  private volatile String complaint = "out of memory; " + advice();

  private volatile double grace = GRACE_SECONDS;

  private volatile int exitCode = Main.BAD_INPUT;

  private volatile boolean wasFull;

  /**
   * Starts watching a command, until the returned thread is interrupted.
   *
   * @param farewell takes the exit code just before the process is halted, and returns that of the
   *     process
   */
  Thread watch(Terminal terminal, @Nullable IntUnaryOperator farewell) {
    Thread thread =
        new Thread("quadcut-heap-guard") {
          @Override
          public void run() {
            if (awaitThrashing(terminal.startNanos())) {
              try {
                terminal.err().print("quadcut: ");
                terminal.err().println(complaint);
                exitCode = farewell == null ? exitCode : farewell.applyAsInt(exitCode);
              } finally {
                Runtime.getRuntime().halt(exitCode);
              }
            }
          }
        };
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Names the model that is about to fill the heap. */
  void blame(String file) {
    long megabytes = Runtime.getRuntime().maxMemory() / MEGABYTE;
    complaint =
        Text.printable(file)
            + ": the model does not fit in the Java heap of "
            + megabytes
            + " MB; "
            + advice();
  }

  /** Says that the model has been read, so that a full heap is no longer the file's fault. */
  void acquitFile() {
    exitCode = Main.FAULT;
  }

  /** Notes that the heap has run out, and returns the line that names the model and the remedy. */
  String complaint() {
    wasFull = true;
    return complaint;
  }

  /** Returns whether the command has ended for want of heap. */
  boolean wasFull() {
    return wasFull;
  }

  /** Learns whether a solve has something to lose. */
  @Override
  public void accept(Progress progress) {
    if (progress.objective().isPresent() || progress.bound().isPresent()) {
      grace = RESULT_GRACE_SECONDS;
    }
  }

  /** Says that the command is ending by itself, and needs no further line. */
  void standDown() {
    grace = Double.POSITIVE_INFINITY;
  }

  /** Returns the remedy, with a heap of at least twice the size. */
  static String advice() {
    long gigabytes = 2 * (Runtime.getRuntime().maxMemory() / GIGABYTE + 1);
    return "raise it, as with QUADCUT_JAVA_OPTS=-Xmx" + gigabytes + "g";
  }

  private boolean awaitThrashing(long startNanos) {
    Thrashing thrashing = new Thrashing();
    double lastHealthy = 0;
    while (true) {
      try {
        Thread.sleep(PERIOD_MILLIS);
        double now = (System.nanoTime() - startNanos) * 1e-9;
        if (!thrashing.isDetected(now)) {
          lastHealthy = now;
        } else if (now - lastHealthy >= grace) {
          return true;
        }
      } catch (OutOfMemoryError e) {
        // The command is about to get the same error. If it does not, the next look goes on.
      } catch (InterruptedException e) {
        return false;
      }
    }
  }
}
