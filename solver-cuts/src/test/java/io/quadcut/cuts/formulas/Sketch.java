package io.quadcut.cuts.formulas;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.cuts.families.Draw;
import io.quadcut.model.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a template writes on: first the problem, then what is known of it. The oracle checks every
 * point that a template calls feasible.
 */
final class Sketch {
  private final Draw draw;
  private final Sense sense;
  private final List<Problem.Column> columns = new ArrayList<>();
  private final List<Problem.Row> rows = new ArrayList<>();
  private final List<Witness> witnesses = new ArrayList<>();
  private Problem problem;
  private OptionalDouble infimum = OptionalDouble.empty();

  Sketch(Draw draw, Sense sense) {
    this.draw = draw;
    this.sense = sense;
  }

  Draw draw() {
    return draw;
  }

  /** Returns a number of two decimals, or now and then one with all its digits. */
  double number(double least, double most) {
    return draw.chance(0.25) ? draw.real(least, most) : draw.decimal(least, most);
  }

  /** Returns a number of either sign, from 10 to 10^most, that is whole or has a few decimals. */
  double origin(int most) {
    double size = draw.real(1, 10) * draw.powerOfTen(1, most - 1);
    double scale = draw.oneOf(1, 2, 10, 1000);
    return (draw.chance(0.25) ? -1 : 1) * Math.rint(size * scale) / scale;
  }

  /** Returns a number of three digits times a power of ten, with both exponents included. */
  double size(int least, int most) {
    return Double.parseDouble(draw.whole(100, 999) + "e" + (draw.whole(least, most) - 2));
  }

  Formula continuous(double lower, double upper) {
    if (columns.stream().anyMatch(Problem.Column::integer)) {
      throw new IllegalStateException("the integer variables must come last");
    }
    return add(new Problem.Column(lower, upper, false));
  }

  Formula integer(double lower, double upper) {
    return add(new Problem.Column(lower, upper, true));
  }

  void atMost(Formula body, double side) {
    rows.add(new Problem.Row(body, NEGATIVE_INFINITY, side));
  }

  void atLeast(Formula body, double side) {
    rows.add(new Problem.Row(body, side, POSITIVE_INFINITY));
  }

  void equal(Formula body, double side) {
    rows.add(new Problem.Row(body, side, side));
  }

  /** Completes the problem. */
  void minimize(Formula cost) {
    problem = new Problem(List.copyOf(columns), List.copyOf(rows), cost, sense);
  }

  /** States a feasible point. */
  void witness(double... point) {
    confirm(Oracle.exact(point));
  }

  /** States a feasible point. The best of those that are stated in this way is optimal. */
  void candidate(double... point) {
    lowerInfimum(confirm(Oracle.exact(point)).cost());
  }

  /** States a candidate for the optimum whose coordinates are closed forms. */
  void candidate(Formula... point) {
    BigDecimal[] values = Arrays.stream(point).map(Oracle::value).toArray(BigDecimal[]::new);
    lowerInfimum(confirm(values).cost());
  }

  /** States an infimum that no point attains. */
  void infimum(double value) {
    lowerInfimum(value);
  }

  void infeasible() {
    lowerInfimum(POSITIVE_INFINITY);
  }

  /** Looks for a witness in a range of the only variable. */
  void scan(double from, double to) {
    Scan.of(problem, from, to).ifPresent(witnesses::add);
  }

  Instance instance() {
    Optional<Witness> best = witnesses.stream().min(Comparator.comparingDouble(Witness::cost));
    if (best.isEmpty() != (infimum.orElse(0) == POSITIVE_INFINITY)) {
      throw new IllegalStateException("a witness must exist just if this is feasible: " + problem);
    }
    return new Instance(problem, best, infimum);
  }

  private Formula add(Problem.Column column) {
    columns.add(column);
    return Formula.variable(columns.size() - 1);
  }

  private Witness confirm(BigDecimal[] point) {
    Witness witness =
        Witness.at(problem, point)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        Arrays.toString(point) + " does not satisfy " + problem));
    witnesses.add(witness);
    return witness;
  }

  private void lowerInfimum(double value) {
    infimum = OptionalDouble.of(Math.min(value, infimum.orElse(value)));
  }
}
