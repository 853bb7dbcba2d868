package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** The tolerance within which a reported solution must satisfy its model, applied exactly. */
final class Feasibility {
  private static final double TOLERANCE = 1e-6;

  /** This share of a side always counts as its size, since a double has only 16 digits. */
  private static final double LEAST_SHARE = 1e-9;

  private Feasibility() {}

  /** Names the first condition that a completed point misses by more than the tolerance. */
  static Optional<String> violation(Model model, BigFraction[] point) {
    BigFraction[] integers = new BigFraction[point.length];
    for (Variable variable : model.variables()) {
      BigFraction value = point[variable.index()];
      if (variable.isInteger() && !Exact.isWhole(value)) {
        return Optional.of(variable.name() + " is not whole: " + Exact.rounded(value));
      }
      integers[variable.index()] = variable.isInteger() ? value : BigFraction.ZERO;
      for (int sign : new int[] {-1, 1}) {
        double bound = sign < 0 ? variable.lower() : variable.upper();
        double miss = Double.isFinite(bound) ? sign * excess(value, bound) : 0;
        if (miss > TOLERANCE * Math.max(1, Math.abs(bound))) {
          return Optional.of("misses a bound of " + variable.name() + " by " + miss);
        }
      }
    }
    for (Constraint row : model.constraints()) {
      BigFraction value = Exact.value(row.body(), point);
      for (int sign : new int[] {-1, 1}) {
        double side = sign < 0 ? row.lower() : row.upper();
        double miss = Double.isFinite(side) ? sign * excess(value, side) : 0;
        if (miss > 0 && miss > TOLERANCE * size(side, Exact.value(row.body(), integers))) {
          return Optional.of("misses the row " + row.name() + " by " + miss);
        }
      }
    }
    return Optional.empty();
  }

  /** Integers are exact, so the part of a side that their terms cancel earns no tolerance. */
  private static double size(double side, BigFraction integerTerms) {
    double rest = Math.min(Math.abs(side), Math.abs(excess(integerTerms, side)));
    return Math.max(1, Math.max(rest, LEAST_SHARE * Math.abs(side)));
  }

  private static double excess(BigFraction value, double side) {
    return Exact.rounded(value.subtract(exact(side)));
  }
}
