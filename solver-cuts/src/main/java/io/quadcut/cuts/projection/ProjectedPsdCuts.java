package io.quadcut.cuts.projection;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.lifted.Univariates;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The convex quadratic cut that projects RLT+PSD (Section 4.3): the objective is at least its
 * {@link ConvexMinorant}. The cut is computed once, at the root, and enters the LP by tangents, the
 * first at its own minimiser. That one row brings the LP close to the semidefinite bound.
 */
public final class ProjectedPsdCuts implements LpCutGenerator {
  /** Beyond this order the budget buys too few iterations to beat RLT. */
  private static final int LARGEST_ORDER = 16;

  /** About a hundredth of a second. */
  private static final long BUDGET = 10_000_000;

  private final int largestOrder;
  private final long budget;
  private boolean tried;
  private @Nullable ConvexMinorant minorant;

  /** Makes the generator for a search. */
  public ProjectedPsdCuts() {
    this(LARGEST_ORDER, BUDGET);
  }

  /** Makes one for up to so many variables in products, with a budget of multiplications. */
  public ProjectedPsdCuts(int largestOrder, long budget) {
    this.largestOrder = largestOrder;
    this.budget = budget;
  }

  @Override
  public String name() {
    return "projected-psd";
  }

  @Override
  public String description() {
    return "tangents of the convex quadratic cut that projects RLT+PSD";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    Expression objective = node.model().objective();
    if (!tried && violatesPsd(node, cuts)) {
      tried = true;
      minorant =
          ConvexMinorant.of(
                  node.model(),
                  node::bounds,
                  largestOrder,
                  budget,
                  () -> node.remainingTime().isZero())
              .orElse(null);
      if (minorant != null) {
        cuts.charge(minorant.work());
        cuts.addLocal(objective.atLeast(minorant.tangentAt(minorant.minimiser())));
      }
    }
    if (minorant != null) {
      double[] point = new double[minorant.minimiser().length];
      for (Variable variable : node.model().variables()) {
        point[variable.index()] = node.value(variable);
      }
      cuts.addLocal(objective.atLeast(minorant.tangentAt(point)));
    }
  }

  /** Until the LP point violates PSD in more than single squares, the LP bound is as good. */
  private static boolean violatesPsd(Relaxation node, CutSink cuts) {
    Univariates univariates = new Univariates(new LiftedPoint(node));
    univariates.addDeficits();
    cuts.charge(univariates.work());
    return !univariates.worst(1).isEmpty();
  }
}
