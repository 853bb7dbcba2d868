package io.quadcut.internal.witness;

import io.quadcut.kernel.Affine;
import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement;
import io.quadcut.kernel.Statement.Declared;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A point whose discrete choices are settled.
 *
 * @param values the values of the declared variables, each at its number
 * @param ranges where each may go. Integers, zeros that a condition needs, and the variables that
 *     are not declared have one value
 */
record Candidate(Statement model, Meter meter, Rational[] values, Range[] ranges) {
  private static final long LARGEST_DENOMINATOR = 10_000;
  private static final Range AT_ZERO = new Range(Rational.ZERO, Rational.ZERO);

  static Candidate of(Statement model, Rational[] solution, Meter meter) {
    Range[] ranges = new Range[solution.length];
    for (int x = 0; x < ranges.length; x++) {
      Watch.step(2);
      Rational whole = solution[x].plus(Rational.of(1, -1)).floor();
      ranges[x] =
          model.variables().get(x) instanceof Declared variable && !variable.isInteger()
              ? variable.range()
              : new Range(whole, whole);
    }
    for (Statement.Semi semi : model.semis()) {
      int x = semi.variable();
      ranges[x] = ranges[x].isPoint() ? ranges[x] : isZero(solution[x]) ? AT_ZERO : semi.range();
    }
    for (Statement.OrderedSet set : model.sets()) {
      set.members().stream().filter(x -> isZero(solution[x])).forEach(x -> ranges[x] = AT_ZERO);
    }
    return new Candidate(model, meter, solution, ranges).onBounds(0);
  }

  /** Returns the point with each value changed by a function of its number and itself. */
  Candidate map(BiFunction<Integer, Rational, Rational> change) {
    Rational[] changed = new Rational[values.length];
    for (int x = 0; x < changed.length; x++) {
      Watch.step(2);
      changed[x] = change.apply(x, values[x]).max(ranges[x].lower()).min(ranges[x].upper());
    }
    return new Candidate(model, meter, changed, ranges);
  }

  /** Puts each value that is within a share of its scale from a bound on that bound. */
  Candidate onBounds(double share) {
    return map(
        (x, value) -> {
          double near = share * scale(x);
          return value.minus(ranges[x].lower()).toDouble() <= near
              ? ranges[x].lower()
              : ranges[x].upper().minus(value).toDouble() <= near ? ranges[x].upper() : value;
        });
  }

  /** Replaces each value off its bounds by a simple fraction, if one is so near. */
  Candidate simplified(double share) {
    return map((x, value) -> isInside(x) ? fraction(value, share * scale(x)) : value);
  }

  /** Returns the variables that are on no bound. */
  List<Integer> inside() {
    return IntStream.range(1, values.length).filter(this::isInside).boxed().toList();
  }

  /** Returns a power of two of about a variable's size, and at least 1. */
  double scale(int x) {
    return Math.scalb(
        1.0, Math.min(Double.MAX_EXPONENT, Math.max(0, Math.getExponent(values[x].toDouble()))));
  }

  /** Returns the point at which some variables move, each by its scale times an unknown. */
  Affine[] moving(Collection<Integer> variables) {
    Map<Integer, Rational> radii = new HashMap<>();
    variables.forEach(x -> radii.put(x, Rational.of(scale(x))));
    return Affine.point(model, values, radii, meter);
  }

  /** Returns the numbers of the constraints that must hold here. */
  List<Integer> inForce() {
    List<Statement.Constraint> all = model.constraints();
    return IntStream.range(0, all.size())
        .filter(r -> values[all.get(r).binary()].signum() == all.get(r).value())
        .boxed()
        .toList();
  }

  /**
   * Returns the same point in the model without the rows that are not linear in declared variables.
   */
  Candidate linearPart() {
    List<Statement.Constraint> linear =
        model.constraints().stream()
            .filter(
                row ->
                    row.body().terms().keySet().stream()
                        .allMatch(
                            pair ->
                                pair.left() == 0
                                    && model.variables().get(pair.right()) instanceof Declared))
            .toList();
    Statement part =
        new Statement(
            model.variables(),
            model.sign(),
            model.objective(),
            linear,
            model.semis(),
            model.sets());
    return new Candidate(part, meter, values, ranges);
  }

  /** Returns another point, at which the variables of some constraints stay put. */
  Candidate pinned(Rational[] others, List<Statement.Constraint> rows) {
    Range[] narrower = ranges.clone();
    for (Statement.Constraint row : rows) {
      Watch.step(row.body().terms().size());
      row.body()
          .terms()
          .keySet()
          .forEach(
              pair ->
                  narrower[pair.right()] = new Range(others[pair.right()], others[pair.right()]));
    }
    return new Candidate(model, meter, others, narrower);
  }

  private boolean isInside(int x) {
    return ranges[x].lower().compare(values[x]) < 0 && values[x].compare(ranges[x].upper()) < 0;
  }

  private static boolean isZero(Rational value) {
    return Math.abs(value.toDouble()) <= Tolerances.FEASIBILITY;
  }

  /** Follows the continued fraction. */
  private static Rational fraction(Rational value, double near) {
    double wanted = value.toDouble();
    double rest = wanted - Math.floor(wanted);
    long before = 0;
    for (long below = 1; below <= LARGEST_DENOMINATOR; ) {
      double above = Math.rint(wanted * below);
      if (Math.abs(above / below - wanted) <= near) {
        return Rational.of(above).over(Rational.of(below, 0));
      }
      double step = Math.floor(1 / rest);
      rest = 1 / rest - step;
      long next = Math.round(Math.min(step, LARGEST_DENOMINATOR + 1)) * below + before;
      before = below;
      below = next;
    }
    return value;
  }
}
