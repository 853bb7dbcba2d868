package io.quadcut.cli;

import io.quadcut.Multipliers;
import io.quadcut.Result;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.format.nl.NlSizes;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The protocol by which AMPL, Pyomo and JuMP call a solver: STUB.nl goes in, STUB.sol comes out.
 */
final class AmplCommand implements Callable<Integer> {
  /** AMPL's codes for a limit begin at the first with a solution, and at the second without. */
  private static final int LIMIT_WITH_SOLUTION = 400;

  private static final int LIMIT_WITHOUT_SOLUTION = 470;

  /** The kinds of suffix with real values. */
  private static final int OF_VARIABLES = 4;

  private static final int OF_OBJECTIVE = 6;
  private static final int OF_PROBLEM = 7;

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
    NlSizes sizes =
        model == null
            ? NlSizes.peek(Arguments.toPath(file))
            : new NlSizes(model.declaredVariables().size(), model.constraints().size());
    Multipliers multipliers = solved.settings().multipliers(solved.result()).orElse(null);
    try {
      AtomicFile.write(sol, out -> write(sizes, solved.result(), multipliers, out));
    } catch (IOException e) {
      throw new UsageException(sol + ": cannot be written", e);
    }
    return Main.SUCCESS;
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

  /** An empty line after objno would hang Pyomo. */
  private static void write(
      NlSizes sizes, Result result, @Nullable Multipliers multipliers, Writer out)
      throws IOException {
    Collection<Double> values =
        result.solution().isPresent() ? result.solution().get().toMap().values() : List.of();
    out.write(Text.printable(message(result)) + "\n\nOptions\n3\n1\n1\n0\n");
    double[] duals = multipliers == null ? new double[0] : multipliers.constraints();
    out.write(sizes.constraints() + "\n" + duals.length + "\n");
    out.write(sizes.variables() + "\n" + values.size() + "\n");
    for (double dual : duals) {
      out.write(dual + "\n");
    }
    for (double value : values) {
      out.write(value + "\n");
    }
    out.write("objno 0 " + code(result) + "\n");
    double distance =
        Math.abs(result.objective().orElse(Double.NaN) - result.bound().orElse(Double.NaN));
    for (int kind : new int[] {OF_OBJECTIVE, OF_PROBLEM}) {
      writeSuffix(kind, "bestbound", result.bound().stream().toArray(), out);
      writeSuffix(
          kind, "absmipgap", Double.isNaN(distance) ? new double[0] : new double[] {distance}, out);
      writeSuffix(kind, "relmipgap", result.gap().stream().toArray(), out);
    }
    if (multipliers != null) {
      writeSuffix(
          OF_VARIABLES,
          "rc",
          result.solution().orElseThrow().model().declaredVariables().stream()
              .mapToDouble(multipliers::reducedCost)
              .toArray(),
          out);
    }
  }

  private static void writeSuffix(int kind, String name, double[] values, Writer out)
      throws IOException {
    if (values.length > 0) {
      out.write(
          "suffix "
              + kind
              + " "
              + values.length
              + " "
              + (name.length() + 1)
              + " 0 0\n"
              + name
              + "\n");
    }
    for (int k = 0; k < values.length; k++) {
      out.write(k + " " + values[k] + "\n");
    }
  }

  /**
   * JuMP knows a time limit with a solution by the words "time limit, feasible solution". Pyomo
   * would print a colon as \x3a.
   */
  private static String message(Result result) {
    boolean found = result.solution().isPresent();
    String words = Text.status(result).replace('_', ' ');
    String outcome =
        switch (result.status()) {
          case OPTIMAL -> "optimal solution";
          case INFEASIBLE, UNBOUNDED ->
              words + " problem" + result.message().map(text -> "; " + text).orElse("");
          case UNRESOLVED ->
              words
                  + (result.isLocal() ? " solve, feasible solution; " : ", ")
                  + result.message().orElse("");
          default -> words + (found ? ", feasible solution" : ", no solution");
        };
    return "Quadcut "
        + Version.number()
        + ", "
        + outcome.replace(":", "")
        + (found ? "; objective " + Text.number(result.objective()) : "")
        + (result.bound().isPresent() ? "; bound " + Text.number(result.bound()) : "")
        + "; "
        + Text.count(result.nodes(), "node");
  }

  /** Never 100 to 199, which Pyomo reports as optimal. */
  private static int code(Result result) {
    int limit = result.solution().isPresent() ? LIMIT_WITH_SOLUTION : LIMIT_WITHOUT_SOLUTION;
    return switch (result.status()) {
      case OPTIMAL -> 0;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case INTERRUPTED -> limit + 1;
      case TIME_LIMIT -> limit + 2;
      case NODE_LIMIT -> limit + 3;
      case MEMORY_LIMIT -> limit + 4;
      case UNRESOLVED -> result.isLocal() ? limit + 5 : result.solution().isPresent() ? 420 : 500;
    };
  }
}
