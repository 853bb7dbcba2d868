package io.quadcut.internal.nonlinear;

import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * Splits monomials into two factors, and those again, until only variables remain. Every factor
 * beyond a variable costs an auxiliary variable, so factors are shared where they can be.
 */
final class Factoring {
  /** A monomial with more divisors than this is halved without a search for shared factors. */
  private static final int MAX_DIVISORS = 256;

  private final Map<Monomial, Split> splits = new HashMap<>();
  private final Set<Monomial> factors = new HashSet<>();

  /** A monomial as left times right. */
  record Split(Monomial left, Monomial right) {}

  Factoring(Collection<Monomial> monomials) {
    List<Monomial> rising = new ArrayList<>(monomials);
    rising.sort(Comparator.comparingInt(Monomial::degree));
    rising.forEach(this::plan);
  }

  /** Returns the split of any monomial of degree two or more. */
  Split split(Monomial monomial) {
    return splits.computeIfAbsent(monomial, this::choose);
  }

  /** Returns whether a monomial is a factor of one that was given, or of such a factor. */
  boolean isFactor(Monomial monomial) {
    return factors.contains(monomial);
  }

  private void plan(Monomial monomial) {
    if (monomial.degree() > 1 && !splits.containsKey(monomial)) {
      Split split = choose(monomial);
      splits.put(monomial, split);
      factors.add(split.left());
      factors.add(split.right());
      plan(split.left());
      plan(split.right());
    }
  }

  /** A square is convex and never negative, so its relaxation beats that of any other split. */
  private Split choose(Monomial monomial) {
    Split best = divide(monomial, k -> monomial.exponent(k) / 2);
    if (best.left().equals(best.right())) {
      return best;
    }
    best =
        monomial.size() == 1
            ? divide(monomial, k -> 1)
            : divide(monomial, k -> k < monomial.size() / 2 ? monomial.exponent(k) : 0);
    // A power is kept whole, because its own range is tighter than a product of its parts' ranges.
    int choices = monomial.size() == 1 ? monomial.degree() : 1 << Math.min(30, monomial.size() - 1);
    for (int choice = 1; choices <= MAX_DIVISORS && choice < choices; choice++) {
      int chosen = choice;
      Split split =
          monomial.size() == 1
              ? divide(monomial, k -> chosen)
              : divide(monomial, k -> (chosen >> k & 1) * monomial.exponent(k));
      if (cost(split) < cost(best)) {
        best = split;
      }
    }
    return best;
  }

  private int cost(Split split) {
    Watch.step(1);
    return cost(split.left()) + cost(split.right());
  }

  /** Estimates the columns that a factor adds: a variable, and a product for each new split. */
  private int cost(Monomial factor) {
    if (factor.degree() == 1 || factors.contains(factor)) {
      return 0;
    }
    return splits.containsKey(factor) ? 1 : 2 * (factor.degree() - 1);
  }

  private static Split divide(Monomial monomial, IntUnaryOperator left) {
    return new Split(
        monomial.with(left), monomial.with(k -> monomial.exponent(k) - left.applyAsInt(k)));
  }
}
