package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * Writes a pass's definitions into a draft's rows and objective, or finds that this is not safe.
 * The variables at fault are then pinned, and the pass must be undone.
 *
 * <p>It is not safe where a coefficient of an unbounded variable cancels to noise: kept, it would
 * bound that variable or make the model unbounded, and dropped, it might hide that it does. Nor is
 * an elimination safe whose rounding errors outweigh a row's detail, as they do far from the
 * origin.
 */
final class Settlement {
  /** Rounding may move a row by this much, measured in its variables. */
  private static final double HARMLESS = 1e-8;

  /**
   * A side may move by this much, against the row's coefficients, without being rounded outward.
   */
  private static final double NEGLIGIBLE = 1e-11;

  private final Draft draft;
  private final Substitution substitution;
  private boolean safe = true;

  Settlement(Draft draft, List<Definition> definitions) {
    this.draft = draft;
    substitution = new Substitution(draft.input, definitions);
  }

  /** Substitutes everywhere, and returns whether that was safe. */
  boolean run() {
    for (int r = 0; r < draft.rowCount(); r++) {
      List<Definition> used = substitution.in(draft.row(r).body());
      if (!used.isEmpty()) {
        settleRow(r, used);
      }
    }
    Expression objective = draft.objective();
    List<Definition> used = substitution.in(objective);
    if (!used.isEmpty()) {
      Substitution.Result result = substitution.apply(objective);
      double constant = result.constant().hi();
      double noise = check(result, used, result.constant());
      objective = result.expression().plus(Outward.sumDown(constant, -noise));
    }
    draft.setObjective(objective);
    return safe;
  }

  private void settleRow(int r, List<Definition> used) {
    Constraint row = draft.row(r);
    Substitution.Result result = substitution.apply(row.body(), draft.amplification(r));
    draft.setAmplification(r, result.amplification());
    boolean hasLower = Double.isFinite(row.lower());
    double noise =
        check(result, used, result.constant().subtract(hasLower ? row.lower() : row.upper()));
    double unit = unit(result.expression());
    double cancelled = 0;
    for (double side : new double[] {row.lower(), row.upper()}) {
      cancelled +=
          side == Math.rint(side) ? 0 : Math.min(Math.abs(side), Math.abs(result.constant().hi()));
    }
    draft.addError(r, result.dataError() + Tolerances.LAST_PLACE * cancelled + noise);
    double lower = -upperSide(-row.lower(), result.constant().negate(), draft.error(r), unit);
    double upper = upperSide(row.upper(), result.constant(), draft.error(r), unit);
    draft.setRow(r, result.expression(), lower + 0.0, upper + 0.0);
  }

  /**
   * Returns side - constant. It is rounded outward where that matters, and is zero where it is the
   * negligible trace of rounded data.
   */
  private static double upperSide(double side, DD constant, double dataError, double unit) {
    if (Double.isInfinite(side)) {
      return side;
    }
    DD rest = constant.negate().add(side);
    if (Math.abs(rest.hi()) <= Math.min(dataError, NEGLIGIBLE * unit)) {
      return 0;
    }
    return rest.lo() > NEGLIGIBLE * unit ? Math.nextUp(rest.hi()) : rest.hi();
  }

  /** Pins what must not be substituted here, and returns the most that the noise can amount to. */
  private double check(Substitution.Result result, List<Definition> used, DD offset) {
    double unit = unit(result.expression());
    double noise = Forms.magnitude(draft, result.noise());
    boolean broken = !result.expression().isFinite() || !result.constant().isFinite();
    boolean noisy = broken || !(noise <= Tolerances.DATA_ERROR * unit);
    double error = offset.isFinite() ? Math.abs(offset.lo()) : 0;
    Expression rounded = result.rounded();
    if (!rounded.isConstant() && offset.isFinite()) {
      error += Math.ulp(offset.hi());
    }
    for (int k = 0; k < rounded.linearCount(); k++) {
      error += draft.integer[rounded.linearIndex(k)] ? Math.ulp(rounded.linearCoefficient(k)) : 0;
    }
    for (Definition definition : used) {
      boolean eliminates = !definition.isRescaling() && !definition.numerator().isConstant();
      if (noisy || (eliminates && error > HARMLESS * unit)) {
        draft.pin(definition.variable());
        safe = false;
      }
    }
    return noise;
  }

  /** Returns how much an expression changes with its variables at least: its curvature, if any. */
  private double unit(Expression expression) {
    double unit = 0;
    for (int k = 0; k < expression.productCount(); k++) {
      unit = Math.max(unit, Math.abs(expression.productCoefficient(k)));
    }
    for (int k = 0; expression.isLinear() && k < expression.linearCount(); k++) {
      double size = Math.abs(expression.linearCoefficient(k));
      unit = Math.max(unit, draft.integer[expression.linearIndex(k)] ? Math.min(1, size) : size);
    }
    return unit > 0 ? unit : 1;
  }
}
