package io.quadcut.cli;

import io.quadcut.Multipliers;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.stop.Grace;
import io.quadcut.stop.Watch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns arguments into the solver's settings. */
final class Settings {
  /** Far above any machine; a slip of the finger must not exhaust the system's threads. */
  private static final int MAX_THREADS = 1024;

  /** Multipliers for more take longer than a stopped solve would wait, so they are not begun. */
  private static final int MANY_VARIABLES = 20_000;

  private final Terminal terminal;
  private final Solver.Builder builder = Solver.builder();
  private final double seconds;

  /** Checks every value, so that a mistake shows before a long file is read. */
  Settings(Terminal terminal, Arguments arguments) {
    this.terminal = terminal;
    seconds = arguments.has(Flag.TIME_LIMIT) ? arguments.nonNegative(Flag.TIME_LIMIT) : -1;
    builder.cancellation(terminal.interrupt()).onProgress(terminal.heap());
    if (arguments.has(Flag.NODE_LIMIT)) {
      builder.nodeLimit(arguments.whole(Flag.NODE_LIMIT, 0, Long.MAX_VALUE));
    }
    if (arguments.has(Flag.GAP)) {
      builder.gap(arguments.nonNegative(Flag.GAP));
    }
    if (arguments.has(Flag.ABS_GAP)) {
      builder.absoluteGap(arguments.nonNegative(Flag.ABS_GAP));
    }
    if (arguments.has(Flag.THREADS)) {
      builder.threads((int) arguments.whole(Flag.THREADS, 1, MAX_THREADS));
    }
    if (arguments.has(Flag.SEED)) {
      builder.seed(arguments.whole(Flag.SEED, Long.MIN_VALUE, Long.MAX_VALUE));
    }
    if (arguments.has(Flag.SDP)) {
      builder.sdp(sdpMode(arguments));
    }
    if (arguments.has(Flag.LOCAL)) {
      builder.set(Parameter.LOCAL, true);
    }
    if (arguments.has(Flag.BEST)) {
      builder.bestSolutions((int) arguments.whole(Flag.BEST, 1, Integer.MAX_VALUE));
    }
    if (arguments.has(Flag.WITHIN) || arguments.has(Flag.ABS_WITHIN)) {
      builder.solutionsWithin(
          arguments.has(Flag.ABS_WITHIN) ? arguments.nonNegative(Flag.ABS_WITHIN) : 0,
          arguments.has(Flag.WITHIN) ? arguments.nonNegative(Flag.WITHIN) : 0);
    }
    for (String assignment : arguments.all(Flag.SET)) {
      set(assignment);
    }
    if (arguments.has(Flag.PLUGIN)) {
      builder.plugins(Plugins.load(arguments.all(Flag.PLUGIN)));
    }
    if (arguments.has(Flag.CUTS)) {
      chooseCuts(arguments.text(Flag.CUTS));
    }
  }

  /** Returns the builder, for the settings that need the model. */
  Solver.Builder builder() {
    return builder;
  }

  /** Allocates nothing, so it also works while the heap is full. */
  boolean isTimeUp() {
    return seconds >= 0 && System.nanoTime() - terminal.startNanos() >= seconds * 1e9;
  }

  /** Returns a solver that has what is left of the time limit. */
  Solver solver() {
    if (seconds >= 0) {
      long left = (long) (seconds * 1e9) - terminal.elapsed().toNanos();
      builder.timeLimit(Duration.ofNanos(Math.max(0, left)));
    }
    try {
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * Returns a result's multipliers, unless they take more than a moment beyond the time limit or a
   * signal.
   */
  Optional<Multipliers> multipliers(Result result) {
    if (isStopped()
        && result
            .solution()
            .filter(best -> best.model().variables().size() > MANY_VARIABLES)
            .isPresent()) {
      return Optional.empty();
    }
    List<Multipliers> found = new ArrayList<>();
    Watch.run(new Grace(this::isStopped), () -> result.multipliers().ifPresent(found::add));
    return found.stream().findFirst();
  }

  private boolean isStopped() {
    return isTimeUp() || terminal.interrupt().isCancelled();
  }

  private void set(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      throw new UsageException("--set needs NAME=VALUE, not '" + assignment + "'");
    }
    String name = assignment.substring(0, equals).strip();
    if (Parameter.named(name).isEmpty()) {
      throw new UsageException("unknown parameter '" + name + "'" + hint(name));
    }
    try {
      builder.set(name, assignment.substring(equals + 1));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  private static String hint(String name) {
    for (Flag flag : Verb.SOLVE.flags) {
      if (flag.spelling.equals("--" + name.replace('_', '-'))) {
        return "; it is the option " + flag.spelling;
      }
    }
    List<String> names = Parameter.all().stream().map(Parameter::name).toList();
    return Spelling.hint(name, names, "; quadcut parameters lists them");
  }

  private void chooseCuts(String list) {
    List<String> names = new ArrayList<>();
    for (String name : list.equals("none") ? new String[0] : list.split(",", -1)) {
      names.add(name.strip());
    }
    try {
      builder.cuts(names).build();
    } catch (IllegalArgumentException e) {
      throw new UsageException("--cuts: " + e.getMessage(), e);
    }
  }

  private static SdpMode sdpMode(Arguments arguments) {
    for (SdpMode mode : SdpMode.values()) {
      if (mode.name().equalsIgnoreCase(arguments.text(Flag.SDP))) {
        return mode;
      }
    }
    throw arguments.invalid(Flag.SDP, "auto, on or off");
  }
}
