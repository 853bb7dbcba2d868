package io.quadcut.kernel;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * The model that a certificate speaks of, with its expressions multiplied out exactly. Variable 0
 * is the constant 1.
 *
 * @param variables the variables, from number 0 on
 * @param sign 1 if the objective is minimised, and -1 if it is maximised
 * @param objective the objective
 * @param constraints the constraints and the indicators, in their order
 * @param semis the conditions that a variable is 0 or lies in a range
 * @param sets the special ordered sets
 */
public record Statement(
    List<Variable> variables,
    int sign,
    Polynomial objective,
    List<Constraint> constraints,
    List<Semi> semis,
    List<OrderedSet> sets) {
  /** A variable of any kind. */
  public sealed interface Variable {}

  /** A variable that a solution gives a value. */
  public record Declared(Range range, boolean isInteger) implements Variable {}

  /** A variable that equals a polynomial in earlier ones. */
  public record Sum(Polynomial value) implements Variable {}

  /** A variable that equals the product of earlier ones, which are no products and ascend. */
  public record Product(List<Integer> factors) implements Variable {}

  /** A variable that equals one earlier one over another, which is not 0. */
  public record Quotient(int numerator, int denominator) implements Variable {}

  /** A variable that equals the greater of two earlier ones. */
  public record Maximum(int first, int second) implements Variable {}

  /** A variable z that equals a function of an earlier one, x, which must lie in its domain. */
  public record Applied(Curve curve, int argument) implements Variable {
    /** Returns whether a line is shown to hold wherever x and z are in their ranges. */
    public boolean isAbove(Line line, Range x, Range z, Meter meter) {
      if (!line.isInverse) {
        return curve.isAbove(line.sign, line.slope, line.level, x, meter);
      }
      if (curve.kind() == Curve.Kind.LOG) {
        return curve.inverse().isAbove(line.sign, line.slope, line.level, z, meter);
      }
      Range values = new Range(z.lower.max(Rational.ZERO), z.upper);
      return (curve.kind() == Curve.Kind.EXP
              || (curve.kind() == Curve.Kind.POWER && x.lower.signum() >= 0))
          && curve.inverse().isAbove(line.sign, line.slope, line.level, values, meter);
    }
  }

  /** The claim sign z - slope x &ge; level; or, of the inverse, sign x - slope z &ge; level. */
  public record Line(boolean isInverse, int sign, Rational slope, Rational level) {}

  /** The numbers between two ends, which may be infinite. */
  public record Range(Rational lower, Rational upper) {
    /** Returns whether it has the numbers between two finite ones. */
    public boolean contains(Rational from, Rational to) {
      return lower.compare(from) <= 0 && to.compare(upper) <= 0;
    }

    /** Returns whether it has just one number. */
    public boolean isPoint() {
      return !lower.isInfinite() && lower.compare(upper) == 0;
    }

    Range plus(Rational shift) {
      return new Range(lower.plus(shift), upper.plus(shift));
    }

    Range times(Rational factor) {
      return factor.signum() < 0
          ? new Range(upper.times(factor), lower.times(factor))
          : new Range(lower.times(factor), upper.times(factor));
    }

    boolean isSameAs(Range other) {
      return lower.compare(other.lower) == 0 && upper.compare(other.upper) == 0;
    }
  }

  /**
   * The condition that a body lies between its sides wherever a binary variable has a value. For an
   * ordinary constraint that is the constant, with the value 1.
   */
  public record Constraint(Polynomial body, Range sides, int binary, int value) {}

  /** The condition that a variable is 0 or lies in a range, which is wholly above or below 0. */
  public record Semi(int variable, Range range) {}

  /** Variables of which only so many neighbours as the type says may be nonzero. */
  public record OrderedSet(int type, List<Integer> members) {}

  /**
   * Reads the lines that state a model.
   *
   * @throws Unreadable if they are not in the format, or pass its limits
   */
  public static Statement parse(String text, Meter meter) {
    byte[] bytes = (text + "\nsolution").getBytes(StandardCharsets.UTF_8);
    try {
      return new StatementReader(new Tokens(new ByteArrayInputStream(bytes), meter), meter).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether another has the same variables and conditions, in the same order. */
  public boolean isSameAs(Statement other) {
    return sign == other.sign
        && objective.isSameAs(other.objective)
        && sets.equals(other.sets)
        && match(variables, other.variables, Statement::isSame)
        && match(
            semis, other.semis, (a, b) -> a.variable == b.variable && a.range.isSameAs(b.range))
        && match(
            constraints,
            other.constraints,
            (a, b) ->
                a.binary == b.binary
                    && a.value == b.value
                    && a.sides.isSameAs(b.sides)
                    && a.body.isSameAs(b.body));
  }

  private static boolean isSame(Variable first, Variable second) {
    if (first instanceof Declared a && second instanceof Declared b) {
      return a.isInteger == b.isInteger && a.range.isSameAs(b.range);
    }
    if (first instanceof Sum a && second instanceof Sum b) {
      return a.value.isSameAs(b.value);
    }
    if (first instanceof Applied a && second instanceof Applied b) {
      return a.argument == b.argument
          && a.curve.kind() == b.curve.kind()
          && a.curve.exponent().compare(b.curve.exponent()) == 0;
    }
    return first.equals(second);
  }

  private static <T> boolean match(List<T> first, List<T> second, BiPredicate<T, T> isSame) {
    boolean matches = first.size() == second.size();
    for (int k = 0; matches && k < first.size(); k++) {
      matches = isSame.test(first.get(k), second.get(k));
    }
    return matches;
  }
}
