package io.quadcut.internal.separate;

import io.quadcut.cut.CutFate;
import io.quadcut.cut.Derivation;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends the violated cuts to those of a semidefinite node, whose whole subtree keeps them. */
final class SdpCutStore implements CutStore {
  /** Every iteration pays for each cut. */
  private static final int CUT_LIMIT = 5000;

  /** The point is inexact, so a smaller violation, relative to the terms, means nothing. */
  private static final double LEAST_VIOLATION = 1e-4;

  private final SdpSolution solution;
  private final List<Constraint> cuts;
  private final List<Separator> sources = new ArrayList<>();

  SdpCutStore(SdpSolution solution, List<Constraint> cuts) {
    this.solution = solution;
    this.cuts = cuts;
  }

  @Override
  public void begin(SeparationContext context) {
    sources.clear();
  }

  @Override
  public void offer(
      Constraint cut,
      Box scope,
      boolean global,
      Separator source,
      Constraint offered,
      @Nullable Derivation derivation) {
    CutFate fate = judge(cut);
    if (fate == CutFate.ADDED) {
      cuts.add(cut);
      sources.add(source);
      source.line().count(0, 1);
    }
    source.tell(offered, fate);
  }

  @Override
  public boolean request(int i, int j) {
    return false;
  }

  @Override
  public boolean commit(@Nullable CutAdmission admission) {
    return !sources.isEmpty();
  }

  @Override
  public int added(Separator source) {
    return Collections.frequency(sources, source);
  }

  @Override
  public double credit(Separator source) {
    return 0;
  }

  @Override
  public long work() {
    return 0;
  }

  @Override
  public long solverWork() {
    return 0;
  }

  private CutFate judge(Constraint cut) {
    Expression body = cut.body();
    double value = body.linearPart().valueAt(solution.point());
    for (int k = 0; k < body.productCount(); k++) {
      if (!solution.isLifted(body.productLeft(k), body.productRight(k))) {
        return CutFate.UNUSABLE;
      }
      value +=
          body.productCoefficient(k) * solution.product(body.productLeft(k), body.productRight(k));
    }
    double violation = Math.max(cut.lower() - value, value - cut.upper());
    if (violation <= LEAST_VIOLATION * Math.max(1, Math.abs(value))) {
      return CutFate.NOT_VIOLATED;
    }
    return cuts.size() < CUT_LIMIT ? CutFate.ADDED : CutFate.NOT_SELECTED;
  }
}
