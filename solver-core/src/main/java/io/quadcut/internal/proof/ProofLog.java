package io.quadcut.internal.proof;

import io.quadcut.numerics.Tolerances;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes and writes the steps of a proof, and keeps the state that the checker will have after them.
 */
final class ProofLog {
  /** A continuous range is worth a step if it loses this share. */
  static final double LEAST_SHRINKAGE = 0.05;

  /** A range that is this narrow against its ends is not worth one. */
  private static final double NARROWEST = 1e-9;

  /** A bound beyond this is none to an LP. */
  private static final double FARTHEST = 1e15;

  final Ranges ranges = new Ranges();
  final FunctionSteps functions = new FunctionSteps(this);
  private final Remainder remainder = new Remainder(ranges);
  private final ProofText text;
  private final List<Enclosure> rows = new ArrayList<>();
  private final BitSet equations = new BitSet();
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private Enclosure goal = Enclosure.ZERO;
  private double bound = Double.POSITIVE_INFINITY;

  /**
   * An open split, which has its second side, or an open lemma, which has the goal and bound from
   * before it.
   */
  private record Scope(
      int rows, int changes, boolean isLemma, Enclosure polynomial, double bound) {}

  ProofLog(ProofText text) {
    this.text = text;
  }

  Enclosure row(int row) {
    return rows.get(row);
  }

  boolean isEquation(int row) {
    return equations.get(row);
  }

  int rowCount() {
    return rows.size();
  }

  /** Returns the least bound of the goal's leaves so far. */
  double bound() {
    return bound;
  }

  /** Sets the goal of the whole proof. */
  void aimAt(Enclosure objective) {
    goal = objective;
  }

  /** Records a row that the checker has without a step of its own, and returns its number. */
  int record(Enclosure row, boolean isEquation) {
    equations.set(rows.size(), isEquation);
    rows.add(row);
    return rows.size() - 1;
  }

  /** Returns a number that sign times a polynomial is at least, over the box. */
  double least(int sign, Enclosure p) {
    return remainder.load(sign, p);
  }

  /** Adds a variable that equals an exact polynomial, and returns the row that says so. */
  int define(Enclosure value) {
    text.word("define").polynomial(value, 2).end();
    return record(Enclosure.line(1, ranges.addFree(), 0).minus(value), true);
  }

  /** Gives a new variable the range that its definition allows, which cannot be empty. */
  void bound(int z, int definition) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      Enclosure rest =
          new Enclosure.Builder().add(sign, 0, z).add(-sign, rows.get(definition)).build();
      double least = least(1, rest);
      if (Double.isFinite(least)) {
        Combination.of(sign, definition).write(text.word("tighten"));
        text.integer(1).integer((long) sign * z).number(least).end();
        ranges.narrow(sign, z, least);
      }
    }
  }

  /** Adds z = x y, for that monomial's variable or the next new one. */
  void multiply(int z, int x, int y) {
    text.word("multiply").integer(z).integer(x).integer(y).end();
    if (z == ranges.size()) {
      ranges.addFree();
    }
    if (ranges.integer.get(x) && ranges.integer.get(y)) {
      ranges.integer.set(z);
    }
    record(new Enclosure.Builder().add(1, 0, z).add(-1, x, y).build(), true);
  }

  /**
   * Adds a variable s and the row s q - u^2 &ge; 0 for each side, and then p - the sum of the s.
   */
  void takeApart(ConeFact cone) {
    cone.write(text.word("cone")).end();
    Enclosure q = cone.widened(cone.q(), this);
    Enclosure.Builder room = new Enclosure.Builder().add(1, cone.widened(cone.p(), this));
    for (Enclosure u : cone.sides()) {
      int s = ranges.addFree();
      ranges.narrow(1, s, 0);
      room.add(-1, 0, s);
      record(
          new Enclosure.Builder().add(1, 0, Enclosure.line(1, s, 0), q).add(-1, 0, u, u).build(),
          false);
    }
    record(room.build(), false);
  }

  void confineToEnds(int x) {
    text.word("concave").integer(x).end();
    ranges.atEnds.set(x);
  }

  /**
   * Tightens the bounds that sign times a row allows. Returns false if it has closed the node
   * instead.
   */
  boolean tighten(int sign, int row) {
    return tighten(
        Combination.of(sign, row), remainder.load(-sign, rows.get(row)), LEAST_SHRINKAGE);
  }

  /**
   * Tightens the bounds that a combination allows, a continuous one only if it loses some share.
   */
  boolean tighten(Combination combination, double share) {
    return tighten(combination, least(1, combination.subtractFrom(Enclosure.ZERO, this)), share);
  }

  private boolean tighten(Combination combination, double least, double share) {
    if (least > 0) {
      closeEmpty(combination);
      return false;
    }
    Map<Integer, Double> found = new LinkedHashMap<>();
    for (int k = 0; k < remainder.size(); k++) {
      int x = remainder.variable(k);
      for (int sign = 1; sign >= -1; sign -= 2) {
        double value = remainder.leastValue(sign, k);
        value = ranges.integer.get(x) ? Tolerances.ceil(value) : value;
        if (isWorthwhile(sign, x, value, share)) {
          found.put(sign * x, value);
        }
      }
    }
    if (found.isEmpty()) {
      return true;
    }
    combination.write(text.word("tighten")).integer(found.size());
    boolean isEmpty = false;
    for (Map.Entry<Integer, Double> entry : found.entrySet()) {
      int side = entry.getKey();
      text.integer(side).number(entry.getValue());
      ranges.narrow(Integer.signum(side), Math.abs(side), entry.getValue());
      isEmpty |= ranges.isEmpty(Math.abs(side));
    }
    text.end();
    if (isEmpty) {
      closeEmpty(new Combination());
    }
    return !isEmpty;
  }

  boolean isWorthwhile(int sign, int x, double value, double share) {
    double old = ranges.least(sign, x);
    if (!(value > old)) {
      return false;
    }
    if (value > -ranges.least(-sign, x)) {
      return true;
    }
    double size = Math.max(1, Math.abs(value));
    double width = ranges.width(x);
    if (ranges.isTwoValued(x) || (ranges.integer.get(x) && width < 1 / LEAST_SHRINKAGE / share)) {
      return true;
    }
    return size < FARTHEST
        && width > NARROWEST * size
        && value - old > share * (Double.isFinite(width) ? width : size);
  }

  /**
   * Bounds some signed variables, for each of which a combination shows that it cannot be the
   * greatest.
   */
  void confine(double limit, Map<Integer, Combination> reasons) {
    text.word("confine").number(limit).integer(reasons.size());
    Map<Combination, List<Integer>> served = new LinkedHashMap<>();
    for (Map.Entry<Integer, Combination> entry : reasons.entrySet()) {
      text.integer(entry.getKey());
      served.computeIfAbsent(entry.getValue(), unused -> new ArrayList<>()).add(entry.getKey());
    }
    for (Map.Entry<Combination, List<Integer>> entry : served.entrySet()) {
      entry.getKey().write(text).integer(entry.getValue().size());
      for (int side : entry.getValue()) {
        text.integer(side);
        ranges.narrow(-Integer.signum(side), Math.abs(side), -limit);
      }
    }
    text.end();
  }

  /** Gives up the points at which the goal less a combination passes a value. Returns that row. */
  int cutOff(double value, Combination combination) {
    combination.write(text.word("cutoff").number(value)).end();
    bound = Math.min(bound, value);
    return record(combination.subtractFrom(goal, this).beyond(-1, value), false);
  }

  /**
   * Starts on the side p &le; below, which becomes the latest row. When it is closed, p &ge; above
   * follows.
   */
  void split(Enclosure p, double below, double above) {
    text.word("split").polynomial(p, 2).number(below).number(above).end();
    scopes.push(new Scope(rows.size(), ranges.mark(), false, p.beyond(1, above), 0));
    assume(p.beyond(-1, below));
  }

  private void assume(Enclosure side) {
    record(side, false);
    Enclosure body = side.rounded(false);
    if (body.size() == 1 && body.isLinear() && Math.abs(body.value[0]) == 1) {
      ranges.narrow((int) body.value[0], body.right[0], -side.coefficient(0, 0));
    }
  }

  /**
   * Starts to bound an exact polynomial. When its leaves are closed, the result is the latest row.
   */
  void beginLemma(Enclosure p) {
    text.word("lemma").polynomial(p, 2).end();
    scopes.push(new Scope(rows.size(), ranges.mark(), true, goal, bound));
    goal = p;
    bound = Double.POSITIVE_INFINITY;
  }

  /**
   * Adds the row that a combination gives for a polynomial, and returns it; or -1 if that is not at
   * least some value.
   */
  int lemma(Enclosure p, Combination combination, double wanted) {
    double least = least(1, combination.subtractFrom(p, this));
    if (!(least >= wanted) || !Double.isFinite(least)) {
      return -1;
    }
    beginLemma(p);
    closeLeaf(least, combination);
    return rows.size() - 1;
  }

  /**
   * Closes the node if a combination bounds the goal by some value, as any does by minus infinity.
   */
  boolean leaf(Combination combination, double wanted) {
    double least = least(1, combination.subtractFrom(goal, this));
    if (least >= wanted) {
      closeLeaf(least, Double.isFinite(least) ? combination : new Combination());
    }
    return least >= wanted;
  }

  /** Closes the node if a combination is negative in the whole box. */
  boolean refute(Combination combination) {
    boolean isEmpty = least(1, combination.subtractFrom(Enclosure.ZERO, this)) > 0;
    if (isEmpty) {
      closeEmpty(combination);
    }
    return isEmpty;
  }

  /**
   * Closes the node if the range of one of some variables is empty, as it can be in the model or
   * after a split.
   */
  boolean refuteRanges(int from, int to) {
    for (int x = from; x < to; x++) {
      if (ranges.isEmpty(x)) {
        closeEmpty(new Combination());
        return true;
      }
    }
    return false;
  }

  /** Closes the node if a range that has changed since a mark is empty. */
  boolean refuteChanged(int mark) {
    for (int k = mark; k < ranges.mark(); k++) {
      if (refuteRanges(ranges.changed(k), ranges.changed(k) + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Closes the node with a bound that the caller knows the combination to give. */
  void closeLeaf(double least, Combination combination) {
    combination.write(text.word("leaf").number(least)).end();
    close(least);
  }

  private void closeEmpty(Combination combination) {
    combination.write(text.word("empty")).end();
    close(Double.POSITIVE_INFINITY);
  }

  private void close(double least) {
    bound = Math.min(bound, least);
    Scope scope = scopes.poll();
    if (scope == null) {
      text.word("end").end();
      return;
    }
    rows.subList(scope.rows, rows.size()).clear();
    ranges.undo(scope.changes);
    if (scope.isLemma) {
      record(
          Double.isFinite(bound)
              ? goal.beyond(1, bound)
              : Enclosure.line(0, 0, -Math.signum(bound)),
          false);
      goal = scope.polynomial;
      bound = scope.bound;
    } else {
      assume(scope.polynomial);
    }
  }
}
