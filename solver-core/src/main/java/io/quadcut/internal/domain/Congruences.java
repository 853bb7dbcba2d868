package io.quadcut.internal.domain;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Propagates the remainders in an equation a x + b y + c'z = d of integers with large whole
 * coefficients. For each value of a few short z, the solutions x are b / gcd(a, b) apart. So a
 * bound of x moves to the nearest of them, where branching would creep there one unit at a time.
 */
public final class Congruences {
  /** With smaller coefficients, branching finds the remainder as soon. */
  private static final double LARGE = 16;

  /** Only the two widest variables may have more values than this together with the others. */
  private static final int MOST_VALUES = 64;

  private final List<Constraint> rows = new ArrayList<>();
  private long work;

  /** Finds such equations. */
  public Congruences(Problem problem) {
    for (Constraint row : problem.constraints()) {
      Expression body = row.body();
      boolean whole = row.isEquation() && body.isLinear() && Exact.isWhole(row.lower());
      int wide = 0;
      for (int k = 0; whole && k < body.linearCount(); k++) {
        Variable x = problem.variable(body.linearIndex(k));
        whole = x.isInteger() && Exact.isWhole(body.linearCoefficient(k));
        wide +=
            Math.min(Math.abs(body.linearCoefficient(k)), x.upper() - x.lower()) >= LARGE ? 1 : 0;
      }
      if (whole && wide >= 2) {
        rows.add(row);
      }
    }
  }

  /** Tightens a box, which may become empty. */
  public void tighten(Domain domain) {
    Box box = domain.box();
    for (Constraint row : rows) {
      Expression body = row.body();
      List<Integer> terms = new ArrayList<>();
      for (int k = 0; k < body.linearCount(); k++) {
        terms.add(k);
      }
      terms.sort(Comparator.comparingDouble(k -> -box.width(body.linearIndex(k))));
      Set<BigInteger> sides = sides(row, terms.subList(2, terms.size()), box);
      work += 100L * terms.size() + 1000L * sides.size();
      if (!sides.isEmpty()) {
        round(body, terms.get(0), terms.get(1), sides, domain);
        round(body, terms.get(1), terms.get(0), sides, domain);
      }
    }
  }

  public long work() {
    return work;
  }

  /** Returns the values of d - c'z, or none if there are too many. */
  private static Set<BigInteger> sides(Constraint row, List<Integer> terms, Box box) {
    Set<BigInteger> sides = Set.of(whole(row.lower()));
    for (int k : terms) {
      int j = row.body().linearIndex(k);
      if (!(sides.size() * (box.width(j) + 1) <= MOST_VALUES) || !Exact.isWhole(box.reach(j))) {
        return Set.of();
      }
      Set<BigInteger> next = new HashSet<>();
      for (long z = (long) box.lower()[j]; z <= box.upper()[j]; z++) {
        for (BigInteger side : sides) {
          next.add(
              side.subtract(
                  whole(row.body().linearCoefficient(k)).multiply(BigInteger.valueOf(z))));
        }
      }
      sides = next;
    }
    return sides;
  }

  private static void round(
      Expression body, int term, int other, Set<BigInteger> sides, Domain domain) {
    Box box = domain.box();
    int j = body.linearIndex(term);
    BigInteger a = whole(body.linearCoefficient(term));
    BigInteger b = whole(body.linearCoefficient(other)).abs();
    BigInteger divisor = a.gcd(b);
    BigInteger step = b.divide(divisor);
    BigInteger inverse = a.divide(divisor).modInverse(step);
    double up = POSITIVE_INFINITY;
    double down = POSITIVE_INFINITY;
    for (BigInteger side : sides) {
      if (side.mod(divisor).signum() == 0) {
        BigInteger x = side.divide(divisor).multiply(inverse);
        up = Math.min(up, distance(box.lower()[j], x, step));
        down = Math.min(down, distance(-box.upper()[j], x.negate(), step));
      }
    }
    domain.raise(
        j,
        up == POSITIVE_INFINITY ? up : Outward.sumDown(box.lower()[j], up),
        Reason.of(Reason.Kind.CONGRUENCE));
    domain.reduce(
        j,
        up == POSITIVE_INFINITY ? -up : Outward.sumUp(box.upper()[j], -down),
        Reason.of(Reason.Kind.CONGRUENCE));
  }

  /** Returns how far above a bound the next number with the remainder of x lies. */
  private static double distance(double bound, BigInteger x, BigInteger step) {
    return Exact.isWhole(bound) ? x.subtract(whole(bound)).mod(step).doubleValue() : 0;
  }

  private static BigInteger whole(double value) {
    return BigInteger.valueOf((long) value);
  }
}
