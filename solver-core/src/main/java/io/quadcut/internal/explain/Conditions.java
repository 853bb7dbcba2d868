package io.quadcut.internal.explain;

import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.written.Notation;
import io.quadcut.internal.expression.written.Subgraph;
import io.quadcut.internal.expression.written.UnusedDomains;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Numbers the conditions of a model that an explanation may name, and builds the model of any
 * subset of them.
 */
final class Conditions {
  private final Model model;
  private final AsWritten written;
  private final List<Condition> all = new ArrayList<>();
  private final Map<Integer, Interval> semis = new HashMap<>();
  private final BitSet switches = new BitSet();
  private final int firstBound;

  private enum Kind {
    CONSTRAINT,
    INDICATOR,
    SET,
    DOMAIN,
    LOWER,
    UPPER
  }

  /** The index is that in the model's list of its kind, or of the variable, or of the node. */
  private record Condition(Kind kind, int index, String name) {}

  Conditions(Model model) {
    this.model = model;
    written = AsWritten.of(model);
    model.semiContinuous().forEach(semi -> semis.put(semi.variable().index(), semi.range()));
    model.indicators().forEach(indicator -> switches.set(indicator.binary().index()));
    list(Kind.CONSTRAINT, model.constraints().stream().map(Constraint::name).toList());
    list(
        Kind.INDICATOR,
        model.indicators().stream().map(indicator -> indicator.constraint().name()).toList());
    list(Kind.SET, model.specialOrderedSets().stream().map(SpecialOrderedSet::name).toList());
    for (UnusedDomains.Domain domain : UnusedDomains.of(written, false)) {
      String name = Notation.name(written.graph().node(domain.cause()));
      all.add(new Condition(Kind.DOMAIN, domain.node(), "domain of " + name));
    }
    firstBound = all.size();
    for (Variable x : model.declaredVariables()) {
      Interval free = free(x);
      if (x.lower() != free.lower() || semis.containsKey(x.index())) {
        all.add(new Condition(Kind.LOWER, x.index(), x.name()));
      }
      if (x.upper() != free.upper() && !semis.containsKey(x.index())) {
        all.add(new Condition(Kind.UPPER, x.index(), x.name()));
      }
    }
  }

  BitSet everything() {
    BitSet set = new BitSet();
    set.set(0, all.size());
    return set;
  }

  /** Returns each condition of a subset that is no bound, as a group of its own. */
  List<BitSet> rows(BitSet subset) {
    return groups(subset.stream().filter(k -> k < firstBound), k -> k);
  }

  /** Returns the bounds of a subset: each variable's together, or each by itself. */
  List<BitSet> bounds(BitSet subset, boolean byVariable) {
    return groups(
        subset.stream().filter(k -> k >= firstBound), k -> byVariable ? all.get(k).index : k);
  }

  /** Returns the names of groups. */
  List<String> names(List<BitSet> groups) {
    return groups.stream().map(group -> all.get(group.nextSetBit(0)).name).toList();
  }

  /**
   * Returns the model of a subset, with the objective 0 and without the variables that it does not
   * mention. A domain is a constraint without sides.
   */
  Model model(BitSet subset) {
    Model.Builder builder = Model.builder(model.name());
    Subgraph subgraph = new Subgraph(written.graph(), nodesOf(subset));
    BitSet used = variablesOf(subset);
    used.or(subgraph.variables());
    Variable[] copies = AsWritten.termsOnly(builder, () -> copyVariables(subset, used, builder));
    IntFunction<Node> forms = subgraph.renumbered(j -> copies[j].index());
    BiFunction<Constraint, Root, Constraint> copy =
        (row, root) -> {
          Expression terms =
              AsWritten.termsOnly(builder, () -> AsWritten.body(row).substitute(j -> copies[j]));
          Expression body = AsWritten.withForm(builder, terms, forms.apply(root.node()));
          return new Constraint(row.name(), body, root.lower(), root.upper());
        };
    for (Condition condition : subset.stream().mapToObj(all::get).toList()) {
      int k = condition.index;
      if (condition.kind == Kind.CONSTRAINT) {
        builder.require(copy.apply(model.constraints().get(k), written.constraints().get(k)));
      } else if (condition.kind == Kind.INDICATOR) {
        Indicator indicator = model.indicators().get(k);
        builder.requireIf(
            condition.name,
            copies[indicator.binary().index()],
            indicator.value(),
            copy.apply(indicator.constraint(), written.indicators().get(k)));
      } else if (condition.kind == Kind.DOMAIN) {
        Expression value = AsWritten.withForm(builder, Expression.of(0), forms.apply(k));
        builder.require(condition.name, value.atMost(Double.POSITIVE_INFINITY));
      } else if (condition.kind == Kind.SET) {
        SpecialOrderedSet set = model.specialOrderedSets().get(k);
        List<Variable> members = set.members().stream().map(x -> copies[x.index()]).toList();
        if (set.type() == 1) {
          builder.sos1(set.name(), members);
        } else {
          builder.sos2(set.name(), members);
        }
      }
    }
    return builder.build();
  }

  private Variable[] copyVariables(BitSet subset, BitSet used, Model.Builder builder) {
    BitSet lower = new BitSet();
    BitSet upper = new BitSet();
    subset.stream()
        .filter(k -> k >= firstBound)
        .mapToObj(all::get)
        .forEach(bound -> (bound.kind == Kind.LOWER ? lower : upper).set(bound.index));
    Variable[] copies = new Variable[model.variables().size()];
    for (Variable x : model.declaredVariables()) {
      int j = x.index();
      Interval range = lower.get(j) ? semis.get(j) : null;
      if (range != null) {
        copies[j] =
            x.isInteger()
                ? builder.semiInteger(x.name(), range.lower(), range.upper())
                : builder.semiContinuous(x.name(), range.lower(), range.upper());
      } else if (used.get(j)) {
        copies[j] =
            Variables.copy(
                builder,
                x,
                lower.get(j) ? x.lower() : free(x).lower(),
                upper.get(j) ? x.upper() : free(x).upper());
      }
    }
    for (Definition definition : model.definitions()) {
      if (used.get(definition.variable().index())) {
        copies[definition.variable().index()] =
            builder.define(
                definition.operation(),
                definition.function(),
                definition.arguments().stream()
                    .map(
                        argument ->
                            argument instanceof Variable x
                                ? copies[x.index()]
                                : argument.substitute(j -> copies[j]))
                    .sorted(
                        Comparator.comparingInt(
                            factor ->
                                definition.operation() == Definition.Operation.PRODUCT
                                    ? factor.linearIndex(0)
                                    : 0))
                    .toList());
      }
    }
    return copies;
  }

  private BitSet nodesOf(BitSet subset) {
    BitSet nodes = new BitSet();
    for (Condition condition : subset.stream().mapToObj(all::get).toList()) {
      switch (condition.kind) {
        case CONSTRAINT -> nodes.set(written.constraints().get(condition.index).node());
        case INDICATOR -> nodes.set(written.indicators().get(condition.index).node());
        case DOMAIN -> nodes.set(condition.index);
        case SET, LOWER, UPPER -> {}
      }
    }
    return nodes;
  }

  /** Returns the variables of a subset's terms, sets and bounds. */
  private BitSet variablesOf(BitSet subset) {
    BitSet used = new BitSet();
    for (Condition condition : subset.stream().mapToObj(all::get).toList()) {
      switch (condition.kind) {
        case CONSTRAINT ->
            Variables.of(model.constraints().get(condition.index).body()).forEach(used::set);
        case INDICATOR -> {
          used.set(model.indicators().get(condition.index).binary().index());
          Variables.of(model.indicators().get(condition.index).constraint().body())
              .forEach(used::set);
        }
        case SET ->
            model
                .specialOrderedSets()
                .get(condition.index)
                .members()
                .forEach(x -> used.set(x.index()));
        case LOWER, UPPER -> used.set(condition.index);
        case DOMAIN -> {}
      }
    }
    Variables.addArguments(model, used);
    return used;
  }

  /** Returns the range that a variable has by its type alone. */
  private Interval free(Variable x) {
    return x.isBinary() || switches.get(x.index())
        ? new Interval(0, 1)
        : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private void list(Kind kind, List<String> names) {
    for (int k = 0; k < names.size(); k++) {
      all.add(new Condition(kind, k, names.get(k)));
    }
  }

  private static List<BitSet> groups(IntStream members, IntUnaryOperator key) {
    Map<Integer, BitSet> groups = new LinkedHashMap<>();
    members.forEach(k -> groups.computeIfAbsent(key.applyAsInt(k), unused -> new BitSet()).set(k));
    return List.copyOf(groups.values());
  }
}
