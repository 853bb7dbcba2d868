package io.quadcut.cli;

import io.quadcut.Multipliers;
import io.quadcut.Result;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.format.nl.NlSizes;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The protocol by which AMPL, Pyomo and JuMP call a solver: STUB.nl goes in, STUB.sol comes out.
 */
final class AmplCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final List<String> args;
  private final @Nullable String environment;

  /** Takes the arguments, and the value of the variable quadcut_options. */
  AmplCommand(Terminal terminal, List<String> args, @Nullable String environment) {
    this.terminal = terminal;
    this.args = args;
    this.environment = environment;
  }

  /** Returns whether the arguments are "-=", "STUB -AMPL ..." or "-s STUB ...". */
  static boolean isCall(List<String> args) {
    return args.contains("-AMPL") || args.indexOf("-s") == 0 || args.indexOf("-=") == 0;
  }

  @Override
  public Integer call() throws IOException {
    AmplOptions options = new AmplOptions();
    if (args.get(0).equals("-=")) {
      options.list(terminal.out());
      return Main.SUCCESS;
    }
    List<String> words = new ArrayList<>(args);
    words.removeAll(List.of("-AMPL", "-s"));
    if (words.isEmpty()) {
      throw new UsageException("the call is quadcut STUB -AMPL [key=value ...]");
    }
    String given = words.remove(0);
    boolean hasEnding =
        given.toLowerCase(Locale.ROOT).endsWith(".nl")
            && !Files.exists(Arguments.toPath(given + ".nl"));
    String file = hasEnding ? given : given + ".nl";
    Path sol = Arguments.toPath(file.substring(0, file.length() - ".nl".length()) + ".sol");
    try {
      options.readText(environment == null ? "" : environment);
      options.readWords(words);
    } finally {
      removeStale(sol, options.values().getOrDefault(Flag.START, List.of()));
    }
    Arguments arguments = new Arguments(Verb.SOLVE, file, options.values());
    if (arguments.has(Flag.VERBOSE)) {
      Logging.beVerbose();
    }
    SolveCommand.Solved solved = new SolveCommand(terminal, arguments).solve();
    Model model = solved.model();
    // The model counts logical constraints too, so the file knows better, unless it is a pipe.
    NlSizes sizes = NlSizes.peek(Arguments.toPath(file));
    if (sizes.variables() == 0 && model != null) {
      sizes = new NlSizes(model.declaredVariables().size(), model.constraints().size());
    }
    Result result = solved.result();
    SolFile answer = new SolFile(sizes, result);
    SolutionList.write(
        arguments, result, (solution, own) -> write(own, out -> answer.writeOther(solution, out)));
    Multipliers multipliers = solved.settings().multipliers(result).orElse(null);
    write(sol, out -> answer.write(model, multipliers, SolutionList.isWanted(arguments), out));
    return Main.SUCCESS;
  }

  private static void write(Path file, AtomicFile.Content content) {
    try {
      AtomicFile.write(file, content);
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be written", e);
    }
  }

  /** If this call fails, the caller must not take an earlier call's answer for its own. */
  private static void removeStale(Path sol, List<String> starts) {
    try {
      Path start = starts.isEmpty() ? null : Arguments.toPath(starts.get(0));
      if (Files.exists(sol)
          && (start == null || !Files.exists(start) || !Files.isSameFile(start, sol))) {
        Files.delete(sol);
      }
    } catch (IOException e) {
      throw new UsageException(sol + ": cannot be replaced", e);
    }
  }
}
