package io.quadcut.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.quadcut.internal.linalg.KernelChoice;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A warm process that runs the launcher's calls, one at a time, so that each has the heap and the
 * working folder to itself. Where a fresh process would have been halted, this one is too, and its
 * keeper in bin/resident.bash starts another.
 *
 * <p>Java cannot change its working folder. So that is the link "cwd", which each call turns to its
 * own.
 */
final class Resident {
  /** The exit code that asks the keeper for a new process. */
  private static final int RENEW = 75;

  private static final Pattern KNOCK = Pattern.compile("(call|status|stop) ([0-9]+\\.[0-9]+)");

  /** A heap that has grown beyond this is given back once no call has come for a second. */
  private static final long RESTING_HEAP = 128 << 20;

  /** No call inherits a heap of which more than this share is in use. */
  private static final double INHERITED_SHARE = 0.25;

  private final Path folder;
  private final Installation installation;

  /** The accepted call, or an empty one that only wakes the main thread. */
  private final BlockingQueue<Optional<ResidentCall>> accepted = new LinkedBlockingQueue<>();

  private State state = State.WARMING;
  private volatile boolean isEnding;
  private long answered;

  private enum State {
    WARMING,
    FREE,
    BUSY
  }

  private Resident(Path folder, Installation installation) {
    this.folder = folder;
    this.installation = installation;
  }

  /**
   * Takes its folder, the java command, the distribution, and the seconds to idle and to warm up.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Logging.install();
    Path folder = Path.of(args[0]);
    int code = Main.SUCCESS;
    try (FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
      if (lock.tryLock() != null) {
        Path java = Path.of(args[1]).toRealPath();
        link(folder.resolve("java"), java);
        link(folder.resolve("cwd"), folder);
        Resident resident = new Resident(folder, new Installation(java, Path.of(args[2], "lib")));
        daemon("quadcut-door", resident::answerKnocks);
        KernelChoice.hasten();
        WarmUp.run(folder, Duration.ofSeconds(Long.parseLong(args[4])), () -> resident.isEnding);
        code = resident.serve(Long.parseLong(args[3]));
      }
    }
    Runtime.getRuntime().halt(code);
  }

  /** Runs calls until there is a reason to end, and returns the exit code. */
  private int serve(long idleSeconds) throws InterruptedException {
    release();
    while (true) {
      Optional<ResidentCall> next = await(idleSeconds);
      if (next.isPresent()) {
        try (ResidentCall call = next.get()) {
          if (!run(call)) {
            return successor();
          }
        }
      }
      if (hasEnded()) {
        return Main.SUCCESS;
      }
    }
  }

  private Optional<ResidentCall> await(long idleSeconds) throws InterruptedException {
    for (long idle = 0; idle < idleSeconds; idle++) {
      Optional<ResidentCall> next = accepted.poll(1, TimeUnit.SECONDS);
      if (next != null) {
        return next;
      }
      if (idle == 0 && Runtime.getRuntime().totalMemory() > RESTING_HEAP) {
        System.gc();
      }
    }
    endIfFree();
    return Optional.empty();
  }

  /** Runs a call, and returns whether the process is fit for another. */
  private boolean run(ResidentCall call) {
    ResidentRequest request;
    try {
      request = call.readRequest();
      link(folder.resolve("cwd"), request.folder());
    } catch (IOException | IllegalArgumentException e) {
      request = null;
    }
    if (request == null || request.needsOwnProcess()) {
      release();
      call.decline();
      return true;
    }
    Terminal terminal = call.terminal(request);
    PrintStream log = System.err;
    System.setErr(new PrintStream(call.stream("err"), true, StandardCharsets.UTF_8));
    Thread guard = terminal.heap().watch(terminal, code -> farewell(call, code));
    daemon("quadcut-signals", () -> passOnSignal(call, terminal.shutdown()));
    int code = Main.run(terminal, request.arguments().toArray(String[]::new));
    terminal.shutdown().finish(code);
    guard.interrupt();
    System.setErr(log);
    boolean isFit = code != Main.FAULT && !terminal.heap().wasFull() && hasRoom();
    synchronized (this) {
      answered++;
      state = isFit ? State.FREE : State.BUSY;
    }
    call.exit(code);
    return isFit;
  }

  private void passOnSignal(ResidentCall call, Shutdown shutdown) {
    int code = call.awaitSignal();
    if (code == ResidentCall.GONE) {
      shutdown.abandon();
    }
    if (!shutdown.signal()) {
      Runtime.getRuntime().halt(farewell(call, code));
    }
  }

  /** Ends a call that cannot be stopped, and returns the code with which to halt. */
  private int farewell(ResidentCall call, int code) {
    call.exit(code);
    return successor();
  }

  private int successor() {
    return isEnding ? Main.SUCCESS : RENEW;
  }

  private static boolean hasRoom() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > INHERITED_SHARE * runtime.maxMemory()) {
      System.gc();
    }
    return runtime.totalMemory() - runtime.freeMemory() <= INHERITED_SHARE * runtime.maxMemory();
  }

  /** Reads the pipe "calls", each of whose lines has a word and the name of a client's pipes. */
  private void answerKnocks() {
    try (BufferedReader knocks =
        new BufferedReader(
            new InputStreamReader(
                ResidentCall.reading(folder.resolve("calls")), StandardCharsets.US_ASCII))) {
      for (String line = knocks.readLine(); line != null; line = knocks.readLine()) {
        Matcher knock = KNOCK.matcher(line);
        if (knock.matches()) {
          ResidentCall.open(folder, knock.group(2)).ifPresent(call -> greet(call, knock.group(1)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      end();
    }
  }

  private synchronized void greet(ResidentCall call, String word) {
    if (word.equals("stop") || installation.hasChanged()) {
      end();
    }
    call.greet(isEnding ? "ending" : Text.word(state), answered);
    if (word.equals("call") && !isEnding && state == State.FREE) {
      state = State.BUSY;
      accepted.add(Optional.of(call));
    } else {
      call.close();
    }
  }

  private synchronized void release() {
    state = State.FREE;
  }

  private synchronized void end() {
    isEnding = true;
    accepted.add(Optional.empty());
  }

  private synchronized void endIfFree() {
    isEnding |= state == State.FREE;
  }

  private synchronized boolean hasEnded() {
    return isEnding && state == State.FREE;
  }

  private static void link(Path link, Path target) throws IOException {
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, target);
  }

  private static void daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
  }
}
