package io.quadcut.cli;

import io.quadcut.Result;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The list of solutions that --best and --within ask for, as a table and as files. */
final class SolutionList {
  /** More solutions than this would scroll the result off the screen. */
  private static final int MOST_ROWS = 20;

  private static final int MOST_DIFFERENCES = 6;

  /** Writes one solution in some format. */
  interface Format {
    void write(Solution solution, Path file) throws IOException;
  }

  private SolutionList() {}

  static boolean isWanted(Arguments arguments) {
    return arguments.has(Flag.BEST) || arguments.has(Flag.WITHIN) || arguments.has(Flag.ABS_WITHIN);
  }

  /** Checks that the files can be written. */
  static void check(Arguments arguments) throws IOException {
    if (arguments.has(Flag.SOLUTIONS)) {
      OutputFile.check(arguments, Flag.SOLUTIONS, file(arguments, 1));
    }
  }

  static void write(Arguments arguments, Result result, Format format) throws IOException {
    for (int k = 0; arguments.has(Flag.SOLUTIONS) && k < result.solutions().size(); k++) {
      Path file = file(arguments, k + 1);
      OutputFile.check(arguments, Flag.SOLUTIONS, file);
      format.write(result.solutions().get(k), file);
    }
  }

  /** Returns the first solutions, each with the integers in which it differs from the best. */
  static Table table(List<Solution> solutions) {
    List<List<String>> rows = new ArrayList<>();
    for (Solution solution : solutions.subList(0, Math.min(MOST_ROWS, solutions.size()))) {
      rows.add(
          List.of(
              Integer.toString(rows.size() + 1),
              Text.number(solution.objective()),
              differences(solution, solutions.get(0))));
    }
    if (solutions.size() > MOST_ROWS) {
      rows.add(List.of("...", "", "--json and --solutions PREFIX give all " + solutions.size()));
    }
    return new Table(List.of("solution", "objective", "differs in"), 3, rows);
  }

  private static String differences(Solution solution, Solution best) {
    double[] own = solution.toArray();
    double[] other = best.toArray();
    StringJoiner text = new StringJoiner(", ");
    int count = 0;
    for (Variable x : solution.model().declaredVariables()) {
      if (x.isInteger()
          && Math.abs(own[x.index()] - other[x.index()]) > 0.5
          && count++ < MOST_DIFFERENCES) {
        text.add(x.name() + " = " + Text.number(own[x.index()]));
      }
    }
    return text + (count > MOST_DIFFERENCES ? " and " + (count - MOST_DIFFERENCES) + " more" : "");
  }

  private static Path file(Arguments arguments, int rank) {
    return Arguments.toPath(arguments.text(Flag.SOLUTIONS) + rank + ".sol");
  }
}
