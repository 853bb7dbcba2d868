package io.quadcut.internal.node;

import io.quadcut.internal.heuristic.NodeRelaxation;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.ProductErrors;
import io.quadcut.internal.relaxation.Tangents;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.tree.Context;
import org.jspecify.annotations.Nullable;

/** Lends a worker's LP to a dive, between the end of one node and the start of the next. */
final class DiveRelaxation implements NodeRelaxation {
  private final Context context;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final Box node;
  private long work;

  /** Takes the box in which the worker keeps its present node. */
  DiveRelaxation(Context context, LiftedLp lp, ProductErrors errors, Box node) {
    this.context = context;
    this.lp = lp;
    this.errors = errors;
    this.node = node;
  }

  @Override
  public double @Nullable [] solve(double[] lower, double[] upper) {
    Box box = node.copy();
    System.arraycopy(lower, 0, box.lower(), 0, lower.length);
    System.arraycopy(upper, 0, box.upper(), 0, upper.length);
    long before = lp.work();
    double cutoff = context.primal().cutoff();
    lp.load(box);
    boolean open = LiftedLp.hasPoint(lp.solveFully(cutoff)) && lp.bound() < cutoff;
    work += lp.work() - before;
    if (!open) {
      return null;
    }
    errors.measure();
    Tangents.separate(lp, errors);
    lp.age();
    return lp.point();
  }

  @Override
  public long work() {
    return work;
  }
}
