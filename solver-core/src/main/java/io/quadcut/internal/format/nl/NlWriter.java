package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Names;
import io.quadcut.internal.format.Numbers;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * Writes text .nl: functions as defined variables, sets as suffixes, indicators as implications.
 */
public final class NlWriter {
  private final Model model;
  private final Writer out;
  private final NlLayout layout;
  private final NlTerms terms;
  private final List<SortedMap<Integer, Double>> jacobian = new ArrayList<>();
  private final SortedMap<Integer, Double> gradient;

  private NlWriter(Model model, Writer out) {
    this.model = model;
    this.out = out;
    layout = new NlLayout(model);
    terms = new NlTerms(layout, out);
    model.constraints().forEach(row -> jacobian.add(layout.gradient(row.body())));
    gradient = layout.gradient(model.objective());
  }

  /** The format has no semi-continuous variables, and puts a variable in at most one set. */
  public static boolean canHold(Model model) {
    Set<Variable> free = new HashSet<>(model.declaredVariables());
    return model.semiContinuous().isEmpty()
        && model.specialOrderedSets().stream()
            .flatMap(set -> set.members().stream())
            .allMatch(free::remove);
  }

  /** Writes a model that the format can hold, and returns the lines of its .col and .row files. */
  public static NlNames write(Model model, Writer out) throws IOException {
    return new NlWriter(model, out).write();
  }

  private NlNames write() throws IOException {
    List<String> rows = new ArrayList<>();
    model.constraints().forEach(row -> rows.add(Names.onOneLine(row.name())));
    model
        .indicators()
        .forEach(indicator -> rows.add(Names.onOneLine(indicator.constraint().name())));
    rows.add("obj");
    List<String> columns =
        new Names(Names::onOneLine).all(layout.columns().stream().map(Variable::name).toList());
    writeHeader(longest(rows), longest(columns));
    writeSets();
    writePriorities();
    for (Definition definition : model.definitions()) {
      line("V" + layout.place(definition.variable().index()), 0, 0);
      terms.write(definition);
    }
    for (int i = 0; i < model.constraints().size(); i++) {
      line("C" + i);
      terms.write(model.constraints().get(i).body(), false);
    }
    for (int i = 0; i < model.indicators().size(); i++) {
      line("L" + i);
      terms.write(model.indicators().get(i));
    }
    line("O0", model.sense() == Sense.MAXIMIZE ? 1 : 0);
    terms.write(model.objective(), false);
    writeStart();
    writeBounds();
    writeLinearParts();
    return new NlNames(columns, rows);
  }

  /** Counts every nonlinear variable as nonlinear in both constraints and objective. */
  private void writeHeader(int longestRow, int longestColumn) throws IOException {
    List<Constraint> rows = model.constraints();
    long equations = rows.stream().filter(Constraint::isEquation).count();
    long ranges = rows.stream().filter(row -> kind(row.lower(), row.upper()) == 0).count();
    int nonlinearRows = rows.size();
    while (nonlinearRows > 0 && !layout.isNonlinear(rows.get(nonlinearRows - 1).body())) {
      nonlinearRows--;
    }
    long nonlinearIntegers = layout.count(NlLayout.NONLINEAR_INTEGER);
    long nonlinear = layout.count(NlLayout.NONLINEAR) + nonlinearIntegers;
    line("g3 1 1 0\t# problem " + Names.onOneLine(model.name()));
    line("", layout.columns().size(), rows.size(), 1, ranges, equations, model.indicators().size());
    line("", nonlinearRows, layout.isNonlinear(model.objective()) ? 1 : 0);
    line("", 0, 0);
    line("", nonlinear, nonlinear, nonlinear);
    line("", 0, 0, 0, 1);
    line(
        "", layout.count(NlLayout.BINARY), layout.count(NlLayout.INTEGER), nonlinearIntegers, 0, 0);
    line("", jacobian.stream().mapToLong(Map::size).sum(), gradient.size());
    line("", longestRow, longestColumn);
    line("", model.definitions().size(), 0, 0, 0, 0);
  }

  private void writeSets() throws IOException {
    List<SpecialOrderedSet> sets = model.specialOrderedSets();
    int members = sets.stream().mapToInt(set -> set.members().size()).sum();
    for (String suffix : members == 0 ? List.<String>of() : List.of("sosno", "ref")) {
      line("S0 " + members + " " + suffix);
      for (int s = 0; s < sets.size(); s++) {
        int number = sets.get(s).type() == 1 ? s + 1 : -s - 1;
        int weight = 0;
        for (Variable member : sets.get(s).members()) {
          line(layout.place(member.index()) + " " + (suffix.equals("ref") ? ++weight : number));
        }
      }
    }
  }

  private void writePriorities() throws IOException {
    List<Variable> ranked =
        layout.columns().stream().filter(model.priorities()::containsKey).toList();
    if (!ranked.isEmpty()) {
      line("S0 " + ranked.size() + " priority");
    }
    for (Variable variable : ranked) {
      line(layout.place(variable.index()) + " " + model.priorities().get(variable));
    }
  }

  private void writeStart() throws IOException {
    List<Variable> started = layout.columns().stream().filter(model.start()::containsKey).toList();
    line("x" + started.size());
    for (Variable variable : started) {
      double value = model.start().getOrDefault(variable, 0.0);
      line(layout.place(variable.index()) + " " + Numbers.format(value));
    }
  }

  private void writeBounds() throws IOException {
    out.write(model.constraints().isEmpty() ? "" : "r\n");
    for (Constraint row : model.constraints()) {
      writeInterval(row.lower(), row.upper());
    }
    line("b");
    for (Variable variable : layout.columns()) {
      writeInterval(variable.lower(), variable.upper());
    }
  }

  private void writeInterval(double lower, double upper) throws IOException {
    int kind = kind(lower, upper);
    String left = kind == 1 || kind == 3 ? "" : " " + Numbers.format(lower);
    line(kind + left + (kind <= 1 ? " " + Numbers.format(upper) : ""));
  }

  /** Returns the format's code: 0 two sides, 1 upper, 2 lower, 3 none, 4 an equation. */
  private static int kind(double lower, double upper) {
    int open =
        (lower == Double.NEGATIVE_INFINITY ? 1 : 0) + (upper == Double.POSITIVE_INFINITY ? 2 : 0);
    return lower == upper ? 4 : open;
  }

  private void writeLinearParts() throws IOException {
    int[] lengths = new int[layout.columns().size()];
    jacobian.forEach(row -> row.keySet().forEach(column -> lengths[column]++));
    out.write(lengths.length == 0 ? "" : "k" + (lengths.length - 1) + "\n");
    long total = 0;
    for (int j = 0; j < lengths.length - 1; j++) {
      total += lengths[j];
      line(Long.toString(total));
    }
    for (int i = 0; i < jacobian.size(); i++) {
      writeGradient("J" + i, jacobian.get(i));
    }
    writeGradient("G0", gradient);
  }

  private void writeGradient(String segment, Map<Integer, Double> entries) throws IOException {
    if (!entries.isEmpty()) {
      line(segment, entries.size());
    }
    for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
      line(entry.getKey() + " " + Numbers.format(entry.getValue()));
    }
  }

  private void line(String start, long... numbers) throws IOException {
    out.write(start);
    for (long number : numbers) {
      out.write(" " + number);
    }
    out.write('\n');
  }

  private static int longest(List<String> names) {
    return names.stream().mapToInt(String::length).max().orElse(0);
  }
}
