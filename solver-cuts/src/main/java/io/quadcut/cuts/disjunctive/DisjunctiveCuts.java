package io.quadcut.cuts.disjunctive;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.LiftedPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.List;

/**
 * Disjunctive cuts (Theorem 4.1). A {@link Split} divides the range of a form t into two parts.
 * Each term of the disjunction has the rows of the node's LP, its part [l, u] of the range, and
 * what follows from that by lifting: the secant (t - l)(u - t) &ge; 0 of (4.3), and the RLT
 * products of t - l and u - t with the variables' bounds. The cut holds on both terms.
 */
public final class DisjunctiveCuts implements CutGenerator {
  /** Each disjunction costs two LP solves and a CGLP. */
  private static final int SPLITS = 10;

  /** The CGLP of a larger LP costs more than a search that its cuts could save. */
  private static final int LARGEST_SPACE = 1500;

  /** Makes the generator. */
  public DisjunctiveCuts() {}

  @Override
  public String name() {
    return "disjunctive";
  }

  @Override
  public String description() {
    return "cuts from the CGLP, on splits of univariate expressions and of integers";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    LiftedPoint point = new LiftedPoint(node);
    Coordinates space = new Coordinates(point);
    if (space.size() > LARGEST_SPACE) {
      return;
    }
    List<Split> splits = Split.choose(node, point, SPLITS, cuts);
    if (splits.isEmpty()) {
      return;
    }
    try (Cglp cglp = new Cglp(space, polyhedron(node, point, space))) {
      for (Split split : splits) {
        if (node.remainingTime().isZero()) {
          break;
        }
        LinearForm t = split.form();
        Interval range = node.range(t);
        List<HalfSpace> below = term(point, space, t.between(range.lower(), split.below()));
        List<HalfSpace> above = term(point, space, t.between(split.above(), range.upper()));
        Constraint cut = cglp.separate(below, above, node);
        if (cut != null) {
          cuts.addLocal(cut);
        }
      }
      cuts.charge(cglp.work());
    }
  }

  /** Returns the LP's rows and bounds, with all envelopes, of which the LP holds only a few. */
  private static List<HalfSpace> polyhedron(Relaxation node, LiftedPoint point, Coordinates space) {
    List<Expression> rows = new ArrayList<>();
    for (Relaxation.Row row : node.rows()) {
      rows.addAll(Factors.sides(row.constraint()));
    }
    List<List<LinearForm>> bounds = new ArrayList<>();
    for (int i = 0; i < point.size(); i++) {
      bounds.add(Factors.ofBounds(point, i));
      rows.addAll(bounds.get(i));
    }
    for (int[] pair : space.pairs()) {
      for (LinearForm left : bounds.get(pair[0])) {
        for (LinearForm right : bounds.get(pair[1])) {
          rows.add(left.times(right));
        }
      }
    }
    return halfSpaces(space, rows);
  }

  private static List<HalfSpace> term(LiftedPoint point, Coordinates space, Constraint part) {
    List<Expression> ends = Factors.sides(part);
    List<Expression> rows = new ArrayList<>(ends);
    if (ends.size() == 2) {
      rows.add(ends.get(0).linearPart().times(ends.get(1).linearPart()));
    }
    for (var partner : point.partners(part.body().linearIndex(0))) {
      for (LinearForm bound : Factors.ofBounds(point, partner.index())) {
        for (Expression end : ends) {
          rows.add(bound.times(end.linearPart()));
        }
      }
    }
    return halfSpaces(space, rows);
  }

  private static List<HalfSpace> halfSpaces(Coordinates space, List<Expression> rows) {
    List<HalfSpace> halfSpaces = new ArrayList<>();
    for (Expression row : rows) {
      HalfSpace halfSpace = space.halfSpace(row);
      if (halfSpace != null) {
        halfSpaces.add(halfSpace);
      }
    }
    return halfSpaces;
  }
}
