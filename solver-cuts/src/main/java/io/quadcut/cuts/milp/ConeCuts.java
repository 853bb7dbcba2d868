package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tangents of the rows that are second-order cones in disguise; see {@link Cone}. They need the
 * sign of the cone's axis, which the bounds and a short row decide for the whole tree, or else a
 * node's bounds for its own subtree.
 */
public final class ConeCuts implements LpCutGenerator {
  /**
   * An axis may be this far on the wrong side of zero, by rounding. Its cuts give way by twice
   * that.
   */
  private static final double ROUNDING = 1e-9;

  /** Rows that decide a sign, such as z &le; b, are this short. */
  private static final int SHORT_ROW = 3;

  /** For each variable, the forms that short rows keep nonnegative and that hold it. */
  private final Map<Integer, List<LinearForm>> slacks = new HashMap<>();

  private final List<Cone> cones = new ArrayList<>();

  /** The position of each cone's row. */
  private final List<Integer> positions = new ArrayList<>();

  /** The sign of each cone's axis in the whole tree, or 0 if it is not known. */
  private final List<Double> signs = new ArrayList<>();

  private boolean isPrepared;

  /** Creates the generator. */
  public ConeCuts() {}

  @Override
  public String name() {
    return "cone";
  }

  @Override
  public String description() {
    return "tangents of rows that are second-order cones, rotated ones included";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EVERY_NODE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (!isPrepared) {
      isPrepared = true;
      findCones(node);
    }
    for (int k = 0; k < cones.size(); k++) {
      Cone cone = cones.get(k);
      boolean isGlobal = signs.get(k) != 0;
      double sign = isGlobal ? signs.get(k) : sign(node.bounds(cone.axis()));
      Constraint cut = sign == 0 ? null : cone.tangent(node, sign, 2 * ROUNDING).orElse(null);
      int row = positions.get(k);
      if (cut != null && isGlobal) {
        cuts.addGlobal(cut, () -> cone.derivation(node, sign, row));
      } else if (cut != null) {
        cuts.addLocal(cut, () -> cone.derivation(node, sign, row));
      }
    }
  }

  private void findCones(Relaxation node) {
    for (Constraint row : node.model().constraints()) {
      if (row.body().isLinear() && row.body().linearCount() <= SHORT_ROW) {
        remember(row.body().linearPart().minus(row.lower()));
        remember(row.body().linearPart().negate().plus(row.upper()));
      }
    }
    for (int r = 0; r < node.model().constraints().size(); r++) {
      Constraint row = node.model().constraints().get(r);
      if (!row.body().isLinear() && Double.isFinite(row.upper())) {
        consider(node, row.body().minus(row.upper()), r);
      }
      if (!row.body().isLinear() && Double.isFinite(row.lower())) {
        consider(node, row.body().negate().plus(row.lower()), r);
      }
    }
  }

  /** The solver has tangents of its own for a cone whose products it has not lifted. */
  private void consider(Relaxation node, Expression body, int position) {
    for (int k = 0; k < body.productCount(); k++) {
      if (!node.isLifted(
          node.model().variable(body.productLeft(k)),
          node.model().variable(body.productRight(k)))) {
        return;
      }
    }

    Cone cone = Cone.of(node.model(), body).orElse(null);
    if (cone != null) {

      cones.add(cone);
      positions.add(position);
      signs.add(
          isNonnegative(node, cone.axis())
              ? 1.0
              : isNonnegative(node, cone.axis().negate()) ? -1.0 : 0.0);
    }
  }

  private void remember(LinearForm slack) {
    for (int k = 0; slack.isFinite() && k < slack.linearCount(); k++) {
      List<LinearForm> known = slacks.getOrDefault(slack.linearIndex(k), new ArrayList<>());
      known.add(slack);
      slacks.put(slack.linearIndex(k), known);
    }
  }

  /** Tries the bounds alone, then after cancelling one variable with a multiple of a slack. */
  private boolean isNonnegative(Relaxation node, LinearForm form) {
    boolean proved = sign(node.globalBounds(form)) > 0;
    for (int k = 0; k < form.linearCount() && !proved; k++) {
      for (LinearForm slack : slacks.getOrDefault(form.linearIndex(k), List.of())) {
        int t = 0;
        while (slack.linearIndex(t) != form.linearIndex(k)) {
          t++;
        }
        double multiple = form.linearCoefficient(k) / slack.linearCoefficient(t);
        proved |= multiple > 0 && sign(node.globalBounds(form.minus(slack.times(multiple)))) > 0;
      }
    }
    return proved;
  }

  private static double sign(Interval range) {
    return range.lower() >= -ROUNDING ? 1 : range.upper() <= ROUNDING ? -1 : 0;
  }
}
