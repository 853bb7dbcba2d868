package io.quadcut.internal.domain;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Bounds the unbounded variables of a polynomial model, which its quadratic rows hide. It reads
 * each row, and the objective under a cutoff, as p(x) &le; b.
 *
 * <p><b>Leading terms.</b> Let each unbounded x have a term c |x|^d with c &gt; 0, and let T be the
 * largest of those. Any other term is at most a constant times T^s, where s sums its exponents'
 * shares of the d. If each term that may be negative has s &lt; 1, a large T makes p(x) &gt; b.
 *
 * <p><b>Quotients.</b> If rows bound two monomials m and m x^k, they bound x. So a volume r^2 h and
 * a surface r h keep r from zero.
 */
public final class PolynomialBounds {
  /** Covers the rounding of powers and roots. */
  private static final double SAFETY = 1 + 1e-9;

  /** The search for T multiplies it by this. */
  private static final double GROWTH = 1.5;

  private static final double LARGEST_TERM = 1e60;

  private final List<Side> sides = new ArrayList<>();
  private final Map<List<Integer>, Interval> objective;
  private long work;

  /** The inequality sign times a polynomial &le; limit. */
  private record Side(Map<List<Integer>, Interval> terms, int sign, double limit) {
    Interval coefficient(List<Integer> monomial) {
      return Polynomials.times(
          Polynomials.point(sign), terms.getOrDefault(monomial, Polynomials.point(0)));
    }
  }

  /** Prepares for a minimisation. One without unbounded powers costs nothing later. */
  public PolynomialBounds(Problem problem) {
    Polynomials polynomials = new Polynomials(problem, problem.bounds());
    objective = polynomials.isEmpty() ? Map.of() : polynomials.of(problem.objective());
    for (Constraint row : polynomials.isEmpty() ? List.<Constraint>of() : problem.constraints()) {
      Map<List<Integer>, Interval> terms = polynomials.of(row.body());
      if (!terms.isEmpty()) {
        sides.add(new Side(terms, 1, row.upper()));
        sides.add(new Side(terms, -1, -row.lower()));
      }
    }
  }

  /** Tightens a box in which some variable is unbounded, given that objective &le; cutoff. */
  public void tighten(Domain domain, double cutoff) {
    Box box = domain.box();
    boolean unbounded = false;
    for (int j = 0; j < box.size() && !(sides.isEmpty() && objective.isEmpty()); j++) {
      unbounded |= Double.isInfinite(box.width(j));
    }
    if (!unbounded) {
      return;
    }
    List<Side> all = new ArrayList<>(sides);
    all.add(new Side(objective, 1, objective.isEmpty() ? POSITIVE_INFINITY : cutoff));
    Map<List<Integer>, Interval> ranges = new LinkedHashMap<>();
    for (Side side : all) {
      if (Double.isFinite(side.limit)) {
        work += 500L * side.terms.size();
        boundByLeadingTerms(side, domain);
        boundMonomials(side, box, ranges);
      }
    }
    ranges.forEach((monomial, range) -> divide(monomial, range, ranges, domain));
  }

  public long work() {
    return work;
  }

  private static void boundByLeadingTerms(Side side, Domain domain) {
    Box box = domain.box();
    Map<Integer, List<Integer>> leading = new TreeMap<>();
    for (List<Integer> monomial : side.terms.keySet()) {
      int j = monomial.isEmpty() ? -1 : monomial.get(0);
      if (j >= 0
          && Collections.frequency(monomial, j) == monomial.size()
          && Double.isInfinite(box.width(j))
          && monomial.size() > leading.getOrDefault(j, List.of()).size()
          && least(side, monomial, box) >= 0
          && size(side.coefficient(monomial)).lower() > 0) {
        leading.put(j, monomial);
      }
    }
    List<double[]> negative = new ArrayList<>(List.of(new double[] {Math.max(0, side.limit), 0}));
    for (List<Integer> monomial : side.terms.keySet()) {
      double least = least(side, monomial, box);
      double[] term = {Math.max(0, -least), 0};
      if (Double.isInfinite(least)) {
        term[0] = size(side.coefficient(monomial)).upper();
        for (int j : monomial) {
          List<Integer> power = leading.get(j);
          term[0] *= power == null ? box.reach(j) : root(1, side, power);
          term[1] += power == null ? 0 : 1.0 / power.size();
        }
      }
      if (!Double.isFinite(term[0]) || term[1] * SAFETY >= 1) {
        return;
      }
      negative.add(term);
    }
    double largest = 1;
    while (largest < LARGEST_TERM && !outweighs(largest, negative)) {
      largest *= GROWTH;
    }
    for (List<Integer> power :
        largest < LARGEST_TERM ? leading.values() : List.<List<Integer>>of()) {
      confine(domain, power.get(0), 0, root(largest, side, power));
    }
  }

  /** Returns whether T exceeds a sum of terms k T^s. With each s &lt; 1, any larger T then does. */
  private static boolean outweighs(double largest, List<double[]> terms) {
    double sum = 0;
    for (double[] term : terms) {
      sum += term[0] * Math.pow(largest, term[1]);
    }
    return largest > SAFETY * sum;
  }

  /** Returns the |x| up to which a leading term is at most a value. */
  private static double root(double value, Side side, List<Integer> power) {
    return SAFETY * Math.pow(value / size(side.coefficient(power)).lower(), 1.0 / power.size());
  }

  /** Bounds each monomial by what the other terms leave to it. */
  private static void boundMonomials(Side side, Box box, Map<List<Integer>, Interval> ranges) {
    Activity sum = new Activity();
    for (List<Integer> monomial : side.terms.keySet()) {
      sum.add(1, least(side, monomial, box));
    }
    double slack = sum.slack(side.limit);
    for (List<Integer> monomial : side.terms.keySet()) {
      double most = sum.most(slack, 1, least(side, monomial, box));
      Interval c = side.coefficient(monomial);
      if (Double.isFinite(most) && size(c).lower() > 0) {
        Interval inverse =
            new Interval(Outward.quotientDown(1, c.upper()), Outward.quotientUp(1, c.lower()));
        Interval found = Polynomials.times(inverse, new Interval(NEGATIVE_INFINITY, most));
        Interval old = ranges.getOrDefault(monomial, range(monomial, box));
        ranges.put(
            monomial,
            new Interval(
                Math.max(old.lower(), found.lower()), Math.min(old.upper(), found.upper())));
      }
    }
  }

  /** Divides a monomial by each one that lacks only a power of one of its variables. */
  private static void divide(
      List<Integer> monomial, Interval range, Map<List<Integer>, Interval> ranges, Domain domain) {
    for (int j : new TreeSet<>(monomial)) {
      List<Integer> divisor = new ArrayList<>(monomial);
      for (int power = 1; divisor.remove(Integer.valueOf(j)); power++) {
        Interval other = ranges.get(divisor);
        if (other != null && range.lower() <= range.upper() && other.lower() <= other.upper()) {
          double least = size(range).lower() / size(other).upper();
          double most = size(range).upper() / size(other).lower();
          confine(
              domain,
              j,
              Math.pow(least, 1.0 / power) / SAFETY,
              Math.pow(most, 1.0 / power) * SAFETY);
        }
      }
    }
  }

  /** Applies least &le; |x| &le; most, where they are numbers of use. */
  private static void confine(Domain domain, int j, double least, double most) {
    if (most < Tolerances.HUGE) {
      domain.raise(j, -most, Reason.of(Reason.Kind.POLYNOMIAL));
      domain.reduce(j, most, Reason.of(Reason.Kind.POLYNOMIAL));
    }
    if (least < Tolerances.HUGE && domain.box().lower()[j] > -least) {
      domain.raise(j, least, Reason.of(Reason.Kind.POLYNOMIAL));
    }
    if (least < Tolerances.HUGE && domain.box().upper()[j] < least) {
      domain.reduce(j, -least, Reason.of(Reason.Kind.POLYNOMIAL));
    }
  }

  private static double least(Side side, List<Integer> monomial, Box box) {
    return Polynomials.times(side.coefficient(monomial), range(monomial, box)).lower();
  }

  /** Repeated variables are neighbours, and are taken in pairs. */
  private static Interval range(List<Integer> monomial, Box box) {
    Interval range = Polynomials.point(1);
    int k = 0;
    while (k < monomial.size()) {
      int j = monomial.get(k++);
      Interval factor = new Interval(box.lower()[j], box.upper()[j]);
      if (k < monomial.size() && monomial.get(k) == j) {
        factor = new Interval(box.productLower(j, j), box.productUpper(j, j));
        k++;
      }
      range = Polynomials.times(range, factor);
    }
    return range;
  }

  /** Returns the range of the absolute value. */
  private static Interval size(Interval a) {
    return new Interval(
        Math.max(0, Math.max(a.lower(), -a.upper())), Math.max(-a.lower(), a.upper()));
  }
}
