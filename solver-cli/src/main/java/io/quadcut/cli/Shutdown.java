package io.quadcut.cli;

import io.quadcut.Cancellation;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a cancellation, and holds the process until the result is out. */
final class Shutdown implements Runnable {
  /**
   * A solve stops within a fraction of this. What does not, such as a stuck plug-in, is cut off.
   */
  private static final long GRACE_SECONDS = 15;

  private final Cancellation interrupt;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean resultExpected;
  private volatile boolean isAbandoned;
  private volatile int code;

  Shutdown(Cancellation interrupt) {
    this.interrupt = interrupt;
  }

  /**
   * Makes the signals of this process act on the command, and returns the hook for {@link #exit}.
   */
  Thread install() {
    Thread hook = new Thread(this, "quadcut-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  /** Says that the command answers a signal with a result. Otherwise a signal acts at once. */
  void expectResult() {
    resultExpected = true;
  }

  /** Says that the caller has been killed, and a process of its own would write nothing more. */
  void abandon() {
    isAbandoned = true;
  }

  /** Ends the command if its caller has been killed. */
  void checkCaller() {
    if (isAbandoned) {
      throw new UsageException("the caller has gone");
    }
  }

  /** Says that the command has ended. */
  void finish(int code) {
    this.code = code;
    finished.countDown();
  }

  /** Acts on a signal, and returns whether the command has ended by itself. */
  boolean signal() {
    interrupt.cancel();
    try {
      return finished.await(resultExpected ? GRACE_SECONDS : 0, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Ends the process with this code, even if a signal has begun to end it with another. */
  void exit(Thread hook, int code) {
    finish(code);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      return;
    }
    System.exit(code);
  }

  @Override
  public void run() {
    if (signal()) {
      Runtime.getRuntime().halt(code);
    }
  }
}
