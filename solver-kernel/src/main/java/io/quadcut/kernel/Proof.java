package io.quadcut.kernel;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the steps of a proof through its tree, depth first.
 *
 * <p>The proof bounds a goal from below: the objective, or within a lemma that lemma's polynomial.
 * The bound is the least of the leaves'. A split leads to its two sides in turn, so the leaves
 * cover the root once none is left.
 */
final class Proof {
  /** Bounds the memory: the terms of the live rows, the changes of bounds, and the open splits. */
  static final long LARGEST_SIZE = 20_000_000;

  private static final int GREATEST_DEPTH = 100_000;

  /** A lenient check weakens a bound by these powers of two times its size, in turn. */
  private static final int[] CONCESSIONS = {-48, -40, -30};

  private final Tokens in;
  private final Facts facts;
  private final Box box;
  private final Combinations combinations;
  private final int modelSize;
  private final boolean isLenient;
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private Polynomial goal;
  private Rational bound = Rational.INFINITY;
  private boolean isComplete;

  /**
   * What is to be done when the present subtree is closed, after a return to the state at its
   * start.
   */
  private record Scope(
      int rows, int changes, @Nullable Polynomial secondSide, @Nullable Outer outer) {}

  /** The proof that a lemma interrupts. */
  private record Outer(Polynomial goal, Rational bound) {}

  /**
   * Starts at the root. A lenient check weakens the claims that go too far, and so can follow a
   * proof that was made for slightly other numbers.
   */
  Proof(Statement model, Tokens in, Meter meter, boolean isLenient) {
    this.in = in;
    this.isLenient = isLenient;
    facts = new Facts(model, meter);
    box = facts.box;
    combinations = new Combinations(in, facts);
    modelSize = model.variables().size() - 1;
    goal = facts.objective();
  }

  /**
   * Checks all steps, and returns the bound on the objective to minimise: infinity if no point is
   * feasible.
   */
  Rational check() throws IOException {
    for (String step = in.word(); !step.equals("end"); step = in.word()) {
      Rejected.unless(!isComplete, "a step follows the last leaf");
      take(step);
      facts.checkSize();
      if (scopes.size() > GREATEST_DEPTH) {
        throw new Unreadable("the proof holds too many splits at a time");
      }
    }
    Rejected.unless(isComplete, "the leaves do not cover the root");
    if (!in.isAtEnd()) {
      throw new Unreadable("text follows the end");
    }
    return bound;
  }

  private void take(String step) throws IOException {
    switch (step) {
      case "define" -> define();
      case "multiply" -> multiply();
      case "cone" -> combinations.cone().takeApart(facts);
      case "concave" -> {
        Rejected.unless(box.mark() == 0, "a variable is put at its ends after a bound has changed");
        facts.confineToEnds(combinations.variable(), modelSize);
      }
      case "tighten" -> tighten();
      case "confine" -> confine();
      case "lemma" -> {
        open(null, new Outer(goal, bound));
        goal = combinations.polynomial(2);
        bound = Rational.INFINITY;
      }
      case "cutoff" -> cutoff();
      case "split" -> split();
      case "leaf" -> {
        Rational claim = in.bound();
        Rational least = least(combinations.subtractFrom(goal));
        if (least.compare(claim) < 0 && !isLenient) {
          throw new Rejected(
              "the leaf claims " + claim.toDouble() + " and proves only " + least.doubleBelow());
        }
        close(claim.min(least));
      }
      case "empty" -> {
        Rejected.unless(
            least(combinations.subtractFrom(new Polynomial(box.meter))).signum() > 0,
            "the node is not shown to be empty");
        close(Rational.INFINITY);
      }
      default -> throw new Unreadable(Tokens.quote(step) + " is no step");
    }
  }

  private void define() throws IOException {
    Polynomial value = combinations.polynomial(2);
    facts.add(
        Polynomial.variable(box.meter, box.addFree()).add(Rational.ONE.negate(), value), true);
  }

  private void multiply() throws IOException {
    int z = in.count();
    facts.multiply(
        z == box.size() ? z : combinations.known(z),
        combinations.variable(),
        combinations.variable());
  }

  /**
   * The negated combination is at most 0 at the node's points, so none lies where it is positive.
   */
  private void tighten() throws IOException {
    Polynomial negated = combinations.subtractFrom(new Polynomial(box.meter));
    Residual residual = box.isEmpty() ? null : new Residual(negated, box);
    Map<Integer, Rational> bounds = new LinkedHashMap<>();
    for (int k = in.count(); k > 0; k--) {
      int side = side();
      Rational value = in.bound();
      bounds.put(side, residual == null ? value : implied(residual, side, value));
    }
    for (Map.Entry<Integer, Rational> entry : bounds.entrySet()) {
      box.narrow(Integer.signum(entry.getKey()), Math.abs(entry.getKey()), entry.getValue());
    }
  }

  private Rational implied(Residual residual, int side, Rational claim) {
    Rational value = claim;
    for (int k = 0; !residual.isPositiveBelow(Integer.signum(side), Math.abs(side), value); k++) {
      Rejected.unless(isLenient && !claim.isInfinite(), "a bound does not follow");
      if (k == CONCESSIONS.length) {
        return Rational.MINUS_INFINITY;
      }
      value = claim.minus(claim.abs().max(Rational.ONE).scale(CONCESSIONS[k]));
    }
    return value;
  }

  /**
   * Where the goal less a combination reaches a value, so does the goal. Elsewhere that is a row.
   */
  private void cutoff() throws IOException {
    Rational value = in.number();
    facts.add(combinations.subtractFrom(goal).beyond(-1, value), false);
    bound = bound.min(value);
  }

  /**
   * If none of some signed variables can be the greatest of them and reach a limit, then none
   * reaches it.
   */
  private void confine() throws IOException {
    Rational limit = in.number();
    Rejected.unless(limit.signum() > 0, "the limit is not positive");
    Set<Integer> sides = new LinkedHashSet<>();
    for (int k = in.count(); k > 0; k--) {
      sides.add(side());
    }
    Growth growth = new Growth(box, sides);
    Set<Integer> left = new HashSet<>(sides);
    while (!left.isEmpty()) {
      Polynomial negated = combinations.subtractFrom(new Polynomial(box.meter));
      for (int k = in.integer(1, left.size()); k > 0; k--) {
        int side = side();
        Rejected.unless(
            left.remove(side) && (box.isEmpty() || growth.isPositive(negated, side, limit)),
            "a variable may pass the limit");
      }
    }
    for (int side : sides) {
      box.narrow(-Integer.signum(side), Math.abs(side), limit.negate());
    }
  }

  /** The first side is p &le; below, and the second p &ge; above. */
  private void split() throws IOException {
    Polynomial p = combinations.polynomial(2);
    Rational below = in.number();
    Rational above = in.number();
    Rejected.unless(
        above.compare(box.isWhole(p) ? below.floor().plus(Rational.ONE) : below) <= 0,
        "the sides of the split do not cover");
    open(p.beyond(1, above), null);
    assume(p.beyond(-1, below));
  }

  /** Adds a side as a row, and as a bound too if it is x - c or c - x. */
  private void assume(Polynomial side) {
    facts.add(side, false);
    Rational constant = side.coefficient(0, 0);
    if (side.terms().size() == (constant.signum() == 0 ? 1 : 2) && side.isLinear()) {
      for (Map.Entry<Polynomial.Pair, Rational> term : side.terms().entrySet()) {
        if (term.getKey().right() != 0 && term.getValue().abs().compare(Rational.ONE) == 0) {
          box.narrow(term.getValue().signum(), term.getKey().right(), constant.negate());
        }
      }
    }
  }

  private void open(@Nullable Polynomial secondSide, @Nullable Outer outer) {
    scopes.push(new Scope(facts.rowCount(), box.mark(), secondSide, outer));
  }

  /** Ends a leaf, and moves on to the next side of a split or back out of a lemma. */
  private void close(Rational leafBound) {
    bound = bound.min(leafBound);
    Scope scope = scopes.poll();
    if (scope == null) {
      isComplete = true;
      return;
    }
    facts.keep(scope.rows);
    box.undo(scope.changes);
    if (scope.secondSide != null) {
      assume(scope.secondSide);
    } else if (scope.outer != null) {
      // A lemma without a bound gives 1 >= 0, and one without a point gives -1 >= 0.
      facts.add(
          bound.isInfinite()
              ? new Polynomial(box.meter).add(Rational.of(-bound.signum(), 0), 0, 0)
              : goal.beyond(1, bound),
          false);
      goal = scope.outer.goal;
      bound = scope.outer.bound;
    }
  }

  /** Reads x or -x, for a variable other than the constant. */
  private int side() throws IOException {
    int side = in.integer(-Integer.MAX_VALUE, Integer.MAX_VALUE);
    Rejected.unless(combinations.known(Math.abs(side)) > 0, "the constant has no bound to change");
    return side;
  }

  private Rational least(Polynomial polynomial) {
    return box.isEmpty() ? Rational.INFINITY : new Residual(polynomial, box).least();
  }
}
