package io.quadcut.cuts.disjunctive;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.lifted.Univariates;
import io.quadcut.lifted.Univariates.Univariate;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The disjunction form &le; below or form &ge; above, which every feasible point satisfies.
 *
 * @param form the form
 * @param below the upper end of the first term
 * @param above the lower end of the second, which is the same unless the form is an integer
 * @param score how far the LP point is from both terms, with all ranges scaled to 1
 */
record Split(LinearForm form, double below, double above, double score)
    implements Comparable<Split> {
  /** An integer nearer to a whole number gives a shallow cut. */
  private static final double LEAST_FRACTION = 1e-3;

  /** The share of the way to the middle of the range by which a split is moved. */
  private static final double TOWARD_MIDDLE = 0.6;

  @Override
  public int compareTo(Split other) {
    return Double.compare(other.score, score);
  }

  /**
   * Returns the splits to try in turn. One at the LP point always cuts it off, but not deeply if
   * the point is near an end of the range. So every other round first tries one nearer to the
   * middle.
   */
  List<Split> trials(Interval range, int round) {
    if (below < above || !range.isFinite() || round % 2 == 1) {
      return List.of(this);
    }
    double moved = below + TOWARD_MIDDLE * ((range.lower() + range.upper()) / 2 - below);
    return List.of(new Split(form, moved, moved, score), this);
  }

  /** Returns the best splits at the LP point: of variables, and of eigenvectors of X - xx'. */
  static List<Split> choose(Relaxation node, LiftedPoint point, int limit, CutSink cuts) {
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < point.size(); i++) {
      if (!point.isFixed(i)) {
        addVariable(point, i, splits);
      }
    }
    Univariates univariates = new Univariates(point);
    univariates.addExcesses(node.model());
    cuts.charge(univariates.work());
    for (Univariate univariate : univariates.worst(limit / 2)) {
      if (univariate.form().linearCount() > 1) {
        splits.add(new Split(univariate.form(), 0, 0, univariate.error()));
      }
    }
    Collections.sort(splits);
    return splits.subList(0, Math.min(limit, splits.size()));
  }

  private static void addVariable(LiftedPoint point, int i, List<Split> splits) {
    Variable variable = point.variable(i);
    double error = 0;
    for (Variable partner : point.partners(i)) {
      double residual = point.scaledResidual(i, partner.index());
      error = Math.max(error, partner.index() == i ? residual : Math.abs(residual));
    }
    double value = point.value(i);
    if (variable.isInteger()) {
      double fraction = Math.abs(value - Math.rint(value));
      if (fraction > LEAST_FRACTION || error > Univariates.LEAST_ERROR) {
        double below = Math.floor(value + LEAST_FRACTION);
        below -= below + LEAST_FRACTION > point.upper(i) ? 1 : 0;
        splits.add(new Split(variable, below, below + 1, Math.max(error, fraction / 2)));
      }
    } else if (error > Univariates.LEAST_ERROR) {
      splits.add(new Split(variable, value, value, error));
    }
  }
}
