package io.quadcut.internal.expression.written;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.model.AsWritten;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Finds the nodes whose domains a model requires although its constraints do not evaluate them. */
public final class UnusedDomains {
  private static final int NONE = -1;

  private final Graph graph;

  /** For each node, one at or below it that lacks a value somewhere. */
  private final int[] partial;

  /** The nodes that are evaluated at every point. */
  private final BitSet covered = new BitSet();

  /** A node that must have a value, and one at or below it for which that says something. */
  public record Domain(int node, int cause) {}

  private UnusedDomains(Graph graph) {
    this.graph = graph;
    partial = new int[graph.size()];
    for (int i = 0; i < partial.length; i++) {
      partial[i] = isPartial(i) ? i : NONE;
      for (int k = 0; k < graph.node(i).arity() && partial[i] == NONE; k++) {
        partial[i] = partial[graph.argument(i, k)];
      }
    }
  }

  /** Returns what a model requires beyond its constraints, and perhaps beyond its objective. */
  public static List<Domain> of(AsWritten written, boolean keepsObjective) {
    UnusedDomains search = new UnusedDomains(written.graph());
    written.constraints().forEach(row -> search.cover(row.node()));
    if (keepsObjective) {
      search.cover(written.objective());
    }
    List<Domain> domains = new ArrayList<>();
    for (int node : written.required()) {
      search.add(node, domains);
    }
    search.add(written.objective(), domains);
    return domains;
  }

  private void add(int node, List<Domain> domains) {
    int cause = cover(node);
    if (cause != NONE) {
      domains.add(new Domain(node, cause));
    }
  }

  /** Marks what a root always evaluates, and returns a node whose domain that adds, if any. */
  private int cover(int root) {
    int cause = NONE;
    Deque<Integer> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      int i = open.pop();
      if (covered.get(i)) {
        continue;
      }
      covered.set(i);
      cause = cause == NONE && isPartial(i) ? i : cause;
      for (int k = 0; k < graph.node(i).arity(); k++) {
        int argument = graph.argument(i, k);
        if (k == 0 || graph.node(i).kind() != Node.Kind.IF) {
          open.push(argument);
        } else if (cause == NONE && !covered.get(argument)) {
          cause = partial[argument];
        }
      }
    }
    return cause;
  }

  private boolean isPartial(int i) {
    return graph.node(i).isPartial() && !graph.node(i).isConstant();
  }
}
