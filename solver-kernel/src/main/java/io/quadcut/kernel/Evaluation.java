package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Constraint;
import io.quadcut.kernel.Statement.Declared;
import io.quadcut.kernel.Statement.OrderedSet;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.kernel.Statement.Semi;
import java.util.Map;

/**
 * A solution's objective value and its largest violation. They are exact but for the last of some
 * 170 bits of a function's value, and a violation is 0 only if there is none.
 *
 * @param objective the value of the objective
 * @param absolute the largest violation
 * @param relative the same, with that of a bound or a side divided by max(1, |side|)
 */
public record Evaluation(Rational objective, Rational absolute, Rational relative) {
  /** Evaluates the values of the declared variables, each at its number. */
  public static Evaluation of(Statement model, Rational[] values, Meter meter) {
    Affine[] point = Affine.point(model, values, Map.of(), meter);
    Miss largest = Miss.of(Rational.ZERO);
    for (int x = 1; x < point.length; x++) {
      if (model.variables().get(x) instanceof Declared variable) {
        Rational value = values[x];
        largest = largest.max(Miss.of(value, variable.range()));
        if (variable.isInteger()) {
          largest = largest.max(Miss.of(value.minus(value.floor()).min(value.ceil().minus(value))));
        }
      }
    }
    for (int x = 1; x < point.length; x++) {
      largest = largest.max(Miss.of(outsideDomain(model.variables().get(x), point)));
    }
    for (Constraint row : model.constraints()) {
      boolean isOne = point[row.binary()].centre().scale(1).compare(Rational.ONE) > 0;
      if (isOne == (row.value() == 1)) {
        Affine body = Affine.of(row.body(), point);
        Rational doubt = body.error().isInfinite() ? Rational.ZERO : body.error();
        largest =
            largest
                .max(Miss.of(body.centre().minus(doubt), row.sides()))
                .max(Miss.of(body.centre().plus(doubt), row.sides()));
      }
    }
    for (Semi semi : model.semis()) {
      Rational value = point[semi.variable()].centre();
      largest = largest.max(Miss.of(value.abs()).min(Miss.of(value, semi.range())));
    }
    for (OrderedSet set : model.sets()) {
      largest = largest.max(Miss.of(outside(set, point)));
    }
    return new Evaluation(
        Affine.of(model.objective(), point).centre(), largest.absolute, largest.relative);
  }

  /** Returns by how much an argument is too small, or infinity at a pole or an overflow. */
  private static Rational outsideDomain(Statement.Variable variable, Affine[] point) {
    if (variable instanceof Statement.Quotient quotient) {
      return point[quotient.denominator()].centre().signum() == 0
          ? Rational.INFINITY
          : Rational.ZERO;
    }
    if (!(variable instanceof Statement.Applied applied)) {
      return Rational.ZERO;
    }
    Rational x = point[applied.argument()].centre();
    Rational inside = applied.curve().needsSign() ? x.max(Rational.ZERO) : x;
    Range value = applied.curve().value(inside, point[0].meter);
    return value.lower().isInfinite() || value.upper().isInfinite()
        ? Rational.INFINITY
        : inside.minus(x);
  }

  /** Returns the largest magnitude outside the best choice of the members that may be nonzero. */
  private static Rational outside(OrderedSet set, Affine[] point) {
    int size = set.members().size();
    Rational[] from = new Rational[size + set.type()];
    for (int k = from.length - 1; k >= 0; k--) {
      from[k] =
          k >= size ? Rational.ZERO : from[k + 1].max(point[set.members().get(k)].centre().abs());
    }
    Rational least = from[0];
    Rational before = Rational.ZERO;
    for (int k = 0; k < size; k++) {
      least = least.min(before.max(from[k + set.type()]));
      before = before.max(point[set.members().get(k)].centre().abs());
    }
    return least;
  }

  private record Miss(Rational absolute, Rational relative) {
    static Miss of(Rational amount) {
      return new Miss(amount, amount);
    }

    static Miss of(Rational value, Range range) {
      return beyond(range.lower().minus(value), range.lower())
          .max(beyond(value.minus(range.upper()), range.upper()));
    }

    private static Miss beyond(Rational amount, Rational side) {
      if (amount.signum() <= 0 || amount.isInfinite()) {
        return of(amount.max(Rational.ZERO));
      }
      return new Miss(amount, amount.divideUp(side.abs().max(Rational.ONE)));
    }

    Miss max(Miss other) {
      return new Miss(absolute.max(other.absolute), relative.max(other.relative));
    }

    Miss min(Miss other) {
      return new Miss(absolute.min(other.absolute), relative.min(other.relative));
    }
  }
}
