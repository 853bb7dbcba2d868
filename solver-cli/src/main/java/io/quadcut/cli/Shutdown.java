package io.quadcut.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a cancellation, and holds the process until the result is out. */
final class Shutdown extends Thread {
  /**
   * A solve stops within a fraction of this. What does not, such as a stuck plug-in, is cut off.
   */
  private static final long GRACE_SECONDS = 15;

  private static volatile boolean resultExpected;

  private final Terminal terminal;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int code;

  private Shutdown(Terminal terminal) {
    super("quadcut-shutdown");
    this.terminal = terminal;
  }

  static Shutdown install(Terminal terminal) {
    Shutdown hook = new Shutdown(terminal);
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  /** Says that the command answers a signal with a result. Otherwise a signal acts at once. */
  static void expectResult() {
    resultExpected = true;
  }

  /** Ends the process with this code, even if a signal has begun to end it with another. */
  void exit(int code) {
    this.code = code;
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException signalled) {
      return;
    }
    System.exit(code);
  }

  @Override
  public void run() {
    terminal.interrupt().cancel();
    try {
      if (resultExpected && finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(code);
      }
    } catch (InterruptedException e) {
      interrupt();
    }
  }
}
