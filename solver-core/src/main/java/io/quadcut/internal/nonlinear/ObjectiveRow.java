package io.quadcut.internal.nonlinear;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.stream.Stream;

/**
 * Finds the equation that only defines the objective: a t + g(x) = b, where the objective is a
 * multiple of t, which is free and in nothing else. An error in g then moves the objective and
 * excludes no point, so the equation can pay for rounding as an inequality does.
 */
final class ObjectiveRow {
  private final Graph graph;
  private int variable = Quadratic.NONE;

  /** 1 if t is wanted small, and -1 if large. */
  private int direction;

  private final int[] uses;

  ObjectiveRow(Model user, AsWritten written) {
    graph = written.graph();
    uses = new int[graph.size()];
    Node objective = graph.node(written.objective());
    if (objective.kind() != Kind.TERMS
        || objective.terms().size() != 1
        || !objective.terms().isLinear()) {
      return;
    }
    Variable t = user.variable(objective.terms().left(0));
    Stream.concat(written.constraints().stream(), written.indicators().stream())
        .forEach(row -> uses[row.node()]++);
    int occurrences = 0;
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      for (int k = 0; k < node.arity(); k++) {
        uses[graph.argument(i, k)]++;
      }
    }
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
        Watch.step(1);
        occurrences +=
            node.terms().left(k) == t.index() || node.terms().right(k) == t.index() ? uses[i] : 0;
      }
    }
    if (occurrences == 1
        && !t.isInteger()
        && t.lower() == Double.NEGATIVE_INFINITY
        && t.upper() == Double.POSITIVE_INFINITY
        && user.semiContinuous().stream().noneMatch(semi -> semi.variable().equals(t))
        && user.specialOrderedSets().stream().noneMatch(set -> set.members().contains(t))) {
      variable = t.index();
      direction = user.sense().sign() * (int) Math.signum(objective.terms().coefficient(0));
    }
  }

  /** Returns 1 if an equation's body defines t and is wanted small, -1 if large, and else 0. */
  int push(int root) {
    return -direction * (int) Math.signum(slope(root));
  }

  /** Returns the coefficient of t in a row's body, or 0 if the row does not define t. */
  double slope(int root) {
    Node node = graph.node(root);
    if (variable == Quadratic.NONE || uses[root] != 1) {
      return 0;
    }
    double slope = coefficient(node);
    for (int k = 0; node.kind() == Kind.SUM && k < node.arity(); k++) {
      slope += node.number(k) * coefficient(graph.node(graph.argument(root, k)));
    }
    return slope;
  }

  private double coefficient(Node node) {
    for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
      if (node.terms().left(k) == variable && node.terms().right(k) == Quadratic.NONE) {
        return node.terms().coefficient(k);
      }
    }
    return 0;
  }
}
