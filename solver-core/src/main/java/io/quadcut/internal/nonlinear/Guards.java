package io.quadcut.internal.nonlinear;

import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Says where each node of a graph is evaluated, since its domain binds only there. A guard is a
 * condition on the point. Those that are asked for become binary variables.
 */
final class Guards {
  static final int ALWAYS = 0;
  static final int NEVER = -1;

  private final Graph graph;
  private final int[] ofNode;

  /** Each comes after those that it is made of. */
  private final List<Guard> guards = new ArrayList<>(List.of(new Either(ALWAYS, ALWAYS)));

  private final Map<Guard, Integer> numbers = new HashMap<>();
  private final Map<Integer, Variable> variables = new HashMap<>();

  private sealed interface Guard permits Branch, Switch, Either {}

  /** Holds where another guard does and a node, which is 0 or 1, has a value. */
  private record Branch(int outer, int condition, boolean value) implements Guard {}

  /** Holds where a binary variable has a value. */
  private record Switch(int binary, boolean value) implements Guard {}

  private record Either(int first, int second) implements Guard {}

  Guards(Graph graph) {
    this.graph = graph;
    ofNode = new int[graph.size()];
    Arrays.fill(ofNode, NEVER);
  }

  void evaluate(int root) {
    join(root, ALWAYS);
  }

  void evaluateIf(int root, int binary, boolean value) {
    join(root, number(new Switch(binary, value)));
  }

  /** Passes the guards from the roots down. */
  void spread(Evaluation constants) {
    for (int i = graph.size() - 1; i >= 0; i--) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      for (int k = 0; ofNode[i] != NEVER && !node.isConstant() && k < node.arity(); k++) {
        int first = graph.argument(i, 0);
        if (node.kind() != Kind.IF || k == 0) {
          join(graph.argument(i, k), ofNode[i]);
        } else if (!graph.node(first).isConstant()) {
          join(graph.argument(i, k), number(new Branch(ofNode[i], first, k == 1)));
        } else if ((constants.value(first).value() != 0) == (k == 1)) {
          join(graph.argument(i, k), ofNode[i]);
        }
      }
    }
  }

  int of(int node) {
    return ofNode[node];
  }

  /** Returns what is 1 where a guard holds, and else 0. */
  LinearForm indicator(int guard, Supplier<Variable> newBinary) {
    return guard == ALWAYS
        ? Expression.of(1)
        : variables.computeIfAbsent(guard, key -> newBinary.get());
  }

  /** Adds the rows that tie the indicators to the conditions. */
  void state(
      Model.Builder builder, Supplier<Variable> newBinary, IntFunction<Expression> conditions) {
    for (int g = guards.size() - 1; g > ALWAYS; g--) {
      Variable on = variables.get(g);
      if (on == null) {
        continue;
      }
      Guard guard = guards.get(g);
      if (guard instanceof Switch own) {
        builder.require(on.name(), on.equalTo(literal(builder.variable(own.binary), own.value)));
      } else if (guard instanceof Branch own) {
        Expression holds = literal(conditions.apply(own.condition), own.value);
        stateBoth(builder, on.name(), on, indicator(own.outer, newBinary), holds);
      } else if (guard instanceof Either own) {
        stateBoth(
            builder,
            on.name(),
            literal(on, false),
            literal(indicator(own.first, newBinary), false),
            literal(indicator(own.second, newBinary), false));
      }
    }
  }

  /** Sets the indicators in a point. */
  void complete(double[] point, Supplier<Evaluation> values) {
    if (variables.isEmpty()) {
      return;
    }
    Evaluation at = values.get();
    boolean[] holds = new boolean[guards.size()];
    holds[ALWAYS] = true;
    for (int g = ALWAYS + 1; g < holds.length; g++) {
      Guard guard = guards.get(g);
      if (guard instanceof Switch own) {
        holds[g] = (point[own.binary] > 0.5) == own.value;
      } else if (guard instanceof Branch own) {
        holds[g] = holds[own.outer] && (at.value(own.condition).value() != 0) == own.value;
      } else if (guard instanceof Either own) {
        holds[g] = holds[own.first] || holds[own.second];
      }
    }
    variables.forEach((g, variable) -> point[variable.index()] = holds[g] ? 1 : 0);
  }

  private static void stateBoth(
      Model.Builder builder, String name, Expression both, Expression a, Expression b) {
    if (a.isConstant() && a.constant() == 1) {
      builder.require(name, both.equalTo(b));
      return;
    }
    builder.require(name, both.atMost(a));
    builder.require(name, both.atMost(b));
    builder.require(name, new Sum().add(a).add(b).add(-1, both).build().atMost(1));
  }

  private static Expression literal(Expression truth, boolean value) {
    return value ? truth : truth.negate().plus(1);
  }

  private void join(int node, int guard) {
    int known = ofNode[node];
    if (known == NEVER || known == guard || guard == ALWAYS) {
      ofNode[node] = guard;
    } else if (known != ALWAYS) {
      ofNode[node] =
          guards.get(known) instanceof Branch a
                  && guards.get(guard).equals(new Branch(a.outer, a.condition, !a.value))
              ? a.outer
              : number(new Either(Math.min(known, guard), Math.max(known, guard)));
    }
  }

  private int number(Guard guard) {
    return numbers.computeIfAbsent(
        guard,
        key -> {
          guards.add(key);
          return guards.size() - 1;
        });
  }
}
