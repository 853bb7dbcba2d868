package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.Interruption;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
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

/** Reads AMPL's .nl format, text or binary. */
public final class NlReader {
  private final NlHeader header;
  private final NlNames names;
  private final NlSegments segments;
  private final Tape tape;
  private final Model.Builder builder;
  private final NlExpressions expressions;

  /** How many of the objectives are taken. */
  private final int objectives;

  private NlReader(String name, NlInput input, NlHeader header, NlNames names, boolean takesAll) {
    names.check(header);
    objectives = takesAll ? header.objectives : Math.min(1, header.objectives);
    this.header = header;
    this.names = names;
    segments = new NlSegments(input, header, names);
    tape = segments.tape;
    builder = Model.builder(name);
    expressions = new NlExpressions(tape, builder, header.variables);
  }

  /**
   * Reads a model, with its variables and constraints in the file's order.
   *
   * @param takesAll whether to take all objectives, or only the first
   */
  public static Model read(String name, byte[] bytes, NlNames names, boolean takesAll) {
    if (bytes.length < 2 || (bytes[0] != 'b' && bytes[0] != 'z') || bytes[1] == 0) {
      Fields fields = new Fields(Decoding.text(bytes), "#");
      NlHeader header = new NlHeader(fields, bytes.length);
      return new NlReader(name, new TextInput(fields), header, names, takesAll).model();
    }
    int end = 0;
    for (int lines = 0; end < bytes.length && lines < NlHeader.LINES; end++) {
      lines += bytes[end] == '\n' ? 1 : 0;
    }
    String text = new String(bytes, 0, end, StandardCharsets.ISO_8859_1);
    NlHeader header = new NlHeader(new Fields(text, "#"), bytes.length);
    ByteBuffer body = ByteBuffer.wrap(bytes).position(end);
    body.order(header.bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return new NlReader(name, new BinaryInput(body, bytes[0] == 'z'), header, names, takesAll)
        .model();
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
    NlLogic logic = new NlLogic(tape, expressions, builder);
    for (int i = 0; i < header.logicalConstraints; i++) {
      expressions.enter(label(header.constraints + i));
      int root = Objects.requireNonNull(segments.logical.get(i)).root;
      logic.add(names.constraint(header.constraints + i), root);
    }
    addObjectives();
    for (Map.Entry<Double, List<Integer>> set : segments.sets.entrySet()) {
      addSet(set.getKey(), set.getValue());
    }
    return builder.build();
  }

  private void addObjectives() {
    expressions.enter("the objective");
    Objective[] all = new Objective[objectives];
    for (int i = 0; i < objectives; i++) {
      NlFunction function = Objects.requireNonNull(segments.objectives.get(i));
      Sense sense = segments.maximized.get(i) ? Sense.MAXIMIZE : Sense.MINIMIZE;
      Expression value = expressions.required(function);
      try {
        if (objectives == 1) {
          builder.optimize(sense, value);
          return;
        }
        all[i] =
            new Objective(
                names.objective(header.constraints + header.logicalConstraints + i, i),
                sense,
                value,
                (int) Math.rint(suffix("objpriority", i, 0)),
                suffix("objweight", i, 1),
                suffix("objabstol", i, 0),
                suffix("objreltol", i, 0));
        if (i + 1 == objectives) {
          builder.objectives(all);
        }
      } catch (IllegalArgumentException e) {
        throw tape.error(function.root, String.valueOf(e.getMessage()));
      }
    }
  }

  /** A file leaves the zeros of a suffix out, so the default is only for one that it lacks. */
  private double suffix(String name, int objective, double otherwise) {
    Map<Integer, Double> values = segments.objectiveSuffixes.get(name);
    return values == null ? otherwise : values.getOrDefault(objective, 0.0);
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
    for (int i = 0; i < objectives; i++) {
      markUses(Objects.requireNonNull(segments.objectives.get(i)), "the objective", users);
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
