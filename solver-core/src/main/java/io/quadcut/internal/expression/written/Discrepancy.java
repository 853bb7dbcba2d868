package io.quadcut.internal.expression.written;

import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Row;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Compares the multiplied-out terms of a polynomial model with what was written. The difference of
 * a row is negligible if, over the variables' bounds, it stays far below the row's tolerance. An
 * unbounded monomial may differ in the last places of its coefficient, and is then taken to be
 * about as large as the constant that it has to balance.
 */
public final class Discrepancy {
  /** A difference below this share of max(1, |side|) is negligible. The objective's side is 0. */
  private static final double NEGLIGIBLE = Tolerances.FEASIBILITY / 100;

  /** One above this share is more than the usual gap. */
  private static final double GROSS = 1e-4;

  /** One below this share is no more than a file's decimals lose when they are read. */
  private static final double HARMLESS = 1e-10;

  /** The relative error of a coefficient that a few roundings leave. */
  private static final double LAST_PLACES = 0x1p-48;

  /** At the zero of (x - c)^2, the terms in x add up to three times the constant in size. */
  private static final double BALANCE = 3;

  /** A square of a sum with a larger constant loses its digits to cancellation, even if exact. */
  private static final double FAR = 1e6;

  private final Model model;
  private final Graph graph = new Graph();
  private final List<Pair> pairs = new ArrayList<>();

  /** The nodes of an expression as written and of its terms, each less its side. */
  private record Pair(String label, int written, double side, int terms, double movedSide) {}

  private Discrepancy(Model model) {
    this.model = model;
    if (!AsWritten.isLiteral(model.objective())) {
      int written = graph.add(AsWritten.node(model.objective()));
      pairs.add(
          new Pair("the objective", written, 0, graph.add(AsWritten.terms(model.objective())), 0));
    }
    model.constraints().forEach(this::add);
    model.indicators().forEach(indicator -> add(indicator.constraint()));
  }

  /**
   * Says where the terms may differ from what was written by more than is negligible.
   *
   * @param isOver ends the comparison, which then counts as failed
   */
  public static Optional<String> material(Model model, BooleanSupplier isOver) {
    return beyond(NEGLIGIBLE, true, model, isOver);
  }

  /** Says where the terms are known to differ by so much that a claim about them says nothing. */
  public static Optional<String> gross(Model model) {
    return beyond(GROSS, false, model, () -> false);
  }

  /** Returns whether the terms are known to be exactly what was written, in doubles. */
  public static boolean isNone(Model model) {
    return beyond(0, true, model, () -> false).isEmpty();
  }

  /** Returns whether the terms of a quadratic model are as good as what was written, for a file. */
  public static boolean isHarmless(Model model) {
    Discrepancy all = new Discrepancy(model);
    Expander expander = all.expander(false, () -> false);
    return expander.largestShift() <= FAR
        && all.pairs.stream().allMatch(pair -> isWithin(HARMLESS, pair, expander));
  }

  private static boolean isWithin(double share, Pair pair, Expander expander) {
    return difference(pair, expander) <= share * Math.max(1, Math.abs(pair.side));
  }

  private static Optional<String> beyond(
      double share, boolean countsUnknown, Model model, BooleanSupplier isOver) {
    Discrepancy all = new Discrepancy(model);
    List<Pair> open = all.pairs;
    String reason = null;
    // Sums that stay whole spare most of the work, but match only where nothing in them rounds.
    for (int pass = model.definitions().isEmpty() ? 1 : 0; pass < 2 && !open.isEmpty(); pass++) {
      Expander expander = all.expander(pass == 0, isOver);
      boolean spares = !countsUnknown && pass == 1;
      open.removeIf(
          pair -> isWithin(share, pair, expander) || (spares && !isKnown(pair, expander)));
      reason = open.isEmpty() ? null : describe(open.get(0), expander);
    }
    return Optional.ofNullable(reason);
  }

  private void add(Constraint constraint) {
    if (AsWritten.isLiteral(constraint)) {
      return;
    }
    Row row = AsWritten.row(constraint);
    String label = "the constraint " + constraint.name();
    int written = graph.add(row.body());
    int terms = graph.add(AsWritten.terms(constraint.body()));
    if (Double.isFinite(row.lower())) {
      pairs.add(new Pair(label, written, row.lower(), terms, constraint.lower()));
    }
    if (Double.isFinite(row.upper()) && row.upper() != row.lower()) {
      pairs.add(new Pair(label, written, row.upper(), terms, constraint.upper()));
    }
  }

  private Expander expander(boolean keepsSums, BooleanSupplier isOver) {
    return new Expander(model, Evaluation.ofConstants(graph), keepsSums, isOver);
  }

  private static boolean isKnown(Pair pair, Expander expander) {
    return expander.of(pair.written) != null && expander.of(pair.terms) != null;
  }

  private static String describe(Pair pair, Expander expander) {
    return !isKnown(pair, expander)
        ? pair.label + " cannot be compared with its multiplied-out terms"
        : "multiplying out " + pair.label + " rounds it by more than is negligible";
  }

  /** Returns the most by which the two differ, which is infinite or NaN if that is not known. */
  private static double difference(Pair pair, Expander expander) {
    Map<List<Integer>, Ball> written = expander.of(pair.written);
    Map<List<Integer>, Ball> terms = expander.of(pair.terms);
    if (written == null || terms == null) {
      return Double.POSITIVE_INFINITY;
    }
    double bounded = 0;
    double relative = 0;
    for (List<Integer> monomial : monomials(written, terms)) {
      double error = error(pair, monomial, written, terms);
      double reach = expander.reach(monomial);
      if (Double.isFinite(reach)) {
        bounded += Outward.productUp(error, reach);
      } else if (error != 0) {
        relative = Math.max(relative, error / scale(terms, monomial));
      }
    }
    double constant = coefficient(terms, Expander.CONSTANT).value() - pair.movedSide;
    return relative <= LAST_PLACES
        ? bounded
            + Math.max(relative > 0 ? Double.MIN_VALUE : 0, BALANCE * relative * Math.abs(constant))
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns what a coefficient's error is measured against. In a sum of squares that of x y may
   * cancel, but the term is never more than those of x^2 and y^2 allow.
   */
  private static double scale(Map<List<Integer>, Ball> terms, List<Integer> monomial) {
    double own = Math.abs(coefficient(terms, monomial).value());
    if (monomial.size() > 2) {
      return own;
    }
    List<Integer> first = List.of(monomial.get(0), monomial.get(0));
    List<Integer> second =
        monomial.size() == 1 ? Expander.CONSTANT : List.of(monomial.get(1), monomial.get(1));
    return Math.max(
        own,
        2
            * Math.sqrt(
                Math.abs(coefficient(terms, first).value() * coefficient(terms, second).value())));
  }

  private static Set<List<Integer>> monomials(
      Map<List<Integer>, Ball> written, Map<List<Integer>, Ball> terms) {
    Set<List<Integer>> monomials = new HashSet<>(written.keySet());
    monomials.addAll(terms.keySet());
    monomials.add(Expander.CONSTANT);
    return monomials;
  }

  private static double error(
      Pair pair,
      List<Integer> monomial,
      Map<List<Integer>, Ball> written,
      Map<List<Integer>, Ball> terms) {
    Ball error = coefficient(written, monomial).minus(coefficient(terms, monomial));
    error = monomial.isEmpty() ? error.plus(Ball.of(pair.movedSide).plus(-pair.side)) : error;
    return error.exists() ? Math.abs(error.value()) + error.radius() : Double.POSITIVE_INFINITY;
  }

  private static Ball coefficient(Map<List<Integer>, Ball> polynomial, List<Integer> monomial) {
    return polynomial.getOrDefault(monomial, Ball.of(0));
  }
}
