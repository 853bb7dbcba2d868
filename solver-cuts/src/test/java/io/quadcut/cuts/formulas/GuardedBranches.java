package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;

import java.util.List;
import java.util.function.Consumer;

/** Conditions that keep a function from the points at which it has no value. */
final class GuardedBranches {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          GuardedBranches::guardInAConjunction,
          GuardedBranches::guardInADisjunction,
          GuardedBranches::logarithmInABranch,
          GuardedBranches::rootBeyondAThreshold,
          GuardedBranches::branchesInARow,
          GuardedBranches::nestedBranches,
          GuardedBranches::switchedUnit,
          GuardedBranches::unguardedSecondUse,
          GuardedBranches::patchedQuotient);

  private GuardedBranches() {}

  private static void guardInAConjunction(Sketch s) {
    double lower = -s.number(1, 90);
    Formula x = s.continuous(lower, s.number(4, 90));
    Formula inside = x.isAtLeast(s.number(0.1, 2)).and(share(s, x.log()).isAtMost(s.number(1, 5)));
    s.minimize(inside.choose(of(s.number(0, 9)), x));
    s.candidate(lower);
  }

  private static void guardInADisjunction(Sketch s) {
    double least = s.number(0.5, 3);
    Formula x = s.continuous(0, s.number(2, 9));
    Formula y = s.continuous(least, least + s.number(1, 9));
    Formula steep = x.isAtMost(0).or(share(s, y.over(x)).isAtLeast(s.number(1, 4)));
    s.minimize(steep.choose(x.times(s.number(0.5, 4)).plus(y), of(s.number(4, 30))));
    s.candidate(0, least);
  }

  /** Either branch may hold the optimum, at its left end. */
  private static void logarithmInABranch(Sketch s) {
    double lower = -s.number(0.1, 3);
    double guard = s.number(0.05, 2);
    Formula x = s.continuous(lower, s.number(4, 90));
    Formula logarithm = share(s, share(s, x.log()).times(s.number(0.5, 3)));
    s.minimize(x.isAtLeast(guard).choose(logarithm, x));
    s.candidate(lower);
    s.candidate(guard);
  }

  private static void rootBeyondAThreshold(Sketch s) {
    double c = s.origin(5);
    double best = c - s.number(0.5, 4);
    Formula x = s.continuous(c - 9, c + 9);
    Formula root = share(s, x.minus(c).sqrt()).plus(s.number(1.5, 9));
    s.minimize(x.isAbove(c).choose(root, x.minus(best).squared().plus(1)));
    s.candidate(best);
  }

  /** A negative level is met in the linear branch, and a high one only by the logarithm. */
  private static void branchesInARow(Sketch s) {
    double level = s.draw().sign() * s.number(0.2, 3);
    Formula x = s.continuous(-s.number(5, 50), s.number(25, 90));
    s.atLeast(x.isAtLeast(1).choose(share(s, x.log()), x.minus(1)), level);
    s.minimize(x);
    s.candidate(level > 0 ? of(level).exp() : of(level).plus(1));
  }

  private static void nestedBranches(Sketch s) {
    double gap = s.number(0.1, 2);
    Formula x = s.continuous(-s.number(3, 30), s.number(3, 30));
    Formula right = x.isAtLeast(gap).choose(share(s, x.log()), of(s.number(-3, 3)));
    s.minimize(x.isAtMost(-gap).choose(share(s, x.negate().sqrt()).minus(s.number(0, 3)), right));
    s.candidate(-gap);
    s.candidate(0);
    s.candidate(gap);
  }

  private static void switchedUnit(Sketch s) {
    double lower = -s.number(0, 4);
    double a = s.number(0.5, 9);
    Formula x = s.continuous(lower, s.number(10, 90));
    Formula on = s.integer(0, 1);
    s.minimize(on.isAtLeast(1).choose(x.minus(share(s, x.log()).times(a)), x));
    s.candidate(a, 1);
    s.candidate(lower, 0);
  }

  /** A value that is also used outside its branch requires its domain everywhere. */
  private static void unguardedSecondUse(Sketch s) {
    Formula x = s.continuous(-s.number(1, 9), s.number(4, 9));
    Formula root = share(s, x.sqrt());
    s.minimize(
        x.isAtLeast(s.number(1, 3)).choose(root, x).plus(root.times(s.number(0.1, 2))).plus(1));
    s.candidate(0);
  }

  /** The author has filled the hole of a quotient by hand. */
  private static void patchedQuotient(Sketch s) {
    double upper = s.number(0.5, 3);
    Formula x = s.continuous(-s.number(0, 3), upper);
    Formula quotient = share(s, x.plus(1).log()).over(x);
    s.minimize(x.isAbove(s.size(-6, -2)).choose(quotient, of(1)));
    s.candidate(upper);
  }

  /** Returns a formula, half of the time as a defined variable. */
  private static Formula share(Sketch s, Formula formula) {
    return s.draw().chance(0.5) ? formula.defined() : formula;
  }
}
