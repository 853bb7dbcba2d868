package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks, number by number, whether a change of variables maps a draft's functions onto themselves.
 */
final class Invariance {
  private final Draft draft;
  private final Set<List<Double>> rows = new HashSet<>();

  Invariance(Draft draft) {
    this.draft = draft;
  }

  /**
   * Returns a row with its upper side finite, or an equation's or range's sides summing to >= 0.
   */
  static Constraint oriented(Constraint row) {
    boolean flips =
        row.upper() == POSITIVE_INFINITY
            || (Double.isFinite(row.lower()) && row.lower() + row.upper() < 0);
    return flips ? row.body().negate().between(-row.upper(), -row.lower()) : row;
  }

  /** Returns whether the objective stays the same and every row becomes a row. */
  boolean holdsUnder(Substitution map) {
    Constraint objective = draft.objective().minus(draft.objective().constant()).atMost(0);
    if (!key(objective).equals(key(image(objective, map)))) {
      return false;
    }
    for (int r = rows.isEmpty() ? 0 : draft.rowCount(); r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      rows.add(key(row));
      rows.add(key(row.body().negate().between(-row.upper(), -row.lower())));
    }
    for (int r = 0; r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      if (!rows.contains(key(image(row, map)))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a row in the new variables, or one that no draft has if that would take rounding. */
  private static Constraint image(Constraint row, Substitution map) {
    Substitution.Result result = map.apply(row.body());
    double constant = result.constant().hi();
    boolean exact =
        result.rounded().isConstant() && result.noise().isConstant() && result.constant().lo() == 0;
    for (double side : new double[] {row.lower(), row.upper()}) {
      exact &= Double.isInfinite(side) || Exact.sumError(side, -constant, side - constant) == 0;
    }
    return exact
        ? result.expression().between(row.lower() - constant, row.upper() - constant)
        : Expression.of(0).between(POSITIVE_INFINITY, NEGATIVE_INFINITY);
  }

  private static List<Double> key(Constraint row) {
    Expression body = row.body();
    List<Double> key =
        new ArrayList<>(List.of(row.lower() + 0.0, row.upper() + 0.0, (double) body.linearCount()));
    for (int k = 0; k < body.linearCount(); k++) {
      key.add((double) body.linearIndex(k));
      key.add(body.linearCoefficient(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      key.add((double) body.productLeft(k));
      key.add((double) body.productRight(k));
      key.add(body.productCoefficient(k));
    }
    return key;
  }
}
