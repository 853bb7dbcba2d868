package io.quadcut.internal.format;

import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Solutions as lines of "name value", as Gurobi, SCIP and MIPLIB keep them, or as AMPL's .sol. */
public final class SolutionText {
  private static final List<String> HEADERS =
      List.of("#", "=obj=", "objective value", "solution status");

  private SolutionText() {}

  /** Writes the objective as a comment, and then every declared variable. */
  public static void write(Solution solution, Writer out) throws IOException {
    out.write("# Objective value = " + Numbers.format(solution.objective()) + "\n");
    for (Map.Entry<String, Double> entry : solution.toMap().entrySet()) {
      out.write(Names.onOneLine(entry.getKey()) + " " + Numbers.format(entry.getValue()) + "\n");
    }
  }

  /** Reads a solution, in which a variable that is not listed is 0. */
  public static Solution read(Model model, String text) {
    double[] values = new double[model.variables().size()];
    Fields fields = new Fields(text, "");
    if (text.contains("\nOptions\n")) {
      readAmpl(model, fields, values);
    } else {
      readNamed(model, fields, values);
    }
    return new Solution(model, values);
  }

  private static void readNamed(Model model, Fields fields, double[] values) {
    Map<String, Variable> variables = new HashMap<>();
    for (Variable variable : model.declaredVariables()) {
      variables.put(Names.onOneLine(variable.name()), variable);
    }
    boolean[] listed = new boolean[values.length];
    fields.requireLine("the solution");
    do {
      String line = fields.lineText().replace('\t', ' ').trim();
      if (line.endsWith(")") && line.contains(" (obj:")) {
        line = line.substring(0, line.lastIndexOf(" (obj:")).trim();
      }
      int blank = line.lastIndexOf(' ');
      String name = line.substring(0, Math.max(0, blank)).trim();
      Variable variable = variables.get(name);
      if (variable != null) {
        if (listed[variable.index()]) {
          throw fields.error(FormatException.quote(name) + " is given twice");
        }
        listed[variable.index()] = true;
        values[variable.index()] = value(fields, line.substring(blank + 1));
      } else if (!isHeader(line)) {
        throw fields.error(
            blank < 0
                ? "expected a name and a value, found " + FormatException.quote(line)
                : "the model has no variable " + FormatException.quote(name));
      }
    } while (fields.nextLine());
  }

  private static double value(Fields fields, String word) {
    double value = Numbers.parse(word, 0, word.length());
    if (!Double.isFinite(value)) {
      throw fields.error(Double.isNaN(value) ? Numbers.complaint(word) : "a value is infinite");
    }
    return value;
  }

  /** After the message come options, four counts, the duals and the values in the model's order. */
  private static void readAmpl(Model model, Fields fields, double[] values) {
    do {
      fields.requireLine("Options");
    } while (!fields.lineText().equals("Options"));
    for (int k = fields.requireLine("the options").integer(); k > 0; k--) {
      fields.requireLine("the options");
    }
    int[] counts = new int[4];
    for (int k = 0; k < counts.length; k++) {
      counts[k] = fields.requireLine("the counts").integer();
    }
    int variables = model.declaredVariables().size();
    if (counts[3] != variables) {
      throw fields.error("there are " + counts[3] + " values for " + variables + " variables");
    }
    for (int k = 0; k < counts[1]; k++) {
      fields.requireLine("the duals");
    }
    for (Variable variable : model.declaredVariables()) {
      values[variable.index()] = fields.requireLine("the values").finite();
    }
  }

  private static boolean isHeader(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    return HEADERS.stream().anyMatch(lower::startsWith);
  }
}
