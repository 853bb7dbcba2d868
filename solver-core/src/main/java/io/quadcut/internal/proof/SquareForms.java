package io.quadcut.internal.proof;

import io.quadcut.internal.relax.lifted.EigenForm;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Constraint;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Derives the rows of an {@link EigenForm}, in which quadratic forms are sums of squares of new
 * variables.
 */
final class SquareForms {
  /** A derived side may be weaker than the intended one by this share. */
  private static final double LOSS = 1e-6;

  private final ProofLog log;
  private final RowPropagation propagation;
  private final int firstNew;

  /**
   * For each new variable y = t: the row y - t = 0, and y + t, by which it becomes y^2 - t^2 = 0.
   */
  private final List<Item> differences = new ArrayList<>();

  private final List<Integer> rows = new ArrayList<>();

  private SquareForms(ProofLog log, RowPropagation propagation) {
    this.log = log;
    this.propagation = propagation;
    firstNew = log.ranges.size();
  }

  /**
   * Rewrites some rows and the goal, and returns the rows for the LP; or null if the node has been
   * closed.
   */
  static @Nullable List<Integer> derive(
      ProofLog log, RowPropagation propagation, Goal goal, List<Integer> given, Deadline deadline) {
    EigenForm form = new EigenForm(LpModel.of(log, goal.objective(), given), deadline);
    SquareForms forms = new SquareForms(log, propagation);
    for (LinearForm definition : form.definitions()) {
      forms.define(Enclosure.of(definition));
    }
    if (!form.definitions().isEmpty() && !propagation.all()) {
      return null;
    }
    List<Constraint> rewritten = form.problem().constraints();
    for (int r = 0; r < rewritten.size(); r++) {
      forms.restate(rewritten.get(r), r < given.size() ? given.get(r) : -1);
    }
    forms.restate(goal, Enclosure.of(form.problem().objective()));
    return form.definitions().isEmpty() || propagation.all() ? forms.rows : null;
  }

  private void define(Enclosure t) {
    Enclosure sum = new Enclosure.Builder().add(1, t).add(1, 0, log.ranges.size()).build();
    int row = log.define(t);
    differences.add(new Item.Multiple(row, sum));
    keep(row);
  }

  /**
   * Derives a row from the one that it replaces, which stays if that fails; or from nothing, for
   * -1.
   */
  private void restate(Constraint row, int original) {
    Enclosure body = Enclosure.of(row.body());
    boolean isReplaced = hasNewSquare(body);
    for (int sign = 1; sign >= -1 && hasNewSquare(body); sign -= 2) {
      double side = sign > 0 ? row.lower() : -row.upper();
      if (Double.isFinite(side)) {
        Enclosure signed = body.beyond(sign, 0);
        Combination reason = squares(signed).add(original < 0 ? 0 : sign, new Item.Known(original));
        int derived = log.lemma(signed, reason, side - LOSS * Math.max(1, Math.abs(side)));
        isReplaced &= derived >= 0;
        if (derived >= 0) {
          keep(derived);
        }
      }
    }
    if (!isReplaced && original >= 0) {
      rows.add(original);
    }
  }

  private void restate(Goal goal, Enclosure objective) {
    if (!hasNewSquare(objective)) {
      return;
    }
    Enclosure body = objective.rounded(false);
    Enclosure excess = goal.objective().minus(body).rounded(false);
    if (goal.replace(body, squares(excess)) && goal.cutoffRow() >= 0) {
      propagation.watch(goal.cutoffRow());
    }
  }

  private void keep(int row) {
    rows.add(row);
    propagation.watch(row);
  }

  private boolean hasNewSquare(Enclosure p) {
    for (int x : p.left) {
      if (x >= firstNew) {
        return true;
      }
    }
    return false;
  }

  /** Returns the combination that cancels the squares of the new variables. */
  private Combination squares(Enclosure p) {
    Combination sum = new Combination();
    for (int k = 0; k < p.size(); k++) {
      if (p.left[k] >= firstNew) {
        sum.add(p.value[k], differences.get(p.left[k] - firstNew));
      }
    }
    return sum;
  }
}
