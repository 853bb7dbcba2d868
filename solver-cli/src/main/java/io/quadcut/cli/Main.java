package io.quadcut.cli;

import io.quadcut.PluginException;
import io.quadcut.io.ModelFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The entry point of the quadcut command. */
public final class Main {
  /** The command ran, whatever the status of the solve. */
  static final int SUCCESS = 0;

  /** Quadcut is at fault. */
  static final int FAULT = 1;

  /** The arguments, a file or a plug-in are at fault. */
  static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    // Training starts here too, so that it sees what Java does for a jar's manifest.
    String distribution = System.getProperty("quadcut.training");
    if (distribution == null) {
      runProcess(args, null);
    } else {
      Training.run(Path.of(distribution));
    }
  }

  /** Runs a command and exits, with another way to solve or with the usual one. */
  public static void runProcess(String[] args, @Nullable SolveMethod method) {
    SolveCommand.method = method;
    Logging.install();

    Terminal terminal = Terminal.ofProcess();
    Thread hook = terminal.shutdown().install();
    terminal.heap().watch(terminal, null);
    terminal.shutdown().exit(hook, run(terminal, args));
  }

  /** Runs a command and returns its exit code. */
  static int run(Terminal terminal, String... args) {
    int code;
    try {
      code = command(terminal, args).call();
    } catch (UsageException | ModelFileException e) {
      boolean full = e.getCause() instanceof OutOfMemoryError;
      code =
          fail(
              terminal,
              BAD_INPUT,
              full ? terminal.heap().complaint() : String.valueOf(e.getMessage()));
    } catch (PluginException e) {
      LoggerFactory.getLogger(Main.class).debug("the plug-in's failure", e);
      code = fail(terminal, BAD_INPUT, e.getMessage() + " (--verbose shows where)");
    } catch (OutOfMemoryError e) {
      code = fail(terminal, FAULT, terminal.heap().complaint());
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      code = fail(terminal, FAULT, "internal error; please report it with the model");
      e.printStackTrace(terminal.err());
    }
    if (terminal.out().checkError() && code == SUCCESS) {
      code = fail(terminal, BAD_INPUT, "cannot write to standard output");
    }
    terminal.heap().standDown();
    terminal.err().flush();
    return code;
  }

  /** Building picocli's model takes longer than solving a small one, so plain calls skip it. */
  private static Callable<Integer> command(Terminal terminal, String[] args) {
    if (AmplCommand.isCall(List.of(args))) {
      return new AmplCommand(terminal, List.of(args), terminal.amplOptions());
    }
    Arguments plain = Arguments.parsePlain(args);
    return plain != null ? plain.command(terminal) : Commands.parse(terminal, args);
  }

  private static int fail(Terminal terminal, int code, String message) {
    terminal.heap().standDown();
    terminal.out().flush();
    terminal.err().println("quadcut: " + Text.printable(message));
    return code;
  }
}
