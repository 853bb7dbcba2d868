package io.quadcut.internal.nonlinear;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.quadcut.internal.expression.Row;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Wider rows and bounds for a model that has no exactly feasible point. */
public final class Widening {
  /** Covers the rounding of the tolerance itself, and its growth with the miss. */
  private static final double SAFETY = 1.001;

  /** A row is not repaired by moving it further than this, measured in its variables. */
  private static final double FARTHEST_REPAIR = 1e-2;

  final Factorable factorable;

  private final Model model;
  private final Box box;

  /** The larger side of each row as it was written, before any constant moved to it. */
  private final Map<Constraint, Double> writtenSides = new HashMap<>();

  private final double tolerance;

  /** The share of the tolerance, or NaN to cover all of it. */
  private final double share;

  private Widening(Model user, double tolerance, double share) {
    this.tolerance = tolerance;
    factorable = Factorable.of(user, Factorable.Purpose.WIDENING);
    model = factorable.model();
    this.share = share;
    box = Box.of(model);
    for (int r = 0; r < user.constraints().size(); r++) {
      noteSide(model.constraints().get(r), user.constraints().get(r));
    }
    for (int r = 0; r < user.indicators().size(); r++) {
      noteSide(model.indicators().get(r).constraint(), user.indicators().get(r).constraint());
    }
    for (int j = 0; j < box.size() && Double.isNaN(share); j++) {
      if (!model.variable(j).isInteger()) {
        box.lower()[j] = -wider(-box.lower()[j]);
        box.upper()[j] = wider(box.upper()[j]);
      }
    }
  }

  /** Admits every point within the tolerance. Integrality and bounds of zero stay exact. */
  public static Widening beyondTolerance(Model model, double tolerance) {
    return new Widening(model, tolerance, Double.NaN);
  }

  /** Admits only points that miss no bound, and no row by more than a share of its tolerance. */
  public static Widening withinTolerance(Model model, double tolerance, double share) {
    return new Widening(model, tolerance, share);
  }

  /** Returns whether the tolerance admits no further point, as in a model of whole numbers. */
  public boolean isIdle() {
    boolean idle =
        model.definitions().isEmpty()
            && model.functionRows().isEmpty()
            && model.indicators().isEmpty();
    for (Variable variable : model.variables()) {
      idle &= variable.isInteger();
    }
    for (Constraint row : model.constraints()) {
      idle &= new Terms(row).isWhole();
    }
    return idle;
  }

  Box bounds() {
    return box;
  }

  /** Returns the rows that take the place of one. */
  List<Constraint> of(Constraint row) {
    Terms terms = new Terms(row);
    if (terms.isWhole()) {
      return List.of(row);
    }
    if (!Double.isNaN(share)) {
      return List.of(
          widened(row, terms.leastTolerance(row.lower()), terms.leastTolerance(row.upper())));
    }
    Constraint wide =
        widened(row, terms.mostTolerance(row.lower()), terms.mostTolerance(row.upper()));
    List<Constraint> rows = new ArrayList<>(List.of(wide));
    if (terms.hasIntegers && !terms.multipliesIntegers) {
      addSwitched(row.name(), row.body(), row.upper(), rows);
      addSwitched(row.name(), row.body().negate(), -row.lower(), rows);
    }
    return rows;
  }

  /**
   * Adds the widening of body &le; side whose tolerance follows the integers z, if that is the
   * finer one where they press hardest, at u. The side less their terms a'z is at most |side - a'u|
   * + a'(u - z) in size. This keeps a big-M from widening its row where it is switched on.
   */
  private void addSwitched(String name, Expression body, double side, List<Constraint> rows) {
    Sum integers = new Sum();
    AccurateSum hardest = new AccurateSum();
    double rounding = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      Variable z = model.variable(body.linearIndex(k));
      double a = body.linearCoefficient(k);
      if (z.isInteger()) {
        integers.add(a, z);
        hardest.add(a, a > 0 ? z.upper() : z.lower());
        rounding += 2 * Math.ulp(a) * box.reach(z.index());
      }
    }
    double pressure = hardest.value();
    double unit = Tolerances.unit(side, side - pressure, false);
    if (2 * unit < Math.abs(side) && Double.isFinite(side + rounding)) {
      double rate = SAFETY * tolerance;
      double wide =
          new AccurateSum().add(side).add(rate, pressure).add(rate, unit).add(rounding).upper();
      rows.add(
          new Constraint(name, integers.build().times(rate).plus(body), NEGATIVE_INFINITY, wide));
    }
  }

  private void noteSide(Constraint row, Constraint given) {
    Row written = AsWritten.row(given);
    double size =
        DoubleStream.of(written.lower(), written.upper())
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    writtenSides.merge(row, size, Math::max);
  }

  private Constraint widened(Constraint row, double below, double above) {
    double lower = row.lower() - below;
    double upper = row.upper() + above;
    return Double.isNaN(share)
        ? new Constraint(row.name(), row.body(), Math.nextDown(lower), Math.nextUp(upper))
        : new Constraint(row.name(), row.body(), lower, upper);
  }

  private double wider(double upper) {
    return upper == 0 || Double.isInfinite(upper)
        ? upper
        : upper + SAFETY * tolerance * Math.max(1, Math.abs(upper));
  }

  /** What a row's tolerance depends on. */
  private final class Terms {
    boolean hasIntegers;
    boolean multipliesIntegers;

    /** Whether the sides and the coefficients of the terms in integers are whole. */
    private boolean whole;

    /** The most that the other terms amount to. */
    private double continuous;

    /** The largest coefficient of a product, or if there is none of any term. */
    private double detail;

    /** The largest linear coefficient. */
    private final double linear;

    private final double writtenSide;

    Terms(Constraint row) {
      Watch.step(1 + row.body().linearCount() + row.body().productCount());
      Expression body = row.body();
      writtenSide = writtenSides.getOrDefault(row, Double.POSITIVE_INFINITY);
      whole = isExact(row.lower()) && isExact(row.upper());
      for (int k = 0; k < body.linearCount(); k++) {
        int j = body.linearIndex(k);
        add(body.linearCoefficient(k), model.variable(j).isInteger(), box.reach(j));
      }
      linear = detail;
      detail = body.isLinear() ? detail : 0;
      for (int k = 0; k < body.productCount(); k++) {
        int i = body.productLeft(k);
        int j = body.productRight(k);
        boolean integer = model.variable(i).isInteger() && model.variable(j).isInteger();
        multipliesIntegers |= integer;
        add(body.productCoefficient(k), integer, Outward.productUp(box.reach(i), box.reach(j)));
      }
    }

    /** Returns whether the row can only be missed by 1 or more. */
    boolean isWhole() {
      return whole && continuous == 0 && hasIntegers;
    }

    double mostTolerance(double side) {
      return Double.isInfinite(side)
          ? 0
          : SAFETY * tolerance * Tolerances.unit(side, Math.min(continuous, writtenSide), false);
    }

    double leastTolerance(double side) {
      if (Double.isInfinite(side)) {
        return 0;
      }
      double unit =
          Tolerances.unit(
              side, hasIntegers || !model.definitions().isEmpty() ? 0 : writtenSide, whole);
      double size = detail > 0 ? detail : 1;
      // Products that reach a large side are steep there, unless linear terms cancel them.
      double steep = Math.sqrt(Math.abs(side) * size);
      double slope = detail != linear && linear < steep / 10 ? Math.max(size, steep) : size;
      return Math.min(share * tolerance * unit * Math.min(1, slope), FARTHEST_REPAIR * slope);
    }

    private void add(double coefficient, boolean integer, double reach) {
      hasIntegers |= integer;
      whole &= !integer || Exact.isWhole(coefficient);
      continuous += integer ? 0 : Math.abs(coefficient) * reach;
      detail = Math.max(detail, Math.abs(coefficient));
    }

    private static boolean isExact(double side) {
      return Double.isInfinite(side) || Exact.isWhole(side);
    }
  }
}
