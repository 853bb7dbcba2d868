package io.quadcut.cli;

import io.quadcut.Progress;
import io.quadcut.internal.run.Thrashing;
import java.util.function.Consumer;

/**
 * Ends the process with one line when the heap thrashes. A solve notices that itself and ends with
 * memory_limit; this is for reading, writing, and steps that are slow to look at their deadline.
 */
final class HeapGuard extends Thread {
  private static final long PERIOD_MILLIS = 100;

  /** The time that a command gets to end by itself, once thrashing is plain. */
  private static final double GRACE_SECONDS = 1;

  /** The same for a solve that has a solution or a bound to lose. */
  private static final double RESULT_GRACE_SECONDS = 15;

  private static final long MEGABYTE = 1 << 20;
  private static final long GIGABYTE = 1 << 30;

  /** Made in advance, since there may be no room for it later. */
  private static volatile String complaint = "out of memory; " + advice();

  private static volatile double grace = GRACE_SECONDS;

  private static volatile int exitCode = Main.BAD_INPUT;

  private final Terminal terminal;

  private HeapGuard(Terminal terminal) {
    super("quadcut-heap-guard");
    this.terminal = terminal;
  }

  static void install(Terminal terminal) {
    HeapGuard guard = new HeapGuard(terminal);
    guard.setDaemon(true);
    guard.start();
  }

  /** Names the model that is about to fill the heap. */
  static void blame(String file) {
    long megabytes = Runtime.getRuntime().maxMemory() / MEGABYTE;
    complaint =
        Text.printable(file)
            + ": the model does not fit in the Java heap of "
            + megabytes
            + " MB; "
            + advice();
  }

  /** Says that the model has been read, so that a full heap is no longer the file's fault. */
  static void acquitFile() {
    exitCode = Main.FAULT;
  }

  /** Returns the line that names the model and the remedy. */
  static String complaint() {
    return complaint;
  }

  /** Returns a listener by which the guard learns that a solve has something to lose. */
  static Consumer<Progress> listener() {
    return progress -> {
      if (progress.objective().isPresent() || progress.bound().isPresent()) {
        grace = RESULT_GRACE_SECONDS;
      }
    };
  }

  /** Says that the command is ending by itself, and needs no further line. */
  static void standDown() {
    grace = Double.POSITIVE_INFINITY;
  }

  /** Returns the remedy, with a heap of at least twice the size. */
  static String advice() {
    long gigabytes = 2 * (Runtime.getRuntime().maxMemory() / GIGABYTE + 1);
    return "raise it, as with QUADCUT_JAVA_OPTS=-Xmx" + gigabytes + "g";
  }

  @Override
  public void run() {
    Thrashing thrashing = new Thrashing();
    double lastHealthy = 0;
    while (true) {
      try {
        sleep(PERIOD_MILLIS);
        double now = (System.nanoTime() - terminal.startNanos()) * 1e-9;
        if (!thrashing.isDetected(now)) {
          lastHealthy = now;
        } else if (now - lastHealthy >= grace) {
          terminal.err().println("quadcut: " + complaint);
          Runtime.getRuntime().halt(exitCode);
        }
      } catch (OutOfMemoryError e) {
        // The command is about to get the same error. If it does not, the next look goes on.
      } catch (InterruptedException e) {
        return;
      }
    }
  }
}
