package io.quadcut.cuts.formulas;

import io.quadcut.cuts.formulas.Formula.Operator;
import io.quadcut.io.Format;
import io.quadcut.io.ModelFileException;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands a problem to the solver as the text of an .nl file. Every variable is declared nonlinear
 * and listed in every row. As in a modelling system's files, the linear terms at the end of a sum
 * go into the J and G segments.
 */
final class NlRoute {
  private final Problem problem;
  private final int width;
  private final List<Formula> defined = new ArrayList<>();
  private final StringBuilder definitions = new StringBuilder();
  private final StringBuilder trees = new StringBuilder();
  private final StringBuilder linearParts = new StringBuilder();

  private NlRoute(Problem problem) {
    this.problem = problem;
    width = problem.columns().size();
  }

  static Model model(Problem problem) throws ModelFileException {
    byte[] bytes = text(problem).getBytes(StandardCharsets.US_ASCII);
    return ModelFiles.read(new ByteArrayInputStream(bytes), Format.NL, "formulas");
  }

  static String text(Problem problem) {
    return new NlRoute(problem).write();
  }

  private String write() {
    List<Problem.Row> rows = problem.rows();
    for (int i = 0; i < rows.size(); i++) {
      add("C" + i, "J" + i, rows.get(i).body());
    }
    add(problem.sense() == Sense.MINIMIZE ? "O0 0" : "O0 1", "G0", problem.objective());
    StringBuilder text = new StringBuilder(header()).append(definitions).append(trees);
    text.append(rows.isEmpty() ? "" : "r\n");
    rows.forEach(row -> text.append(range(row.lower(), row.upper())));
    text.append("b\n");
    problem.columns().forEach(column -> text.append(range(column.lower(), column.upper())));
    text.append("k" + (width - 1) + "\n");
    for (int j = 1; j < width; j++) {
      text.append(j * rows.size() + "\n");
    }
    return text.append(linearParts).toString();
  }

  private String header() {
    int height = problem.rows().size();
    long equations = problem.rows().stream().filter(row -> row.lower() == row.upper()).count();
    long integers = problem.columns().stream().filter(Problem.Column::integer).count();
    return String.join(
        "\n ",
        "g3 1 1 0",
        width + " " + height + " 1 0 " + equations,
        height + " 1",
        "0 0",
        width + " " + width + " " + width,
        "0 0 0 1",
        "0 0 " + integers + " 0 0",
        height * width + " " + width,
        "0 0",
        defined.size() + " 0 0 0 0\n");
  }

  private void add(String treeHeading, String linearHeading, Formula formula) {
    double[] coefficients = new double[width];
    Formula rest = formula;
    while (rest.is(Operator.PLUS) && takeLinear(rest.operand(1), coefficients)) {
      rest = rest.operand(0);
    }
    trees.append(treeHeading + "\n" + (takeLinear(rest, coefficients) ? "n0\n" : tree(rest)));
    linearParts.append(linearHeading + " " + width + "\n");
    for (int j = 0; j < width; j++) {
      linearParts.append(j + " " + coefficients[j] + "\n");
    }
  }

  /** Records a term if it is a multiple of a variable that has no coefficient yet. */
  private static boolean takeLinear(Formula term, double[] coefficients) {
    boolean scaled = term.is(Operator.TIMES) && term.operand(0).is(Operator.CONSTANT);
    Formula variable = scaled ? term.operand(1) : term;
    if (!variable.is(Operator.VARIABLE) || coefficients[variable.index()] != 0) {
      return false;
    }
    coefficients[variable.index()] = scaled ? term.operand(0).number() : 1;
    return true;
  }

  private String tree(Formula f) {
    if (f.operands().isEmpty()) {
      return (f.is(Operator.CONSTANT) ? "n" + f.number() : "v" + f.index()) + "\n";
    }
    if (f.is(Operator.DEFINED)) {
      if (!defined.contains(f)) {
        String body = tree(f.operand(0));
        definitions.append("V" + (width + defined.size()) + " 0 0\n" + body);
        defined.add(f);
      }
      return "v" + (width + defined.indexOf(f)) + "\n";
    }
    StringBuilder text = new StringBuilder("o" + f.operator().opcode() + "\n");
    f.operands().forEach(operand -> text.append(tree(operand)));
    return text + (f.is(Operator.POWER) ? "n" + f.number() + "\n" : "");
  }

  private static String range(double lower, double upper) {
    if (lower == upper) {
      return "4 " + lower + "\n";
    }
    if (Double.isFinite(lower)) {
      return (Double.isFinite(upper) ? "0 " + lower + " " + upper : "2 " + lower) + "\n";
    }
    return (Double.isFinite(upper) ? "1 " + upper : "3") + "\n";
  }
}
