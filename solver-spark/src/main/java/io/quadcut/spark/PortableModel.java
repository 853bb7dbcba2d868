package io.quadcut.spark;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model, digit for digit and as it was written, in a form that Spark can send. It is never
 * stored.
 *
 * @param required the numbers of the nodes that must have a value
 */
record PortableModel(
    String name,
    List<Column> columns,
    List<Row> rows,
    List<OrderedSet> sets,
    Sense sense,
    Form objective,
    PortableGraph graph,
    int[] required)
    implements Serializable {
  /** A declared variable, or else an auxiliary one with its formula. */
  record Column(
      String name,
      double lower,
      double upper,
      boolean isInteger,
      boolean isSemi,
      int priority,
      @Nullable Formula formula)
      implements Serializable {}

  /** Its function is packed, or null. */
  record Formula(
      Definition.Operation operation, @Nullable Serializable function, List<Terms> arguments)
      implements Serializable {}

  /** An expression's terms, and the number of its written form, or -1 if the terms say all. */
  record Form(Terms terms, int node) implements Serializable {
    static Form of(Expression e, Graph graph) {
      return new Form(Terms.of(e), AsWritten.isLiteral(e) ? -1 : graph.add(AsWritten.node(e)));
    }

    Expression in(Model.Builder builder, List<Node> nodes) {
      Expression e = AsWritten.termsOnly(builder, () -> terms.in(builder));
      return node < 0 ? e : AsWritten.restore(builder, e, nodes.get(node));
    }
  }

  /** A constraint with its sides as they were written, and the index of its indicator or -1. */
  record Row(String name, Form body, double lower, double upper, int indicator, boolean value)
      implements Serializable {
    static Row of(Constraint row, int indicator, boolean value, Graph graph) {
      return new Row(
          row.name(),
          Form.of(AsWritten.body(row), graph),
          AsWritten.row(row).lower(),
          AsWritten.row(row).upper(),
          indicator,
          value);
    }
  }

  record OrderedSet(String name, int type, int[] members) implements Serializable {}

  /** The terms of an expression; the left index of a linear one is -1. */
  record Terms(double constant, int[] left, int[] right, double[] values) implements Serializable {
    static Terms of(Expression e) {
      int linear = e.linearCount();
      int count = linear + e.productCount();
      return new Terms(
          e.constant(),
          IntStream.range(0, count).map(k -> k < linear ? -1 : e.productLeft(k - linear)).toArray(),
          IntStream.range(0, count)
              .map(k -> k < linear ? e.linearIndex(k) : e.productRight(k - linear))
              .toArray(),
          IntStream.range(0, count)
              .mapToDouble(
                  k -> k < linear ? e.linearCoefficient(k) : e.productCoefficient(k - linear))
              .toArray());
    }

    Expression in(Model.Builder builder) {
      if (constant == 0 && values.length == 1 && values[0] == 1 && left[0] < 0) {
        return builder.variable(right[0]);
      }
      Sum sum = new Sum().add(constant);
      for (int k = 0; k < values.length; k++) {
        sum.add(
            values[k],
            left[k] < 0 ? Expression.of(1) : builder.variable(left[k]),
            builder.variable(right[k]));
      }
      return sum.build();
    }
  }

  static PortableModel of(Model model) {
    List<Column> columns = new ArrayList<>();
    for (Variable x : model.variables()) {
      columns.add(
          new Column(
              x.name(),
              x.lower(),
              x.upper(),
              x.isInteger(),
              false,
              model.priorities().getOrDefault(x, 0),
              null));
    }
    for (SemiContinuous semi : model.semiContinuous()) {
      Column plain = columns.get(semi.variable().index());
      columns.set(
          semi.variable().index(),
          new Column(
              plain.name,
              semi.range().lower(),
              semi.range().upper(),
              plain.isInteger,
              true,
              plain.priority,
              null));
    }
    for (Definition definition : model.definitions()) {
      Formula formula =
          new Formula(
              definition.operation(),
              PortableFunctions.pack(definition.function()),
              definition.arguments().stream().map(Terms::of).toList());
      columns.set(definition.variable().index(), new Column("", 0, 0, false, false, 0, formula));
    }
    Graph graph = new Graph();
    List<Row> rows = new ArrayList<>();
    model.constraints().forEach(row -> rows.add(Row.of(row, -1, false, graph)));
    for (Indicator indicator : model.indicators()) {
      rows.add(
          Row.of(indicator.constraint(), indicator.binary().index(), indicator.value(), graph));
    }
    List<OrderedSet> sets =
        model.specialOrderedSets().stream()
            .map(
                set ->
                    new OrderedSet(
                        set.name(),
                        set.type(),
                        set.members().stream().mapToInt(Variable::index).toArray()))
            .toList();
    Form objective = Form.of(model.objective(), graph);
    int[] required = AsWritten.required(model).stream().mapToInt(graph::add).toArray();
    return new PortableModel(
        model.name(),
        columns,
        rows,
        sets,
        model.sense(),
        objective,
        PortableGraph.of(graph),
        required);
  }

  Model toModel() {
    Model.Builder builder = Model.builder(name);
    for (Column column : columns) {
      Variable x = AsWritten.termsOnly(builder, () -> add(column, builder));
      if (column.priority != 0) {
        builder.priority(x, column.priority);
      }
    }
    List<Node> nodes = graph.toNodes();
    Arrays.stream(required).forEach(node -> AsWritten.require(builder, nodes.get(node)));
    for (Row row : rows) {
      Constraint constraint = row.body.in(builder, nodes).between(row.lower, row.upper);
      if (row.indicator < 0) {
        builder.require(row.name, constraint);
      } else {
        builder.requireIf(row.name, builder.variable(row.indicator), row.value, constraint);
      }
    }
    for (OrderedSet set : sets) {
      List<Variable> members = Arrays.stream(set.members).mapToObj(builder::variable).toList();
      if (set.type == 1) {
        builder.sos1(set.name, members);
      } else {
        builder.sos2(set.name, members);
      }
    }
    return builder.optimize(sense, objective.in(builder, nodes)).build();
  }

  private static Variable add(Column x, Model.Builder builder) {
    if (x.formula != null) {
      return builder.define(
          x.formula.operation,
          PortableFunctions.unpack(x.formula.function),
          x.formula.arguments.stream().map(terms -> terms.in(builder)).toList());
    }
    if (x.isSemi) {
      return x.isInteger
          ? builder.semiInteger(x.name, x.lower, x.upper)
          : builder.semiContinuous(x.name, x.lower, x.upper);
    }
    return x.isInteger
        ? builder.integer(x.name, x.lower, x.upper)
        : builder.continuous(x.name, x.lower, x.upper);
  }
}
