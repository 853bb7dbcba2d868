package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.written.UnusedDomains;
import io.quadcut.internal.format.Names;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.nl.NlBodies.Body;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes a model's graph as text .nl: shared subexpressions as defined variables, sets as suffixes,
 * indicators as implications, and domains that nothing else requires as rows without sides.
 */
public final class NlWriter {
  private final Model model;
  private final AsWritten written;
  private final Writer out;
  private final List<Root> rows;
  private final NlTrees trees;

  /** Those of the rows, and last that of the objective. */
  private final List<Body> bodies;

  private final NlSharing sharing;
  private final NlLayout layout;
  private final NlTerms terms;
  private final List<SortedMap<Integer, Double>> jacobian = new ArrayList<>();
  private final SortedMap<Integer, Double> gradient;

  private NlWriter(Model model, Writer out) throws IOException {
    this.model = model;
    this.out = out;
    written = AsWritten.of(model);
    rows = new ArrayList<>(written.constraints());
    for (UnusedDomains.Domain domain : UnusedDomains.of(written, true)) {
      rows.add(new Root(domain.node(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    List<Integer> roots = new ArrayList<>(rows.stream().map(Root::node).toList());
    roots.add(written.objective());
    trees = new NlTrees(written.graph());
    bodies = NlBodies.of(written.graph(), trees, roots);
    List<NlTree> switched = new ArrayList<>();
    for (Root row : written.indicators()) {
      switched.addAll(Collections.nCopies(NlTerms.comparisons(row), trees.value(row.node())));
    }
    sharing = new NlSharing(trees.all(), bodies.stream().map(Body::rest).toList(), switched);
    layout = new NlLayout(model, sharing.variables());
    terms = new NlTerms(layout, sharing, out);
    for (Body body : bodies) {
      jacobian.add(gradient(body, sharing, layout));
    }
    gradient = jacobian.remove(rows.size());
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

  /** Returns the linear coefficient, perhaps 0, of every column that a body depends on. */
  private static SortedMap<Integer, Double> gradient(
      Body body, NlSharing sharing, NlLayout layout) {
    SortedMap<Integer, Double> gradient = new TreeMap<>();
    sharing.variables(body.rest()).forEach(j -> gradient.put(layout.place(j), 0.0));
    body.linear().forEach((j, coefficient) -> gradient.put(layout.place(j), coefficient));
    return gradient;
  }

  private NlNames write() throws IOException {
    List<String> rowNames = rowNames();
    List<String> columns =
        new Names(Names::onOneLine).all(layout.columns().stream().map(Variable::name).toList());
    writeHeader(longest(rowNames), longest(columns));
    writeSets();
    writePriorities();
    for (NlTree tree : sharing.defined()) {
      line("V" + (columns.size() + sharing.place(tree)), 0, 0);
      terms.define(tree);
    }
    for (int i = 0; i < rows.size(); i++) {
      line("C" + i);
      terms.write(bodies.get(i).rest());
    }
    for (int i = 0; i < model.indicators().size(); i++) {
      line("L" + i);
      Root row = written.indicators().get(i);
      terms.write(model.indicators().get(i), row, trees.value(row.node()));
    }
    line("O0", model.sense() == Sense.MAXIMIZE ? 1 : 0);
    terms.write(bodies.get(rows.size()).rest());
    writeStart();
    writeBounds();
    writeLinearParts();
    return new NlNames(columns, rowNames);
  }

  private List<String> rowNames() {
    List<String> names = new ArrayList<>();
    model.constraints().forEach(row -> names.add(Names.onOneLine(row.name())));
    while (names.size() < rows.size()) {
      names.add("domain#" + names.size());
    }
    model
        .indicators()
        .forEach(indicator -> names.add(Names.onOneLine(indicator.constraint().name())));
    names.add("obj");
    return names;
  }

  /**
   * Counts every nonlinear variable as nonlinear in both constraints and objective. A row with a
   * constant counts as nonlinear, so that no reader skips its expression.
   */
  private void writeHeader(int longestRow, int longestColumn) throws IOException {
    long equations = rows.stream().filter(row -> row.lower() == row.upper()).count();
    long ranges = rows.stream().filter(row -> kind(row.lower(), row.upper()) == 0).count();
    int nonlinearRows = rows.size();
    while (nonlinearRows > 0 && bodies.get(nonlinearRows - 1).rest().isNumber(0)) {
      nonlinearRows--;
    }
    long nonlinearIntegers = layout.count(NlLayout.NONLINEAR_INTEGER);
    long nonlinear = layout.count(NlLayout.NONLINEAR) + nonlinearIntegers;
    line("g3 1 1 0\t# problem " + Names.onOneLine(model.name()));
    line("", layout.columns().size(), rows.size(), 1, ranges, equations, model.indicators().size());
    line("", nonlinearRows, bodies.get(rows.size()).rest().isNumber() ? 0 : 1);
    line("", 0, 0);
    line("", nonlinear, nonlinear, nonlinear);
    line("", 0, 0, 0, 1);
    line(
        "", layout.count(NlLayout.BINARY), layout.count(NlLayout.INTEGER), nonlinearIntegers, 0, 0);
    line("", jacobian.stream().mapToLong(Map::size).sum(), gradient.size());
    line("", longestRow, longestColumn);
    line("", sharing.defined().size(), 0, 0, 0, 0);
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
    out.write(rows.isEmpty() ? "" : "r\n");
    for (Root row : rows) {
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
