package io.quadcut.internal.statement;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.Row;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.Sense;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** States the variables, the objective and the conditions of a model. */
final class ModelLines {
  private final Model model;
  private final boolean isTerms;

  /** Whether auxiliary variables are stated, and not replaced by the nodes that they stand for. */
  private final boolean keepsAuxiliaries;

  private final Lines lines;
  private final Graph graph;
  private final int objective;
  private final List<Root> constraints;
  private final List<Root> indicators;
  private final List<List<Integer>> sets;
  private final int[] numbers;
  private final NodeTerms terms;

  /** The nodes that the model requires to have values. */
  private final Graph everything;

  /** The variables that something stated depends on. */
  private final BitSet used = new BitSet();

  /** Takes the model as it was written, or its multiplied-out terms. */
  ModelLines(Model model, boolean isTerms, Lines lines) {
    this.model = model;
    this.isTerms = isTerms;
    this.lines = lines;
    if (!model.functionRows().isEmpty()) {
      throw new Unstatable();
    }
    keepsAuxiliaries =
        isTerms
            || model.definitions().stream()
                .map(Definition::operation)
                .allMatch(
                    each ->
                        each == Definition.Operation.IDENTITY
                            || each == Definition.Operation.PRODUCT);
    graph = keepsAuxiliaries ? new Graph() : AsWritten.of(model).newGraph();
    everything = keepsAuxiliaries ? new Graph() : AsWritten.of(model).newGraph();
    Expression cost = model.objective();
    objective = graph.add(isTerms ? AsWritten.terms(cost) : AsWritten.node(cost));
    constraints = model.constraints().stream().map(this::root).toList();
    indicators = model.indicators().stream().map(each -> root(each.constraint())).toList();
    sets =
        model.specialOrderedSets().stream()
            .map(set -> set.members().stream().map(x -> graph.add(AsWritten.node(x))).toList())
            .toList();
    numbers = new int[model.variables().size()];
    if (!isTerms) {
      AsWritten.required(model).stream().filter(this::mayLackValue).forEach(graph::add);
    }
    terms = new NodeTerms(graph, lines, numbers);
    findUsed();
  }

  /** A function that no constraint has still requires its domain, and so is stated. */
  private boolean mayLackValue(Node root) {
    int known = everything.size();
    everything.add(root);
    return IntStream.range(known, everything.size()).anyMatch(i -> everything.node(i).isPartial());
  }

  Stated write(boolean isRounded) {
    writeVariables();
    String sense = model.sense() == Sense.MINIMIZE ? "minimize " : "maximize ";
    lines.add(sense + lines.spell(terms.of(objective)), "");
    for (int r = 0; r < constraints.size(); r++) {
      lines.add("constraint " + spell(constraints.get(r)), model.constraints().get(r).name());
    }
    for (int r = 0; r < indicators.size(); r++) {
      Indicator indicator = model.indicators().get(r);
      String condition = numbers[indicator.binary().index()] + (indicator.value() ? " 1 " : " 0 ");
      lines.add("indicator " + condition + spell(indicators.get(r)), indicator.constraint().name());
    }
    for (SemiContinuous semi : model.semiContinuous()) {
      String range = lines.range(semi.range().lower(), semi.range().upper());
      lines.add("semi " + numbers[semi.variable().index()] + " " + range, "");
    }
    for (int k = 0; k < sets.size(); k++) {
      SpecialOrderedSet set = model.specialOrderedSets().get(k);
      List<Integer> members = sets.get(k).stream().map(terms::variable).toList();
      lines.add("sos " + set.type() + " " + Lines.list(members), set.name());
    }
    terms.of(graph.size() - 1);
    return new Stated(lines.text(), numbers, isRounded, lines.hasDecimals());
  }

  private Root root(Constraint constraint) {
    Row row =
        isTerms
            ? new Row(AsWritten.terms(constraint.body()), constraint.lower(), constraint.upper())
            : AsWritten.row(constraint);
    return new Root(graph.add(row.body()), row.lower(), row.upper());
  }

  private String spell(Root row) {
    return lines.range(row.lower(), row.upper()) + " " + lines.spell(terms.of(row.node()));
  }

  private void findUsed() {
    for (int i = 0; i < graph.size(); i++) {
      if (graph.node(i).kind() == Node.Kind.TERMS) {
        use(graph.node(i).terms());
      }
    }
    for (int k = model.definitions().size() - 1; k >= 0; k--) {
      Definition definition = model.definitions().get(k);
      if (used.get(definition.variable().index())) {
        definition.arguments().forEach(argument -> use(AsWritten.terms(argument).terms()));
      }
    }
  }

  private void use(Quadratic leaf) {
    Watch.step(1 + leaf.size());
    for (int k = 0; k < leaf.size(); k++) {
      used.set(leaf.left(k));
      used.set(leaf.right(k) == Quadratic.NONE ? leaf.left(k) : leaf.right(k));
    }
  }

  private void writeVariables() {
    Map<Integer, Definition> definitions = new HashMap<>();
    model.definitions().forEach(each -> definitions.put(each.variable().index(), each));
    for (Variable x : model.variables()) {
      Watch.step(4);
      Definition definition = definitions.get(x.index());
      if (definition == null) {
        String kind = x.isInteger() ? "integer " : "real ";
        numbers[x.index()] = lines.variable(kind + lines.range(x.lower(), x.upper()), x.name());
      } else if (isTerms || used.get(x.index())) {
        numbers[x.index()] = define(definition);
      }
    }
  }

  /** The hidden {@code define} can make definitions that no function of the builder would. */
  private int define(Definition definition) {
    List<Quadratic> arguments =
        definition.arguments().stream().map(each -> AsWritten.terms(each).terms()).toList();
    if (definition.operation() == Definition.Operation.IDENTITY && arguments.size() == 1) {
      return lines.sum(terms.of(arguments.get(0)), true);
    }
    List<Integer> factors = new ArrayList<>();
    for (Quadratic argument : arguments) {
      if (definition.operation() != Definition.Operation.PRODUCT
          || arguments.size() < 2
          || !argument.isVariable()) {
        throw new Unstatable();
      }
      factors.add(numbers[argument.left(0)]);
    }
    return lines.product(factors, true);
  }
}
