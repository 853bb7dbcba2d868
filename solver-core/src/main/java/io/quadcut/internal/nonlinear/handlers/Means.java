package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.function.Exp;
import io.quadcut.function.Power;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.PositiveSum;
import java.util.List;

/**
 * Finds log-sum-exp and p-norms. Each is a concave function of a convex sum, and yet convex, so one
 * operation at a time would have to branch. As a whole each is a sum of convex rows. The 2-norm is
 * left to the cones.
 */
final class Means implements Handler {
  @Override
  public String name() {
    return "log-sum-exp and norms";
  }

  @Override
  public int apply(Structure structure) {
    Graph graph = structure.written().graph();
    Enclosures ranges = null;
    for (int i = 0; i < graph.size(); i++) {
      List<PositiveSum.Term> terms = PositiveSum.underLogarithm(graph, i);
      double p = graph.node(i).isConstant() ? Double.NaN : PositiveSum.normOrder(graph, i);
      if (!terms.isEmpty()) {
        structure.means.put(i, new Structure.Mean(new Exp(), terms));
        structure.harmless.set(i);
      } else if (!Double.isNaN(p) && p != 2) {
        ranges = ranges == null ? structure.rangesByBounds() : ranges;
        addNorm(structure, i, p, ranges);
      }
    }
    return structure.means.size();
  }

  private static void addNorm(Structure structure, int root, double p, Enclosures ranges) {
    Graph graph = structure.written().graph();
    List<PositiveSum.Term> terms = PositiveSum.ofPowers(graph, graph.argument(root, 0), p);
    if (p % 2 != 0
        && terms.stream()
            .anyMatch(term -> !term.isConstant() && ranges.ofNode(term.argument()).lower() < 0)) {
      return;
    }
    structure.means.put(root, new Structure.Mean(new Power(p), terms));
    structure.harmless.set(root);
    for (int i : graph.below(root)) {
      if (PositiveSum.exponent(graph.node(i)) == p
          && ranges.ofNode(graph.argument(i, 0)).lower() >= 0) {
        structure.harmless.set(i);
      }
    }
  }
}
