package io.quadcut.internal.relax.lp;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.relax.lifted.Cone;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.separate.Lineariser;
import io.quadcut.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the model's cones in one LP by tangents. Where those fail, it lifts the cones' rows
 * after all.
 */
final class ConeTangents {
  /** A point that misses a cone by a smaller share of its size does so by the LP's own error. */
  private static final double LEAST_VIOLATION = 1e-9;

  /** A cone that is missed by less than this share of the worst miss can wait. */
  private static final double MINOR = 1e-3;

  private final LpRoot root;
  private final LiftedLp lp;
  private final Lineariser lineariser;
  private final List<Cone> cones;
  private boolean isLifted;

  ConeTangents(LpRoot root, LiftedLp lp) {
    this.root = root;
    this.lp = lp;
    lineariser = new Lineariser(lp);
    cones = root.cones.cones();
  }

  boolean isEmpty() {
    return cones.isEmpty();
  }

  /** Adds a tangent for each cone that the LP's point misses, and returns their number. */
  int separate() {
    List<Row> found = new ArrayList<>();
    double worst = 0;
    for (int k = 0; k < cones.size(); k++) {
      Row row = tangent(k, lp.point());
      if (row != null
          && row.violation(lp.point()) > LEAST_VIOLATION * Math.max(1, row.scale(lp.point()))) {
        found.add(row);
        worst = Math.max(worst, row.violation(lp.point()));
      }
    }
    int added = 0;
    for (Row row : found) {
      if (row.violation(lp.point()) >= MINOR * worst) {
        lp.addCut(row);
        added++;
      }
    }
    return added;
  }

  /** Adds the tangents at a solution, for the cones that the LP's point misses. */
  void support(double[] solution) {
    for (int k = 0; k < cones.size(); k++) {
      Row row = tangent(k, solution);
      if (row != null) {
        lp.addCut(row);
      }
    }
  }

  /**
   * Gives the LP the cones' rows, so that their products can be split. Returns false if it has
   * them.
   */
  boolean lift() {
    if (isLifted || cones.isEmpty() || root.proof != null) {
      return false;
    }
    isLifted = true;
    root.cones.rows().stream().forEach(r -> lp.require(root.problem.constraints().get(r)));
    return true;
  }

  /** Returns the k-th cone's tangent at some point, if the LP's point misses that cone. */
  private @Nullable Row tangent(int k, double[] point) {
    Cone cone = cones.get(k);
    if (!(cone.violation(lp.point()) > LEAST_VIOLATION)) {
      return null;
    }
    double[] slopes = cone.slopes(point);
    Constraint tangent = cone.tangent(slopes).atMost(0);
    Row row = lineariser.linearise(tangent.body(), 1, tangent.upper(), root.box, true);
    if (row == null || root.proof == null) {
      return row;
    }
    // Under a proof the cones are the last rows.
    int position = root.problem.constraints().size() - cones.size() + k;
    Derivation reason = Derivation.coneTangent(position, cone.p(), cone.q(), cone.sides(), slopes);
    return root.proof.admits(row, lineariser.derive(tangent, 1, root.box, reason)) ? row : null;
  }
}
