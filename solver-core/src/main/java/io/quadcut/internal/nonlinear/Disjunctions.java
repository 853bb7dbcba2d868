package io.quadcut.internal.nonlinear;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;

/** States semi-continuous variables, special ordered sets and indicators with binary variables. */
final class Disjunctions {
  private final Ranges ranges;
  private final PlainModel plain;

  Disjunctions(Ranges ranges, PlainModel plain) {
    this.ranges = ranges;
    this.plain = plain;
  }

  /** With a binary z: x = 0 where z = 0, and x is at least z times the range's nearer end. */
  void state(SemiContinuous condition) {
    Variable x = plain.builder.variable(condition.variable().index());
    Interval range = condition.range();
    int sign = range.lower() > 0 ? 1 : -1;
    double nearer = sign > 0 ? range.lower() : -range.upper();
    if (Double.isInfinite(nearer)) {
      plain.builder.require(x.name(), x.equalTo(0));
      return;
    }
    Variable on = plain.binary(point -> Math.abs(point[x.index()]) > nearer / 2);
    plain.builder.require(x.name(), x.times(sign).atLeast(on.times(nearer)));
    zeroWhere(x.name(), on.negate().plus(1), x);
  }

  /** One binary picks the window of one or two members that may be nonzero. */
  void state(SpecialOrderedSet set) {
    List<Variable> members = set.members();
    int windows = members.size() - set.type() + 1;
    if (windows <= 1) {
      return;
    }
    List<Variable> picks = new ArrayList<>();
    Sum picked = new Sum();
    for (int w = 0; w < windows; w++) {
      int window = w;
      picks.add(plain.binary(point -> heaviestWindow(set, point) == window));
      picked.add(picks.get(w));
    }
    plain.builder.require(set.name(), picked.build().equalTo(1));
    for (int k = 0; k < members.size(); k++) {
      LinearForm outside = Expression.of(1);
      for (int w = Math.max(0, k - set.type() + 1); w <= Math.min(k, windows - 1); w++) {
        outside = outside.minus(picks.get(w));
      }
      zeroWhere(set.name(), outside, plain.builder.variable(members.get(k).index()));
    }
  }

  /** Takes the constraint's body in the lowered variables. */
  void state(Indicator indicator, Expression body) {
    Watch.step(1 + body.linearCount());
    Constraint row = indicator.constraint();
    Variable binary = plain.builder.variable(indicator.binary().index());
    LinearForm on = indicator.value() ? binary : binary.negate().plus(1);
    if (row.lower() == Intervals.INFINITY || row.upper() == -Intervals.INFINITY) {
      plain.builder.require(row.name(), on.equalTo(0));
      return;
    }
    Interval range = ranges.of(row.body());
    if (Double.isFinite(row.upper())) {
      plain.implies(
          row.name(), on, body.minus(row.upper()), Outward.sumUp(range.upper(), -row.upper()));
    }
    if (Double.isFinite(row.lower())) {
      plain.implies(
          row.name(),
          on,
          body.negate().plus(row.lower()),
          Outward.sumUp(row.lower(), -range.lower()));
    }
  }

  private void zeroWhere(String name, LinearForm on, Variable x) {
    Watch.step(1);
    Interval range = ranges.of(x.index());
    if (x.upper() > 0) {
      plain.implies(name, on, x, range.upper());
    }
    if (x.lower() < 0) {
      plain.implies(name, on, x.negate(), -range.lower());
    }
  }

  private static int heaviestWindow(SpecialOrderedSet set, double[] point) {
    int best = 0;
    double heaviest = 0;
    for (int w = 0; w + set.type() <= set.members().size(); w++) {
      double weight = 0;
      for (int k = w; k < w + set.type(); k++) {
        weight += Math.abs(point[set.members().get(k).index()]);
      }
      if (weight > heaviest) {
        heaviest = weight;
        best = w;
      }
    }
    return best;
  }
}
