package io.quadcut.internal.relax.lp;

import io.quadcut.Status;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;

/**
 * Looks for a ray where the LP is unbounded, and names the variable at fault where nothing decides.
 */
final class Unboundedness {
  /** A node with a bound, whose point is no farther out than this, is open for other reasons. */
  private static final double FAR = 1e5;

  private final LpRoot root;
  private final SharedState shared;
  private final Rays rays;

  Unboundedness(LpRoot root) {
    this.root = root;
    shared = root.shared;
    rays = new Rays(shared.problem(), shared.deadline());
  }

  /** Ends the search if a ray leads from a solution toward the LP's far point. */
  void examine(Node node, double[] solution, double[] farPoint) {
    if (shared.options().lazyConstraints().isEmpty()
        && rays.exists(solution, farPoint, ray -> shared.user().confirmsRay(solution, ray))) {
      shared.deadline().stop(Status.UNBOUNDED);
      return;
    }
    int farthest = farthestUnbounded(solution);
    if (farthest >= 0 && Math.abs(solution[farthest]) > BranchingCandidates.OUTERMOST) {
      shared.status().leaveUnresolved(node.bound(), explain(node, root.extend(solution)));
    }
  }

  /** Says why a node is given up, with the user's unbounded variable that goes farthest, if any. */
  String explain(Node node, double[] point) {
    int farthest = farthestUnbounded(point);
    if (farthest < 0 || (Double.isFinite(node.bound()) && Math.abs(point[farthest]) <= FAR)) {
      return "the LP is too inaccurate to close a node; scale the model, or allow a larger gap";
    }
    Variable culprit = null;
    double largest = -1;
    for (Variable variable : root.shared.user().original().declaredVariables()) {
      Expression image = root.shared.user().translate(variable);
      boolean open =
          Double.isInfinite(variable.upper() - variable.lower())
              && (image == null
                  || !image.isLinear()
                  || !root.box.range(image.linearPart()).isFinite());
      double size = open ? Math.abs(image == null ? 0 : image.valueAt(point)) : -1;
      if (size > largest) {
        culprit = variable;
        largest = size;
      }
    }
    return culprit == null
        ? "a power, a quotient or another function grows too large to be bounded; scale the model, or narrow its variables' bounds"
        : "no bound is known for " + culprit.name() + "; give it one";
  }

  private int farthestUnbounded(double[] point) {
    int farthest = -1;
    for (int j = 0; j < shared.problem().size(); j++) {
      if (Double.isInfinite(root.box.width(j))
          && (farthest < 0 || Math.abs(point[j]) > Math.abs(point[farthest]))) {
        farthest = j;
      }
    }
    return farthest;
  }
}
