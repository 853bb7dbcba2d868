package io.quadcut.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** What is known of each variable at the present node. Changes of bounds can be taken back. */
final class Box {
  final Meter meter;

  private final List<Range> ranges = new ArrayList<>();
  private final BitSet integer = new BitSet();
  private final BitSet atEnds = new BitSet();
  private final List<Change> trail = new ArrayList<>();
  private int emptyRanges;

  /** A variable's bounds. */
  private static final class Range {
    final Rational lower;
    final Rational upper;
    final boolean isFixed;
    final boolean isEmpty;

    Range(Rational lower, Rational upper) {
      this.lower = lower;
      this.upper = upper;
      isFixed = lower.compare(upper) == 0 && !lower.isInfinite();
      isEmpty = lower.compare(upper) >= 0 && !isFixed;
    }
  }

  private record Change(int variable, Range before) {}

  /** Starts with variable 0, the constant 1. */
  Box(Meter meter) {
    this.meter = meter;
    add(Rational.ONE, Rational.ONE, true);
  }

  /**
   * Adds a variable, and returns its number. Its range is widened to doubles, so that a solver can
   * keep the same box.
   */
  int add(Rational lower, Rational upper, boolean isInteger) {
    Range range =
        new Range(
            Rational.of((isInteger ? lower.ceil() : lower).doubleBelow()),
            Rational.of((isInteger ? upper.floor() : upper).doubleAbove()));
    meter.charge(1);
    integer.set(size(), isInteger);
    ranges.add(range);
    emptyRanges += range.isEmpty ? 1 : 0;
    return size() - 1;
  }

  int addFree() {
    return add(Rational.MINUS_INFINITY, Rational.INFINITY, false);
  }

  int size() {
    return ranges.size();
  }

  Rational lower(int x) {
    return ranges.get(x).lower;
  }

  Rational upper(int x) {
    return ranges.get(x).upper;
  }

  /** Returns the least value of sign x. */
  Rational least(int sign, int x) {
    return sign > 0 ? lower(x) : upper(x).negate();
  }

  boolean isFixed(int x) {
    return ranges.get(x).isFixed;
  }

  boolean isEmpty() {
    return emptyRanges > 0;
  }

  boolean isInteger(int x) {
    return integer.get(x);
  }

  /** Returns whether a variable is always at one of its two bounds, which are finite. */
  boolean isTwoValued(int x) {
    return atEnds.get(x)
        || (isInteger(x)
            && lower(x).isWhole()
            && lower(x).plus(Rational.ONE).compare(upper(x)) == 0);
  }

  /** Returns whether a polynomial has whole coefficients and only integer variables. */
  boolean isWhole(Polynomial polynomial) {
    meter.charge(polynomial.terms().size());
    for (Map.Entry<Polynomial.Pair, Rational> term : polynomial.terms().entrySet()) {
      if (!term.getValue().isWhole()
          || !isInteger(term.getKey().left())
          || !isInteger(term.getKey().right())) {
        return false;
      }
    }
    return true;
  }

  void markInteger(int x) {
    integer.set(x);
  }

  /** Confines a variable to the ends of its range, which must be finite and as in the model. */
  void markAtEnds(int x) {
    atEnds.set(x);
  }

  /** Records that sign x is at least a value. It is rounded up to one that sign x can have. */
  void narrow(int sign, int x, Rational value) {
    if (value.compare(least(sign, x)) > 0) {
      Rational least =
          isInteger(x) ? value.ceil() : atEnds.get(x) ? value.max(least(-sign, x).negate()) : value;
      trail.add(new Change(x, ranges.get(x)));
      set(x, sign > 0 ? new Range(least, upper(x)) : new Range(lower(x), least.negate()));
    }
  }

  /** Returns the number of changes that are in force. */
  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      set(change.variable, change.before);
    }
  }

  private void set(int x, Range range) {
    emptyRanges += (range.isEmpty ? 1 : 0) - (ranges.set(x, range).isEmpty ? 1 : 0);
  }
}
