package io.quadcut.cli;

import io.quadcut.Explanation;
import io.quadcut.Multipliers;
import io.quadcut.Result;
import io.quadcut.Status;
import io.quadcut.internal.format.nl.NlSizes;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Writes a result as AMPL's .sol file. An empty line after objno would hang Pyomo. */
record SolFile(NlSizes sizes, Result result) {
  /** AMPL's codes for a limit begin at the first with a solution, and at the second without. */
  private static final int LIMIT_WITH_SOLUTION = 400;

  private static final int LIMIT_WITHOUT_SOLUTION = 470;

  /** What a suffix belongs to, and the bit of one with real values. */
  private static final int OF_VARIABLES = 0;

  private static final int OF_CONSTRAINTS = 1;
  private static final int OF_OBJECTIVE = 2;
  private static final int OF_PROBLEM = 3;
  private static final int REAL = 4;

  /** The value of the suffix iis that AMPL calls mem. */
  private static final int MEMBER = 4;

  /** Writes the answer, with its suffixes. */
  void write(@Nullable Model model, @Nullable Multipliers multipliers, boolean isList, Writer out)
      throws IOException {
    double[] duals =
        multipliers == null
            ? new double[0]
            : Arrays.copyOf(multipliers.constraints(), sizes.constraints());
    writeHead(message(result), duals, result.solution().orElse(null), out);
    double distance =
        Math.abs(result.objective().orElse(Double.NaN) - result.bound().orElse(Double.NaN));
    for (int kind : new int[] {REAL + OF_OBJECTIVE, REAL + OF_PROBLEM}) {
      writeSuffix(kind, "bestbound", result.bound().stream(), out);
      writeSuffix(kind, "absmipgap", DoubleStream.of(distance).filter(Double::isFinite), out);
      writeSuffix(kind, "relmipgap", result.gap().stream(), out);
    }
    if (model != null && multipliers != null) {
      DoubleStream costs = model.declaredVariables().stream().mapToDouble(multipliers::reducedCost);
      writeSuffix(REAL + OF_VARIABLES, "rc", costs, out);
    }
    if (model != null && result.conflict().isPresent()) {
      writeConflict(model, result.conflict().get(), out);
    }
    if (isList) {
      writeSuffix(OF_PROBLEM, "nsol", DoubleStream.of(result.solutions().size()), out);
    }
  }

  /** Writes one solution of a list. */
  void writeOther(Solution solution, Writer out) throws IOException {
    String message =
        "Quadcut " + Version.number() + ", objective " + Text.number(solution.objective());
    writeHead(message, new double[0], solution, out);
  }

  private void writeHead(String message, double[] duals, @Nullable Solution solution, Writer out)
      throws IOException {
    Collection<Double> values = solution == null ? List.of() : solution.toMap().values();
    out.write(Text.printable(message) + "\n\nOptions\n3\n1\n1\n0\n");
    out.write(sizes.constraints() + "\n" + duals.length + "\n");
    out.write(sizes.variables() + "\n" + values.size() + "\n");
    for (double dual : duals) {
      out.write(dual + "\n");
    }
    for (double value : values) {
      out.write(value + "\n");
    }
    out.write("objno 0 " + code(result) + "\n");
  }

  /** Bounds get no suffix, since Pyomo fails on one for variables that have no values. */
  private void writeConflict(Model model, Explanation conflict, Writer out) throws IOException {
    Set<String> rows = Set.copyOf(conflict.constraints());
    writeSuffix(
        OF_CONSTRAINTS,
        "iis",
        model.constraints().stream()
            .limit(sizes.constraints())
            .mapToDouble(row -> rows.contains(row.name()) ? MEMBER : 0),
        out);
  }

  private static void writeSuffix(int kind, String name, DoubleStream stream, Writer out)
      throws IOException {
    double[] values = stream.toArray();
    if (values.length > 0) {
      out.write("suffix " + kind + " " + values.length + " " + (name.length() + 1) + " 0 0\n");
      out.write(name + "\n");
    }
    for (int k = 0; k < values.length; k++) {
      out.write(
          k
              + " "
              + (kind >= REAL ? Double.toString(values[k]) : Long.toString((long) values[k]))
              + "\n");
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
        + Text.count(result.nodes(), "node")
        + (result.status() == Status.INFEASIBLE ? "; see quadcut explain" : "");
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
