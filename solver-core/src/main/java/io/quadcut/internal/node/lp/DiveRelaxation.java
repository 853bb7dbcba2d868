package io.quadcut.internal.node.lp;

import io.quadcut.internal.heuristic.NodeRelaxation;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.ProductErrors;
import io.quadcut.internal.relaxation.Tangents;
import io.quadcut.internal.state.SharedState;
import io.quadcut.internal.tree.Domain;
import org.jspecify.annotations.Nullable;

/** Lends a worker's LP to a dive, between the end of one node and the start of the next. */
final class DiveRelaxation implements NodeRelaxation {
  private final SharedState shared;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final ConeTangents cones;
  private final Domain domain;
  private long work;

  /** Takes the domain in which the worker keeps its present node. */
  DiveRelaxation(
      SharedState shared, LiftedLp lp, ProductErrors errors, ConeTangents cones, Domain domain) {
    this.cones = cones;
    this.shared = shared;
    this.lp = lp;
    this.errors = errors;
    this.domain = domain;
  }

  @Override
  public double @Nullable [] solve(double[] lower, double[] upper) {
    int mark = domain.mark();
    domain.intersect(lower, upper);
    long before = lp.work();
    double cutoff = shared.incumbent().cutoff();
    lp.load(domain);
    domain.undo(mark);
    boolean open = LiftedLp.hasPoint(lp.solveFully(cutoff)) && lp.bound() < cutoff;
    work += lp.work() - before;
    if (!open) {
      return null;
    }
    errors.measure();
    Tangents.separate(lp, errors);
    cones.separate();
    lp.age();
    return lp.point();
  }

  @Override
  public long work() {
    return work;
  }
}
