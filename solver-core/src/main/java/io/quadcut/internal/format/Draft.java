package io.quadcut.internal.format;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model as LP and MPS files build it up, naming variables before they say what these are. */
public final class Draft {
  /** The constraints, in order. */
  public final List<Row> rows = new ArrayList<>();

  /** The special ordered sets. */
  public final List<OrderedSet> sets = new ArrayList<>();

  /** The objective, whose sides are unused. */
  public final Row objective = new Row("", 0);

  /**
   * The piecewise-linear functions that take the place of their columns' terms in the objective.
   */
  private final Map<Column, GeneralConstraint> objectivePieces = new LinkedHashMap<>();

  private final Map<Column, FormatException> expectedPieces = new LinkedHashMap<>();

  /** The objectives of a file that has several, in place of the one. */
  public final List<Ranked> objectives = new ArrayList<>();

  /** The direction of the objective. */
  public Sense sense = Sense.MINIMIZE;

  /** The places at which other solvers read the file in another way. */
  public final List<FormatException> warnings = new ArrayList<>();

  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Column> columnsByName = new HashMap<>();

  /** A variable, by default continuous and not negative. */
  public static final class Column {
    public final int index;
    public final String name;
    public double lower;
    public double upper = Double.POSITIVE_INFINITY;
    public boolean integer;
    public boolean binary;
    public boolean semiContinuous;

    private Column(int index, String name) {
      this.index = index;
      this.name = name;
    }
  }

  /** The constraint lower &le; body &le; upper, perhaps with a function or a switch. */
  public static final class Row {
    public final String name;
    public final Polynomial body = new Polynomial();
    public int line;
    public double lower = Double.NEGATIVE_INFINITY;
    public double upper = Double.POSITIVE_INFINITY;
    public @Nullable Column indicator;
    public boolean indicatorValue;

    /** Whether the switch has its other value wherever the row does not hold. */
    public boolean isEquivalence;

    public @Nullable Residual function;

    /** Starts an empty row without sides. */
    public Row(String name, int line) {
      this.name = name;
      this.line = line;
    }
  }

  /** Makes the expression that a row with a function bounds. */
  public interface Residual {
    /** Takes the row's own body. */
    Expression residual(Model.Builder builder, Expression body);
  }

  /** One of several objectives, with its priority, its weight and its two tolerances. */
  public record Ranked(Row row, double priority, double weight, double absolute, double relative) {}

  /** A member of a set, and the weight that gives its place. */
  public record Member(Column column, double weight) {}

  /** A special ordered set of type 1 or 2, whose members are still being added. */
  public record OrderedSet(String name, int type, int line, List<Member> members) {}

  /** Notes a place at which solvers differ. Only the first of a kind is kept. */
  public void warn(int line, String text) {
    if (warnings.stream().noneMatch(known -> text.equals(known.getMessage()))) {
      warnings.add(new FormatException(line, text));
    }
  }

  /** Returns the column of a name, adding it on first use. */
  public Column column(String name) {
    Column column = columnsByName.get(name);
    if (column == null) {
      column = new Column(columns.size(), name);
      columns.add(column);
      columnsByName.put(name, column);
    }
    return column;
  }

  /** Returns the piecewise-linear term of a column in the objective, adding it on first use. */
  public GeneralConstraint piecesOf(Column column) {
    return objectivePieces.computeIfAbsent(
        column,
        key -> {
          GeneralConstraint pieces = new GeneralConstraint(GeneralConstraint.Type.PWL);
          pieces.add(column);
          return pieces;
        });
  }

  /** Has the model refused with an error unless a column gets a piecewise-linear term. */
  public void expectPieces(Column column, FormatException otherwise) {
    expectedPieces.putIfAbsent(column, otherwise);
  }

  /** Returns the column of a name, if there is one. */
  public @Nullable Column find(String name) {
    return columnsByName.get(name);
  }

  /** Returns whether a name has been used for a column. */
  public boolean hasColumn(String name) {
    return columnsByName.containsKey(name);
  }

  /** Returns the model, with its variables in the order of their first use. */
  public Model build(String name) {
    for (Map.Entry<Column, FormatException> expected : expectedPieces.entrySet()) {
      if (!objectivePieces.containsKey(expected.getKey())) {
        throw expected.getValue();
      }
    }
    Model.Builder builder = Model.builder(name);
    for (Column column : columns) {
      Interruption.check(column.index);
      addVariable(builder, column);
    }
    try {
      builder.optimize(sense, finite(withPieces(objective.body.build(builder), builder)));
    } catch (IllegalArgumentException e) {
      throw new FormatException(objective.line, "the objective: " + e.getMessage());
    }
    if (!objectives.isEmpty()) {
      addObjectives(builder);
    }
    for (int i = 0; i < rows.size(); i++) {
      Interruption.check(i);
      Row row = rows.get(i);
      try {
        addRow(builder, row);
      } catch (IllegalArgumentException e) {
        throw new FormatException(row.line, "constraint " + row.name + ": " + e.getMessage());
      }
    }
    for (OrderedSet set : sets) {
      try {
        addSet(builder, set);
      } catch (IllegalArgumentException e) {
        throw new FormatException(set.line(), String.valueOf(e.getMessage()));
      }
    }
    return builder.build();
  }

  private void addObjectives(Model.Builder builder) {
    List<Objective> all = new ArrayList<>();
    int line = objectives.get(0).row.line;
    try {
      if (!builder.build().objective().isConstant()) {
        throw new IllegalArgumentException("one objective has no priority, or is piecewise linear");
      }
      for (Ranked each : objectives) {
        line = each.row.line;
        if (each.priority != (int) each.priority) {
          throw new IllegalArgumentException("the priority of " + each.row.name + " is not whole");
        }
        Expression value = finite(each.row.body.build(builder));
        all.add(
            new Objective(
                each.row.name,
                sense,
                value,
                (int) each.priority,
                each.weight,
                each.absolute,
                each.relative));
      }
      builder.objectives(all.toArray(new Objective[0]));
    } catch (IllegalArgumentException e) {
      throw new FormatException(line, String.valueOf(e.getMessage()));
    }
  }

  private Expression withPieces(Expression given, Model.Builder builder) {
    if (objectivePieces.isEmpty()) {
      return given;
    }
    Sum sum = new Sum().add(given);
    for (int k = 0; k < given.linearCount(); k++) {
      if (objectivePieces.containsKey(columns.get(given.linearIndex(k)))) {
        sum.add(-given.linearCoefficient(k), builder.variable(given.linearIndex(k)));
      }
    }
    objectivePieces.values().forEach(pieces -> sum.add(pieces.value(builder)));
    return sum.build();
  }

  private static void addVariable(Model.Builder builder, Column column) {
    double lower = column.binary ? Math.max(0, column.lower) : column.lower;
    double upper = column.binary ? Math.min(1, column.upper) : column.upper;
    boolean integer = column.integer || column.binary;
    if (column.semiContinuous && integer) {
      builder.semiInteger(column.name, lower, upper);
    } else if (column.semiContinuous) {
      builder.semiContinuous(column.name, lower, upper);
    } else if (integer) {
      builder.integer(column.name, lower, upper);
    } else {
      builder.continuous(column.name, lower, upper);
    }
  }

  private static void addRow(Model.Builder builder, Row row) {
    Expression body = row.body.build(builder);
    if (row.function != null) {
      body = row.function.residual(builder, body);
    }
    Constraint constraint = finite(body).between(row.lower, row.upper);
    if (row.indicator == null) {
      builder.require(row.name, constraint);
    } else {
      Variable binary = builder.variable(row.indicator.index);
      builder.requireIf(row.name, binary, row.indicatorValue, constraint);
      if (row.isEquivalence) {
        builder.requireIf(
            row.name + "_else", binary, !row.indicatorValue, opposite(constraint, builder));
      }
    }
  }

  /** Returns where an inequality fails, and unless its body is whole also where it is tight. */
  private static Constraint opposite(Constraint row, Model.Builder builder) {
    if (Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
      throw new IllegalArgumentException("<-> needs an inequality with one side");
    }
    Expression body = row.body();
    boolean isWhole = body.isLinear();
    for (int k = 0; k < body.linearCount(); k++) {
      isWhole &=
          builder.variable(body.linearIndex(k)).isInteger()
              && Exact.isWhole(body.linearCoefficient(k));
    }
    if (isWhole) {
      return Double.isFinite(row.lower())
          ? body.atMost(Math.ceil(row.lower()) - 1)
          : body.atLeast(Math.floor(row.upper()) + 1);
    }
    return Double.isFinite(row.lower())
        ? AsWritten.body(row).atMost(AsWritten.row(row).lower())
        : AsWritten.body(row).atLeast(AsWritten.row(row).upper());
  }

  private static void addSet(Model.Builder builder, OrderedSet set) {
    List<Member> sorted = new ArrayList<>(set.members());
    sorted.sort(Comparator.comparingDouble(Member::weight));
    List<Variable> members = new ArrayList<>();
    for (int k = 0; k < sorted.size(); k++) {
      if (set.type() == 2 && k > 0 && sorted.get(k).weight() == sorted.get(k - 1).weight()) {
        throw new IllegalArgumentException(
            "the set " + set.name() + " has two equal weights, which leaves its order open");
      }
      members.add(builder.variable(sorted.get(k).column().index));
    }
    if (set.type() == 1) {
      builder.sos1(set.name(), members);
    } else {
      builder.sos2(set.name(), members);
    }
  }

  private static Expression finite(Expression expression) {
    if (!expression.isFinite()) {
      throw new IllegalArgumentException("a coefficient is infinite or overflows");
    }
    return expression;
  }
}
