package io.quadcut.internal.format.mps;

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
import io.quadcut.model.Sense;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Writes free MPS, with QUADOBJ for the objective and QCMATRIX for constraints. */
public final class MpsWriter {
  /** Fields are padded to this width, so that short names also fit the fixed format's columns. */
  private static final int FIELD = 8;

  /** Other readers take these for a heading, a marker or the name of a set wherever they stand. */
  private static final Set<String> RESERVED =
      Set.of(
          ("NAME OBJSENSE OBJSENS OBJNAME MIN MAX ROWS LAZYCONS USERCUTS DELAYEDROWS MODELCUTS COLUMNS"
                  + " MARKER RHS RANGES RNG BOUNDS BND SOS SETS QUADOBJ QSECTION QMATRIX QCMATRIX"
                  + " CSECTION INDICATORS GENCONS PWLOBJ PWLNAM PWLCON ENDATA")
              .split(" ", -1));

  private final Model model;
  private final Writer out;
  private final List<String> columns;
  private final Names names = new Names(MpsWriter::legal);
  private final List<WrittenRow> rows;
  private final Map<String, Objective> objectives = new LinkedHashMap<>();

  /** The row of the first objective. */
  private final String objective;

  private record Entry(String row, double value) {}

  private MpsWriter(Model model, Writer out) {
    this.model = model;
    this.out = out;
    columns =
        new Names(MpsWriter::legal).all(model.variables().stream().map(Variable::name).toList());
    rows = WrittenRow.of(model, names, MpsWriter::fitsRanges);
    if (model.objectives().size() > 1) {
      model.objectives().forEach(each -> objectives.put(names.next(each.name()), each));
    } else {
      objectives.put(names.next("obj"), Objective.minimize("", model.objective()));
    }
    objective = objectives.keySet().iterator().next();
  }

  /** Writes a model that has no auxiliary variables. */
  public static void write(Model model, Writer out) throws IOException {
    new MpsWriter(model, out).write();
  }

  private void write() throws IOException {
    out.write("NAME          " + legal(model.name()) + "\n");
    if (model.sense() == Sense.MAXIMIZE) {
      out.write("OBJSENSE\n    MAX\n");
    }
    out.write("ROWS\n");
    writeObjectiveRows();
    for (WrittenRow row : rows) {
      card(
          !row.hasLower() ? "L" : row.constraint().isEquation() ? "E" : "G",
          row.constraint().name());
    }
    writeColumns();
    writeSides();
    writeBounds();
    writeSets();
    writeProducts("QUADOBJ", model.objective(), true);
    for (WrittenRow row : rows) {
      writeProducts("QCMATRIX   " + row.constraint().name(), row.constraint().body(), false);
    }
    out.write(model.indicators().isEmpty() ? "" : "INDICATORS\n");
    for (WrittenRow row : rows) {
      Indicator indicator = row.indicator();
      if (indicator != null) {
        String binary = columns.get(indicator.binary().index());
        card("IF", row.constraint().name(), binary, indicator.value() ? "1" : "0");
      }
    }
    writeFunctions();
    out.write("ENDATA\n");
  }

  /** The file has one sense, so one of several that has the other gets a negative weight. */
  private void writeObjectiveRows() throws IOException {
    for (Map.Entry<String, Objective> entry : objectives.entrySet()) {
      Objective each = entry.getValue();
      if (objectives.size() == 1) {
        card("N", objective);
      } else if (each.expression().isLinear()) {
        card(
            "N",
            entry.getKey(),
            Integer.toString(each.priority()),
            Numbers.format(model.sense().sign() * each.sense().sign() * each.weight()),
            Numbers.format(each.absoluteTolerance()),
            Numbers.format(each.relativeTolerance()));
      } else {
        throw new IOException("several objectives must be linear in this format");
      }
    }
  }

  /** The options ask Gurobi for its default approximation. */
  private void writeFunctions() throws IOException {
    out.write(model.functionRows().isEmpty() ? "" : "GENCONS\n");
    for (FunctionRow row : model.functionRows()) {
      out.write(" " + GeneralConstraint.typeOf(row, model) + " " + names.next("function") + "\n");
      card("", "Options", "0", "0.01", "0.001", "-1");
      card("", columns.get(row.argument()), columns.get(row.result()));
      if (row.function() instanceof Power power) {
        card("", Numbers.format(power.exponent()));
      }
    }
  }

  private void writeColumns() throws IOException {
    List<List<Entry>> entries = new ArrayList<>();
    columns.forEach(column -> entries.add(new ArrayList<>()));
    objectives.forEach((name, each) -> collect(name, each.expression(), entries));
    rows.forEach(row -> collect(row.constraint().name(), row.constraint().body(), entries));
    out.write("COLUMNS\n");
    boolean integer = false;
    for (int j = 0; j <= columns.size(); j++) {
      if (integer != (j < columns.size() && model.variable(j).isInteger())) {
        integer = !integer;
        card("", "MARKER", "'MARKER'", " ".repeat(15) + (integer ? "'INTORG'" : "'INTEND'"));
      }
      if (j < columns.size()) {
        for (Entry entry :
            entries.get(j).isEmpty() ? List.of(new Entry(objective, 0)) : entries.get(j)) {
          card("", columns.get(j), entry.row(), Numbers.format(entry.value()));
        }
      }
    }
  }

  private static void collect(String row, Expression body, List<List<Entry>> entries) {
    for (int k = 0; k < body.linearCount(); k++) {
      entries.get(body.linearIndex(k)).add(new Entry(row, body.linearCoefficient(k)));
    }
  }

  private void writeSides() throws IOException {
    out.write("RHS\n");
    for (Map.Entry<String, Objective> each : objectives.entrySet()) {
      double constant = each.getValue().expression().constant();
      if (constant != 0) {
        card("", "RHS", each.getKey(), Numbers.format(-constant));
      }
    }
    for (WrittenRow row : rows) {
      if (row.side() != 0) {
        card("", "RHS", row.constraint().name(), Numbers.formatSide(row.side()));
      }
    }
    List<WrittenRow> ranges = rows.stream().filter(WrittenRow::isRange).toList();
    out.write(ranges.isEmpty() ? "" : "RANGES\n");
    for (WrittenRow row : ranges) {
      card(
          "",
          "RNG",
          row.constraint().name(),
          Numbers.format(row.constraint().upper() - row.side()));
    }
  }

  /** States both bounds wherever readers disagree on a default: for integers, and below zero. */
  private void writeBounds() throws IOException {
    Map<Variable, Interval> semis = new HashMap<>();
    model.semiContinuous().forEach(semi -> semis.put(semi.variable(), semi.range()));
    out.write("BOUNDS\n");
    for (Variable variable : model.variables()) {
      Interval range =
          semis.getOrDefault(variable, new Interval(variable.lower(), variable.upper()));
      String name = columns.get(variable.index());
      boolean openAbove = range.upper() == Double.POSITIVE_INFINITY;
      if (range.lower() == Double.NEGATIVE_INFINITY) {
        card(openAbove ? "FR" : "MI", "BND", name);
      } else if (range.lower() != 0 || range.upper() < 0) {
        card("LO", "BND", name, Numbers.formatSide(range.lower()));
      }
      if (semis.containsKey(variable)) {
        card(variable.isInteger() ? "SI" : "SC", "BND", name, Numbers.formatSide(range.upper()));
      } else if (!openAbove) {
        card("UP", "BND", name, Numbers.formatSide(range.upper()));
      } else if (variable.isInteger() && range.lower() > Double.NEGATIVE_INFINITY) {
        card("PL", "BND", name);
      }
    }
  }

  private void writeSets() throws IOException {
    out.write(model.specialOrderedSets().isEmpty() ? "" : "SOS\n");
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      // A name such as 7 would make the line look like a member and its weight.
      String name = Character.isLetter(legal(set.name()).charAt(0)) ? set.name() : "s" + set.name();
      card("S" + set.type(), names.next(name));
      for (int k = 0; k < set.members().size(); k++) {
        card("", columns.get(set.members().get(k).index()), Integer.toString(k + 1));
      }
    }
  }

  /** QUADOBJ holds one triangle of Q in x'Qx / 2, and QCMATRIX both triangles of Q in x'Qx. */
  private void writeProducts(String heading, Expression body, boolean triangle) throws IOException {
    out.write(body.isLinear() ? "" : heading + "\n");
    for (int k = 0; k < body.productCount(); k++) {
      String left = columns.get(body.productLeft(k));
      String right = columns.get(body.productRight(k));
      boolean square = body.productLeft(k) == body.productRight(k);
      String value =
          Numbers.format(body.productCoefficient(k) * (triangle ? 2 : 1) / (square ? 1 : 2));
      card("", left, right, value);
      if (!triangle && !square) {
        card("", right, left, value);
      }
    }
  }

  private void card(String type, String... fields) throws IOException {
    out.append(' ').append(type).write(" ".repeat(3 - type.length()));
    for (int k = 0; k < fields.length - 1; k++) {
      out.append(fields[k]).write(" ".repeat(2 + Math.max(0, FIELD - fields[k].length())));
    }
    out.append(fields[fields.length - 1]).write('\n');
  }

  /** RANGES can hold a range only if adding its width to the left side gives the right one. */
  private static boolean fitsRanges(WrittenRow row) {
    Constraint range = row.constraint();
    double width = range.upper() - range.lower();
    return row.indicator() == null
        && width > 0
        && Numbers.side(width) + range.lower() == range.upper();
  }

  private static String legal(String wish) {
    char[] letters = wish.toCharArray();
    for (int k = 0; k < letters.length; k++) {
      letters[k] = Names.isUnsafe(letters[k]) ? '_' : letters[k];
    }
    boolean misread = letters.length == 0 || "$*'".indexOf(letters[0]) >= 0;
    String name = new String(letters);
    return (misread || RESERVED.contains(name.toUpperCase(Locale.ROOT)) ? "_" : "") + name;
  }
}
