package io.quadcut.internal.nonlinear;

import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.function.IntPredicate;

/**
 * States floors and steps with integers. Their strict inequalities are as {@link Margins} has them.
 */
final class Jumps {
  private final PlainModel plain;
  private final Margins margins;
  private final IntPredicate whole;

  Jumps(PlainModel plain, Margins margins, IntPredicate whole) {
    this.plain = plain;
    this.margins = margins;
    this.whole = whole;
  }

  /** Returns the range of a floor or a step, given that of its argument. */
  static Interval range(Definition definition, Interval argument) {
    double size = Math.abs(argument.upper()) + Math.abs(definition.arguments().get(0).constant());
    double upper = argument.upper() + Tolerances.DATA_ERROR * size;
    // A value that only the rounding of a function puts below a jump counts as on it.
    double lower =
        argument.lower()
            + Math.min(Tolerances.DATA_ERROR, Tolerances.ROUNDING / 2 * Math.abs(argument.lower()));
    return definition.operation() == Operation.FLOOR
        ? new Interval(Math.floor(lower), Math.min(Math.ceil(argument.upper()), Math.floor(upper)))
        : new Interval(argument.lower() >= 0 ? 1 : 0, upper < 0 ? 0 : 1);
  }

  /** States t &le; a &lt; t + 1. */
  void floor(Variable t, Expression a) {
    plain.builder.require(
        t.name(), a.minus(t).between(margins.weak(a, whole), 1 - margins.strict(a, whole)));
  }

  /** States a &ge; 0 where t is 1, and a &lt; 0 where it is 0. */
  void step(Variable t, Expression a, Interval range) {
    separate(t, a, range, margins.weak(a, whole));
  }

  /** States that an expression is not zero, by a choice of its sign. */
  void avoidZero(Expression a, Interval range) {
    separate(plain.binary(point -> a.valueAt(point) >= 0), a, range, margins.strict(a, whole));
  }

  private void separate(Variable t, Expression a, Interval range, double above) {
    double below = margins.strict(a, whole);
    plain.implies(t.name(), t, a.negate().plus(above), Outward.sumUp(above, -range.lower()));
    plain.implies(t.name(), t.negate().plus(1), a.plus(below), Outward.sumUp(below, range.upper()));
  }
}
