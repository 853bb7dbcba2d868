package io.quadcut.internal.relax.lp;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.primal.NodeRelaxation;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.search.task.Task;
import org.jspecify.annotations.Nullable;

/** Lends a worker's LP to a dive, between the end of one node and the start of the next. */
final class DiveRelaxation implements NodeRelaxation {
  private final Task task;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final ConeTangents cones;
  private final Domain domain;
  private long work;

  /** Takes the domain in which the worker keeps its present node. */
  DiveRelaxation(Task task, LiftedLp lp, ProductErrors errors, ConeTangents cones, Domain domain) {
    this.cones = cones;
    this.task = task;
    this.lp = lp;
    this.errors = errors;
    this.domain = domain;
  }

  @Override
  public double @Nullable [] solve(double[] lower, double[] upper) {
    int mark = domain.mark();
    domain.intersect(lower, upper, Reason.of(Reason.Kind.BRANCHING));
    long before = lp.work();
    double cutoff = task.incumbent().cutoff();
    lp.load(domain);
    domain.undo(mark);
    boolean open = LiftedLp.hasPoint(lp.solveFully(cutoff)) && lp.bound() < cutoff;
    work += lp.work() - before;
    task.epochs().pace();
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
