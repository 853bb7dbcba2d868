package io.quadcut.internal.format.lp;

import io.quadcut.function.Power;
import io.quadcut.internal.format.GeneralConstraint;
import io.quadcut.internal.format.Names;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.WrittenRow;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.Sense;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the LP format, in the part of it that CPLEX, Gurobi and SCIP have in common. */
public final class LpWriter {
  /** A line is broken before the term that would pass this; other readers limit their lines. */
  private static final int WIDTH = 100;

  private final Model model;
  private final Writer out;
  private final List<String> columns;
  private int width;

  private LpWriter(Model model, Writer out) {
    this.model = model;
    this.out = out;
    columns =
        new Names(LpWriter::legal).all(model.variables().stream().map(Variable::name).toList());
  }

  /** Writes a model that has no auxiliary variables. */
  public static void write(Model model, Writer out) throws IOException {
    new LpWriter(model, out).write();
  }

  private void write() throws IOException {
    Names names = new Names(LpWriter::legal);
    List<WrittenRow> rows = WrittenRow.of(model, names, row -> false);
    line("\\ " + legal(model.name()));
    writeObjectives(names);
    line("Subject To");
    for (WrittenRow row : rows) {
      writeRow(row);
    }
    writeBounds();
    writeList(
        "Generals",
        model.variables().stream().filter(v -> v.isInteger() && !v.isBinary()).toList());
    writeList("Binaries", model.variables().stream().filter(Variable::isBinary).toList());
    writeList(
        "Semi-Continuous", model.semiContinuous().stream().map(SemiContinuous::variable).toList());
    if (!model.specialOrderedSets().isEmpty()) {
      line("SOS");
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      word(names.next(set.name()) + ": S" + set.type() + "::");
      for (int k = 0; k < set.members().size(); k++) {
        word(columns.get(set.members().get(k).index()) + ":" + (k + 1));
      }
      line("");
    }
    writeFunctions(names);
    line("End");
  }

  /** The file has one sense, so an objective of the other one gets a negative weight. */
  private void writeObjectives(Names names) throws IOException {
    boolean hasSeveral = model.objectives().size() > 1;
    line(
        (model.sense() == Sense.MINIMIZE ? "Minimize" : "Maximize")
            + (hasSeveral ? " multi-objectives" : ""));
    if (!hasSeveral) {
      word(names.next("obj") + ":");
      writeTerms(model.objective(), true);
      line("");
      return;
    }
    for (Objective each : model.objectives()) {
      word(names.next(each.name()) + ": Priority=" + each.priority());
      word("Weight=" + Numbers.format(model.sense().sign() * each.sense().sign() * each.weight()));
      word("AbsTol=" + Numbers.format(each.absoluteTolerance()));
      word("RelTol=" + Numbers.format(each.relativeTolerance()));
      line("");
      writeTerms(each.expression(), true);
      line("");
    }
  }

  private void writeFunctions(Names names) throws IOException {
    if (!model.functionRows().isEmpty()) {
      line("General Constraints");
    }
    for (FunctionRow row : model.functionRows()) {
      String exponent =
          row.function() instanceof Power power ? " ^ " + Numbers.format(power.exponent()) : "";
      line(
          " "
              + names.next("function")
              + ": "
              + columns.get(row.result())
              + " = "
              + GeneralConstraint.typeOf(row, model)
              + " ( "
              + columns.get(row.argument())
              + exponent
              + " )");
    }
  }

  private void writeRow(WrittenRow row) throws IOException {
    Constraint constraint = row.constraint();
    word(constraint.name() + ":");
    Indicator indicator = row.indicator();
    if (indicator != null) {
      word(columns.get(indicator.binary().index()) + (indicator.value() ? " = 1 ->" : " = 0 ->"));
    }
    writeTerms(constraint.body(), false);
    String comparison = !row.hasLower() ? "<= " : constraint.isEquation() ? "= " : ">= ";
    word(comparison + Numbers.formatSide(row.side()));
    line("");
  }

  private void writeTerms(Expression expression, boolean objective) throws IOException {
    if (expression.isConstant() && !columns.isEmpty()) {
      word("0 " + columns.get(0));
    }
    for (int k = 0; k < expression.linearCount(); k++) {
      word(signed(expression.linearCoefficient(k)) + " " + columns.get(expression.linearIndex(k)));
    }
    if (!expression.isLinear()) {
      word("+ [");
      for (int k = 0; k < expression.productCount(); k++) {
        int left = expression.productLeft(k);
        int right = expression.productRight(k);
        String coefficient = signed((objective ? 2 : 1) * expression.productCoefficient(k));
        word(
            coefficient
                + " "
                + columns.get(left)
                + (left == right ? "^2" : " * " + columns.get(right)));
      }
      word(objective ? "] / 2" : "]");
    }
    if (expression.constant() != 0) {
      word(signed(expression.constant()));
    }
  }

  /** Lists every variable, so that one which occurs nowhere else is kept. */
  private void writeBounds() throws IOException {
    Map<Variable, Interval> ranges = new HashMap<>();
    model.semiContinuous().forEach(semi -> ranges.put(semi.variable(), semi.range()));
    line("Bounds");
    for (Variable variable : model.variables()) {
      Interval range =
          ranges.getOrDefault(variable, new Interval(variable.lower(), variable.upper()));
      String name = columns.get(variable.index());
      if (range.lower() == Double.NEGATIVE_INFINITY && range.upper() == Double.POSITIVE_INFINITY) {
        line(" " + name + " free");
      } else {
        line(" " + bound(range.lower()) + " <= " + name + " <= " + bound(range.upper()));
      }
    }
  }

  private void writeList(String heading, List<Variable> variables) throws IOException {
    if (!variables.isEmpty()) {
      line(heading);
      for (Variable variable : variables) {
        word(columns.get(variable.index()));
      }
      line("");
    }
  }

  private void word(String word) throws IOException {
    if (width > 0 && width + word.length() >= WIDTH) {
      out.write("\n ");
      width = 1;
    }
    out.append(' ').write(word);
    width += 1 + word.length();
  }

  private void line(String text) throws IOException {
    out.append(text).write('\n');
    width = 0;
  }

  private static String bound(double value) {
    return Double.isFinite(value) ? Numbers.format(value) : value > 0 ? "+inf" : "-inf";
  }

  private static String signed(double value) {
    return (value < 0 ? "- " : "+ ") + Numbers.format(Math.abs(value));
  }

  /** Turns x[1] into x(1), other forbidden characters into _, and puts _ before a keyword. */
  private static String legal(String wish) {
    char[] letters = wish.replace('[', '(').replace(']', ')').toCharArray();
    for (int k = 0; k < letters.length; k++) {
      if (!Lexer.isNamePart(letters[k]) || Names.isUnsafe(letters[k])) {
        letters[k] = '_';
      }
    }
    String name = new String(letters);
    boolean misread =
        name.isEmpty()
            || "0123456789./(),;".indexOf(name.charAt(0)) >= 0
            || Headings.isReserved(name)
            || LpExpressions.looksLikeCall(name)
            || name.regionMatches(
                true, 0, "inf", 0, 3) // Some readers take such a start for a number.
            || name.regionMatches(true, 0, "nan", 0, 3)
            || name.equalsIgnoreCase("free");
    return misread ? "_" + name : name;
  }
}
