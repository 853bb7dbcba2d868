package io.quadcut.internal.nonlinear;

import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes a polynomial in binary variables x by the signs s = 1 - 2x, where that is much shorter.
 *
 * <p>Models of spins, codes and parity checks are sums of few products of signs, each of which
 * becomes 2^k terms in x. Those terms cancel at whole points, but not in their envelopes. A product
 * of signs is again a sign, 1 - 2p for a binary p, and one term has one envelope.
 */
final class Parities {
  /** A monomial of degree k has 2^k terms in the signs, which limits the degree. */
  private static final int MAX_DEGREE = 8;

  /** Envelopes in x are tighter term for term, so the signs must save a good share of the terms. */
  private static final double WORTHWHILE_SHARE = 0.6;

  /** Beyond this many terms the attempt is given up, to keep its memory small. */
  private static final int MAX_TERMS = 200_000;

  private final PlainModel plain;
  private final Map<Monomial, LinearForm> signs = new HashMap<>();

  Parities(PlainModel plain) {
    this.plain = plain;
  }

  /** Returns whether a monomial in binary variables is one that this class could rewrite. */
  static boolean hasSuitableDegree(Monomial monomial) {
    return monomial.size() > 2 && monomial.size() <= MAX_DEGREE;
  }

  /** Returns a sum of such monomials as one of products of signs, or none if that is no gain. */
  static Map<Monomial, Double> shorterBySigns(Map<Monomial, Double> polynomial) {
    if (polynomial.size() < 2) {
      return Map.of();
    }
    // The product of (1 - s_j) / 2 over k variables is the sum of (-1)^|T| s_T / 2^k over subsets
    // T.
    Map<Monomial, Double> terms = new LinkedHashMap<>();
    for (Map.Entry<Monomial, Double> entry : polynomial.entrySet()) {
      int subsets = 1 << entry.getKey().size();
      for (int subset = 0; subset < subsets; subset++) {
        Watch.step(1);
        int chosen = subset;
        double weight = (Integer.bitCount(subset) % 2 == 0 ? 1 : -1) * entry.getValue() / subsets;
        Monomial signs = entry.getKey().with(k -> chosen >> k & 1);
        if (!Exact.isSum(terms.getOrDefault(signs, 0.0), weight)) {
          return Map.of();
        }
        terms.merge(signs, weight, Double::sum);
      }
      if (terms.size() > MAX_TERMS) {
        return Map.of();
      }
    }
    terms.values().removeIf(weight -> weight == 0);
    if (terms.keySet().stream().filter(t -> t.size() > 2).count()
        > WORTHWHILE_SHARE * polynomial.size()) {
      return Map.of();
    }
    return terms;
  }

  /** Returns a sum of products of signs as a quadratic in the lowered variables. */
  Expression translate(Map<Monomial, Double> terms) {
    Factoring factoring = new Factoring(terms.keySet());
    Sum sum = new Sum();
    terms.forEach((term, weight) -> sum.add(weight, productOf(term, factoring)));
    return sum.build();
  }

  private Expression productOf(Monomial term, Factoring factoring) {
    if (term.size() < 2) {
      return term.size() == 0 ? Expression.of(1) : signOf(term, factoring);
    }
    Factoring.Split split = factoring.split(term);
    return signOf(split.left(), factoring).times(signOf(split.right(), factoring));
  }

  private LinearForm signOf(Monomial term, Factoring factoring) {
    LinearForm sign = signs.get(term);
    if (sign == null) {
      LinearForm parity =
          term.size() == 1
              ? plain.builder.variable(term.variable(0))
              : plain.define(
                  productOf(term, factoring).times(-0.5).plus(0.5), new Interval(0, 1), true);
      sign = parity.times(-2).plus(1);
      signs.put(term, sign);
    }
    return sign;
  }
}
