package io.quadcut.internal.relax.lp;

import io.quadcut.Status;
import io.quadcut.internal.search.task.Task;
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
  private final Task task;
  private final Rays rays;

  Unboundedness(LpRoot root) {
    this.root = root;
    task = root.task;
    rays = new Rays(task.problem(), task.deadline());
  }

  /** Ends the search if a ray leads from a solution toward the LP's far point. */
  void examine(Node node, double[] solution, double[] farPoint) {
    if (task.options().lazyConstraints().isEmpty()
        && rays.exists(solution, farPoint, ray -> task.user().confirmsRay(solution, ray))) {
      task.epochs()
          .inTurn(
              () -> {
                task.deadline().stop(Status.UNBOUNDED);
                return true;
              });
      return;
    }
    int farthest = farthestUnbounded(solution);
    if (farthest >= 0 && Math.abs(solution[farthest]) > BranchingCandidates.OUTERMOST) {
      task.leaveUnresolved(node, explain(node, root.extend(solution)));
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
    for (Variable variable : root.task.user().original().declaredVariables()) {
      Expression image = root.task.user().translate(variable);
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
    for (int j = 0; j < task.problem().size(); j++) {
      if (Double.isInfinite(root.box.width(j))
          && (farthest < 0 || Math.abs(point[j]) > Math.abs(point[farthest]))) {
        farthest = j;
      }
    }
    return farthest;
  }
}
