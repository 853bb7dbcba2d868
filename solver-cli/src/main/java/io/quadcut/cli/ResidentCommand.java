package io.quadcut.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The help and the errors of quadcut resident. The launcher does all that is well formed. */
@Command(
    name = "resident",
    description = "Keep a warm process, which answers the calls that follow.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  quadcut resident start",
      "  quadcut resident start --processes 4 --idle 600",
      "  quadcut resident stop"
    })
final class ResidentCommand implements Callable<Integer> {
  private static final int MOST_PROCESSES = 256;
  private static final int MOST_SECONDS = 999_999_999;

  @Parameters(index = "0", paramLabel = "ACTION", description = "start, status or stop.")
  String action = "";

  @Option(
      names = "--idle",
      paramLabel = "S",
      description = "End after S seconds without a call (default: 1800).")
  @Nullable String idle;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "Solve generated models for S seconds first (default: 10).")
  @Nullable String warmUp;

  @Option(
      names = "--processes",
      paramLabel = "N",
      description = "Keep N processes, for as many calls at once (default: 1).")
  @Nullable String processes;

  @Override
  public Integer call() {
    List<String> actions = List.of("start", "status", "stop");
    if (!actions.contains(action)) {
      throw new UsageException(
          "unknown action '"
              + action
              + "'"
              + Spelling.hint(action, actions, "; it is start, status or stop"));
    }
    check("--idle", idle, 1, MOST_SECONDS);
    check("--warm-up", warmUp, 0, MOST_SECONDS);
    check("--processes", processes, 1, MOST_PROCESSES);
    throw new UsageException(
        idle == null && warmUp == null && processes == null
            ? "a resident process needs the launcher bin/quadcut, and bash 4.4 or later"
            : "the call is quadcut resident start [OPTIONS], through bin/quadcut and bash 4.4 or later");
  }

  private static void check(String option, @Nullable String value, int least, int most) {
    if (value != null
        && (!value.matches("0|[1-9][0-9]{0,8}")
            || Integer.parseInt(value) < least
            || Integer.parseInt(value) > most)) {
      throw new UsageException(
          option + " needs a whole number from " + least + " to " + most + ", not '" + value + "'");
    }
  }
}
