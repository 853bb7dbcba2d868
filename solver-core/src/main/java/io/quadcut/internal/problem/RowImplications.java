package io.quadcut.internal.problem;

import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds what binaries imply within their problem's bounds: by linear rows, by sums of convex
 * squares, and by pairs of short rows that cancel. For example d &ge; x - y and x - y &ge; 3 - 50
 * (1 - z) give d &ge; 3 for z = 1, which no bound on x or y shows.
 */
final class RowImplications {
  /** A row gives implications for every pair of its terms, so longer ones are left out. */
  private static final int LONGEST_ROW = 100;

  /** Only rows this short are paired. */
  private static final int SHORT_ROW = 4;

  /** The search ends after this many implications and pairs. */
  private static final int MOST_STEPS = 100_000;

  /** A root, or a sum of two rows, is taken to be wrong by this share of its terms. */
  private static final double ROUNDING = 1e-14;

  private final Problem problem;
  private final List<Implication> found = new ArrayList<>();
  private final List<Implication> ofPairs = new ArrayList<>();
  private int pairs;

  private RowImplications(Problem problem) {
    this.problem = problem;
  }

  static RowImplications of(Problem problem) {
    RowImplications search = new RowImplications(problem);
    for (Variable x : problem.variables()) {
      if (x.isBinary()) {
        search.readRows();
        break;
      }
    }
    return search;
  }

  List<Implication> all() {
    return found;
  }

  /** Returns those that rest on two rows. */
  List<Implication> ofPairs() {
    return ofPairs;
  }

  private void readRows() {
    // Each short side as a form that is at most 0, under each of its variables.
    Map<Integer, List<Expression>> sidesOf = new HashMap<>();
    List<Expression> switched = new ArrayList<>();
    for (Constraint row : problem.constraints()) {
      int size = row.body().linearCount();
      for (int sign = -1; sign <= 1 && size + row.body().productCount() <= LONGEST_ROW; sign += 2) {
        double side = sign > 0 ? row.upper() : row.lower();
        if (Double.isInfinite(side)) {
          continue;
        }
        Expression form = row.body().minus(side).times(sign);
        boolean hasBinary = read(form, 0);
        for (int k = 0; k < size && size <= SHORT_ROW && form.isLinear(); k++) {
          List<Expression> sides = sidesOf.getOrDefault(form.linearIndex(k), new ArrayList<>());
          sides.add(form);
          sidesOf.put(form.linearIndex(k), sides);
        }
        if (hasBinary && size > 2 && size <= SHORT_ROW && form.isLinear()) {
          switched.add(form);
        }
      }
    }
    int single = found.size();
    for (Expression form : switched) {
      readPairs(form, sidesOf);
    }
    ofPairs.addAll(found.subList(single, found.size()));
  }

  /** Reads each sum of a form and another in which its first two other variables cancel. */
  private void readPairs(Expression form, Map<Integer, List<Expression>> sidesOf) {
    List<Integer> others = new ArrayList<>();
    for (int k = 0; k < form.linearCount(); k++) {
      if (!problem.variable(form.linearIndex(k)).isBinary()) {
        others.add(form.linearIndex(k));
      }
    }
    if (others.size() < 2 || isSpent()) {
      return;
    }
    for (Expression other : sidesOf.getOrDefault(others.get(0), List.of())) {
      pairs++;
      double multiple = -linear(form, others.get(0)) / linear(other, others.get(0));
      if (multiple > 0
          && cancels(form, multiple, other, others.get(0))
          && cancels(form, multiple, other, others.get(1))) {
        double error = ROUNDING * (magnitude(form, others) + multiple * magnitude(other, others));
        read(new Sum().add(form).add(multiple, other).build(), error);
      }
    }
  }

  private static boolean cancels(Expression form, double multiple, Expression other, int j) {
    return Math.fma(multiple, linear(other, j), linear(form, j)) == 0;
  }

  /** Returns the size of a form's constant and bounded terms, but for the two that cancel. */
  private double magnitude(Expression form, List<Integer> cancelled) {
    double magnitude = Math.abs(form.constant());
    for (int k = 0; k < form.linearCount(); k++) {
      Interval bounds = bounds(problem.variable(form.linearIndex(k)));
      if (bounds.isFinite() && !cancelled.subList(0, 2).contains(form.linearIndex(k))) {
        magnitude +=
            Math.abs(form.linearCoefficient(k)) * Math.max(-bounds.lower(), bounds.upper());
      }
    }
    return magnitude;
  }

  /** Reads form &le; error, and returns whether it has a binary. */
  private boolean read(Expression form, double error) {
    Watch.step(4 + form.linearCount() + form.productCount());
    List<Parabola> terms = terms(form);
    AccurateSum least = new AccurateSum().add(form.constant()).add(-error);
    int unbounded = 0;
    for (Parabola term : terms) {
      if (Double.isInfinite(term.least())) {
        unbounded++;
      } else {
        least.add(term.least());
      }
    }
    boolean hasBinary = false;
    for (Parabola z : terms) {
      if (z.x().isBinary() && z.square() == 0 && z.bounds().width() == 1 && !isSpent()) {
        hasBinary = true;
        Literal literal = new Literal(z.x(), z.slope() > 0);
        double left = -least.lowerPlus(Math.abs(z.slope()));
        for (Parabola term : terms) {
          if (term.x().index() != z.x().index()
              && unbounded == (Double.isInfinite(term.least()) ? 1 : 0)) {
            confine(
                literal,
                term,
                unbounded > 0 ? left : Outward.sumUp(term.least(), Math.max(0, left)));
          }
        }
      }
    }
    return hasBinary;
  }

  /** Returns a form's terms, or none if it has a product that is not a convex square. */
  private List<Parabola> terms(Expression form) {
    Map<Integer, Double> squares = new TreeMap<>();
    for (int k = 0; k < form.linearCount(); k++) {
      squares.put(form.linearIndex(k), 0.0);
    }
    for (int k = 0; k < form.productCount(); k++) {
      if (form.productLeft(k) != form.productRight(k) || form.productCoefficient(k) < 0) {
        return List.of();
      }
      squares.put(form.productLeft(k), form.productCoefficient(k));
    }
    List<Parabola> terms = new ArrayList<>();
    for (Map.Entry<Integer, Double> entry : squares.entrySet()) {
      Variable x = problem.variable(entry.getKey());
      Interval bounds = bounds(x);
      double a = entry.getValue();
      double b = linear(form, x.index());
      double at = Math.min(Math.max(-b / (2 * a), bounds.lower()), bounds.upper());
      double least =
          a == 0
              ? Outward.productDown(b, at)
              : (a * at + b) * at - ROUNDING * (a * at * at + Math.abs(b * at));
      terms.add(new Parabola(x, bounds, a, b, least));
    }
    return terms;
  }

  /** Records the bounds that follow from a term being at most a limit. */
  private void confine(Literal literal, Parabola term, double limit) {
    double a = term.square();
    double b = term.slope();
    if (a == 0) {
      record(literal, term, b > 0 ? 1 : -1, Outward.quotientUp(limit, Math.abs(b)));
      return;
    }
    double discriminant = b * b + 4 * a * limit + ROUNDING * (b * b + Math.abs(4 * a * limit));
    double root = Math.sqrt(Math.max(0, discriminant)) + ROUNDING * Math.abs(b);
    record(literal, term, 1, (root - b) / (2 * a));
    record(literal, term, -1, (root + b) / (2 * a));
  }

  private void record(Literal literal, Parabola term, int sign, double limit) {
    double bound = term.x().isInteger() ? Tolerances.floor(limit) : limit;
    if (bound < (sign > 0 ? term.bounds().upper() : -term.bounds().lower())) {
      found.add(new Implication(literal, term.x(), sign, bound));
    }
  }

  private static Interval bounds(Variable x) {
    return new Interval(x.lower(), x.upper());
  }

  private boolean isSpent() {
    return found.size() + pairs >= MOST_STEPS;
  }

  private static double linear(Expression form, int j) {
    for (int k = 0; k < form.linearCount(); k++) {
      if (form.linearIndex(k) == j) {
        return form.linearCoefficient(k);
      }
    }
    return 0;
  }

  /** The function square x^2 + slope x, with its least value within the bounds. */
  private record Parabola(Variable x, Interval bounds, double square, double slope, double least) {}
}
