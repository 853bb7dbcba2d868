package io.quadcut.internal.proof;

import io.quadcut.Statistic;
import io.quadcut.internal.nonlinear.squares.Cholesky;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.sdp.admm.Iterate;
import io.quadcut.internal.relax.sdp.admm.SdpDual;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.relax.sdp.admm.TerminationCriterion;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Bounds the nodes of a proof with the semidefinite relaxation, for a model without rows. */
final class SdpProofs {
  /** The length of the longest row of a factor, once it is made whole. The checker allows 2^30. */
  private static final int FACTOR_BITS = 29;

  /**
   * The least further shift of the diagonal, against its largest entry, and how often it grows a
   * hundredfold.
   */
  private static final double LEAST_SHIFT = 1e-11;

  private static final int SHIFTS = 4;

  private final ProofLog log;
  private final Goal goal;
  private final Target target;
  private final SdpModel sdp;
  private final Supplier<Bounder> lp;
  private final Task task;
  private final Statistics.Line line;

  /** Takes the bounder for the subtrees in which the semidefinite bound gains nothing. */
  SdpProofs(ProofLog log, Goal goal, Target target, SdpModel sdp, Supplier<Bounder> lp, Task task) {
    this.log = log;
    this.goal = goal;
    this.target = target;
    this.sdp = sdp;
    this.lp = lp;
    this.task = task;
    line = task.statistics().line(Statistic.Kind.RELAXATION, "semidefinite");
  }

  Bounder cold() {
    return isRoot -> bound(isRoot, null, 0);
  }

  /** Counts as futile the nodes of the path whose gap no split can remove. */
  private Bounder.@Nullable Open bound(boolean isRoot, @Nullable Iterate parent, int futile) {
    Box box = log.ranges.box();
    SdpRelaxation relaxation = new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), parent);
    TerminationCriterion criterion = new TerminationCriterion(isRoot);
    do {
      long start = System.nanoTime();
      relaxation.aimAt(target.cutoff());
      relaxation.advance(task.deadline());
      line.called(start);
      task.reporter().tick();
    } while (criterion.goesOn(relaxation, target.cutoff()) && !task.deadline().isOver());
    Combination duals = combination(relaxation.dual(), box);
    if (relaxation.bound() >= goal.level() && goal.closes(duals)) {
      return null;
    }
    Split split = relaxation.branching(box.lower(), box.upper(), null);
    int count = futile + (relaxation.isBeyondBranching(target.cutoff()) ? 1 : 0);
    if (split == null || (count > 1 && split.below() == split.above())) {
      return lp.get().bound(false);
    }
    Iterate iterate = relaxation.iterate();
    return new Bounder.Open(
        split, split.upSize() < split.downSize(), duals, root -> bound(root, iterate, count));
  }

  private Combination combination(SdpDual dual, Box box) {
    Combination sum = new Combination();
    List<Enclosure> forms = new ArrayList<>(List.of(Enclosure.line(0, 0, 1)));
    for (int j : dual.variables()) {
      double slope = 2 / box.width(j);
      Enclosure form =
          MatrixItem.within(
              Enclosure.line(slope, j + 1, -slope * (box.lower()[j] + box.upper()[j]) / 2), log);
      if (form == null) {
        return sum;
      }
      forms.add(form);
    }
    for (SdpDual.Secant secant : dual.secants()) {
      sum.add(
          secant.weight(),
          new Item.WholeSecant(Enclosure.line(1, secant.variable() + 1, -secant.below())));
    }
    int[][] factor = new int[forms.size()][];
    double unit = factorise(dual.slack(), factor);
    return sum.add(
        1,
        new MatrixItem(
            forms, dual.cliques(), dual.weights(), unit, unit == 0 ? new int[0][] : factor));
  }

  /**
   * Writes a matrix, but for its constant's own entry, as a unit times L L' for a whole L, and
   * returns the unit; or 0 if that fails. The constant is last in the matrix and first in L.
   */
  private static double factorise(double[][] matrix, int[][] whole) {
    int last = matrix.length - 1;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < last; i++) {
      largest = Math.max(largest, matrix[i][i]);
    }
    for (int attempt = 0; attempt < SHIFTS && last > 0; attempt++) {
      DMatrixRMaj factor = new DMatrixRMaj(matrix);
      for (int i = 0; i < last; i++) {
        factor.add(i, i, LEAST_SHIFT * Math.pow(100, attempt) * largest);
      }
      factor.set(last, last, Double.MAX_VALUE); // Its pivot is the bound, and is not used.
      if (Cholesky.factor(factor)) {
        factor.set(last, last, 0);
        return round(factor, whole);
      }
    }
    return 0;
  }

  private static double round(DMatrixRMaj factor, int[][] whole) {
    double longest = 0;
    for (int i = 0; i < whole.length; i++) {
      double squares = 0;
      for (int k = 0; k <= i; k++) {
        squares += factor.get(i, k) * factor.get(i, k);
      }
      longest = Math.max(longest, Math.sqrt(squares));
    }
    double step = Math.scalb(1.0, Math.getExponent(longest) + 1 - FACTOR_BITS);
    for (int i = 0; i < whole.length; i++) {
      int[] row = new int[i + 1];
      for (int k = 0; k <= i; k++) {
        row[k] = (int) Math.rint(factor.get(i, k) / step);
      }
      whole[(i + 1) % whole.length] = row;
    }
    return Double.isFinite(step * step) ? step * step : 0;
  }
}
