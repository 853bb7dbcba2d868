package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Interruption;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads AMPL's .nl format, text or binary. Of several objectives it takes the first. */
public final class NlReader {
  private final NlHeader header;
  private final NlNames names;
  private final NlSegments segments;
  private final Tape tape;
  private final Model.Builder builder;
  private final NlExpressions expressions;

  private NlReader(String name, NlInput input, NlHeader header, NlNames names) {
    names.check(header);
    this.header = header;
    this.names = names;
    segments = new NlSegments(input, header, names);
    tape = segments.tape;
    builder = Model.builder(name);
    expressions = new NlExpressions(tape, builder, header.variables);
  }

  /** Reads a model, with its variables and constraints in the file's order. */
  public static Model read(String name, byte[] bytes, NlNames names) {
    if (bytes.length < 2 || bytes[0] != 'b' || bytes[1] == 0) {
      Fields fields = new Fields(Decoding.text(bytes), "#");
      NlHeader header = new NlHeader(fields, bytes.length);
      return new NlReader(name, new TextInput(fields), header, names).model();
    }
    int end = 0;
    for (int lines = 0; end < bytes.length && lines < NlHeader.LINES; end++) {
      lines += bytes[end] == '\n' ? 1 : 0;
    }
    String text = new String(bytes, 0, end, StandardCharsets.ISO_8859_1);
    NlHeader header = new NlHeader(new Fields(text, "#"), bytes.length);
    ByteBuffer body = ByteBuffer.wrap(bytes).position(end);
    body.order(header.bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return new NlReader(name, new BinaryInput(body), header, names).model();
  }

  private Model model() {
    addVariables();
    addDefinedVariables();
    for (int i = 0; i < header.constraints; i++) {
      Interruption.check(i);
      NlFunction body = Objects.requireNonNull(segments.constraints.get(i));
      Interval sides = segments.sides.get(i);
      expressions.enter(label(i));
      Integer partner = segments.complements.get(i);
      Expression value =
          partner == null
              ? expressions.required(body)
              : residual(expressions.required(body), builder.variable(partner));
      builder.require(names.constraint(i), value.between(sides.lower(), sides.upper()));
    }
    for (int i = 0; i < header.logicalConstraints; i++) {
      expressions.enter(label(header.constraints + i));
      int root = Objects.requireNonNull(segments.logical.get(i)).root;
      addIndicator(names.constraint(header.constraints + i), root);
    }
    NlFunction objective = segments.objectives.get(0);
    if (objective != null) {
      expressions.enter("the objective");
      builder.optimize(
          segments.maximize ? Sense.MAXIMIZE : Sense.MINIMIZE, expressions.required(objective));
    }
    for (Map.Entry<Double, List<Integer>> set : segments.sets.entrySet()) {
      addSet(set.getKey(), set.getValue());
    }
    return builder.build();
  }

  /**
   * Returns what is 0 exactly if F is, or is positive with x on its lower bound, or negative with x
   * on its upper.
   */
  private Expression residual(Expression f, Variable x) {
    Expression below = Double.isFinite(x.upper()) ? builder.max(x.minus(x.upper()), f) : f;
    return Double.isFinite(x.lower()) ? builder.min(x.minus(x.lower()), below) : below;
  }

  private String label(int constraint) {
    return "constraint " + names.constraint(constraint);
  }

  private void addVariables() {
    for (int j = 0; j < header.variables; j++) {
      Interruption.check(j);
      Interval bounds = segments.bounds.get(j);
      if (header.isBinary(j)) {
        builder.integer(
            names.variable(j), Math.max(0, bounds.lower()), Math.min(1, bounds.upper()));
      } else if (header.isInteger(j)) {
        builder.integer(names.variable(j), bounds.lower(), bounds.upper());
      } else {
        builder.continuous(names.variable(j), bounds.lower(), bounds.upper());
      }
    }
    for (Map.Entry<Integer, Double> start : segments.start.entrySet()) {
      builder.start(builder.variable(start.getKey()), start.getValue());
    }
    for (Map.Entry<Integer, Integer> priority : segments.priorities.entrySet()) {
      builder.priority(builder.variable(priority.getKey()), priority.getValue());
    }
  }

  /** Builds the defined variables that the model uses, each in the name of its first user. */
  private void addDefinedVariables() {
    if (segments.defined.isEmpty()) {
      return;
    }
    Map<Integer, String> users = new HashMap<>();
    for (int i = 0; i < header.constraints + header.logicalConstraints; i++) {
      NlFunction function =
          i < header.constraints
              ? segments.constraints.get(i)
              : segments.logical.get(i - header.constraints);
      markUses(Objects.requireNonNull(function), label(i), users);
    }
    NlFunction objective = segments.objectives.get(0);
    if (objective != null) {
      markUses(objective, "the objective", users);
    }
    for (Map.Entry<Integer, NlFunction> entry : segments.defined.entrySet()) {
      String user = users.get(entry.getKey());
      if (user != null) {
        expressions.enter(user);
        expressions.define(entry.getKey(), entry.getValue());
      }
    }
  }

  private void markUses(NlFunction root, String user, Map<Integer, String> users) {
    Deque<NlFunction> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      NlFunction function = open.pop();
      List<Integer> used = new ArrayList<>();
      for (int index : function.indices) {
        used.add(index);
      }
      for (int node = function.root; node < tape.end(function.root); node++) {
        if (tape.operator(node) == Operator.VARIABLE) {
          used.add((int) tape.value(node));
        }
      }
      for (Integer index : used) {
        NlFunction definition = segments.defined.get(index);
        if (definition != null && users.putIfAbsent(index, user) == null) {
          open.push(definition);
        }
      }
    }
  }

  /** Adds b = 1 ==> comparison [else comparison], or its equivalent b != 1 or comparison. */
  private void addIndicator(String name, int root) {
    Operator operator = tape.operator(root);
    if (operator != Operator.IMPLIES && operator != Operator.OR) {
      throw notAnIndicator(root);
    }
    int test = root + 1;
    boolean equal = tape.operator(test) == Operator.EQUAL_TO;
    if (!equal && tape.operator(test) != Operator.NOT_EQUAL_TO) {
      throw notAnIndicator(test);
    }
    Expression difference =
        expressions.written(test + 1).minus(expressions.written(tape.second(test)));
    if (!difference.isLinear() || difference.linearCount() != 1) {
      throw notAnIndicator(test);
    }
    double tested = -difference.constant() / difference.linearCoefficient(0);
    if (tested != 0 && tested != 1) {
      throw notAnIndicator(test);
    }
    Variable binary = builder.variable(difference.linearIndex(0));
    boolean valueWhereTrue = equal == (tested == 1);
    int then = tape.second(root);
    addImplied(name, binary, valueWhereTrue == (operator == Operator.IMPLIES), then);
    if (operator == Operator.IMPLIES) {
      addImplied(name, binary, !valueWhereTrue, tape.end(then));
    }
  }

  /** Adds each comparison of a conjunction. A nonzero number is true. */
  private void addImplied(String name, Variable binary, boolean value, int root) {
    for (int node = root; node < tape.end(root); ) {
      Operator operator = tape.operator(node);
      if (operator == Operator.AND
          || operator == Operator.FORALL
          || (operator == Operator.NUMBER && tape.value(node) != 0)) {
        node++;
        continue;
      }
      try {
        builder.requireIf(name, binary, value, comparison(node));
      } catch (IllegalArgumentException e) {
        throw expressions.error(node, String.valueOf(e.getMessage()));
      }
      node = tape.end(node);
    }
  }

  private Constraint comparison(int node) {
    return switch (tape.operator(node)) {
      case AT_MOST -> expressions.written(node + 1).atMost(expressions.written(tape.second(node)));
      case AT_LEAST ->
          expressions.written(node + 1).atLeast(expressions.written(tape.second(node)));
      case EQUAL_TO ->
          expressions.written(node + 1).equalTo(expressions.written(tape.second(node)));
      default -> throw notAnIndicator(node);
    };
  }

  private FormatException notAnIndicator(int node) {
    return expressions.error(
        node,
        tape.operator(node).refusal()
            + " here; a logical constraint must be an indicator, such as b = 1 ==> x <= 5");
  }

  private void addSet(double number, List<Integer> indices) {
    indices.sort(Comparator.comparingDouble(index -> segments.weights.getOrDefault(index, 0.0)));
    List<Variable> members = indices.stream().distinct().map(builder::variable).toList();
    if (number > 0) {
      builder.sos1("sos" + (long) number, members);
    } else {
      builder.sos2("sos" + (long) number, members);
    }
  }
}
