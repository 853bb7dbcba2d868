package io.quadcut.internal.relax.lp;

import io.quadcut.BranchingMode;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.branch.ReliabilityBranching;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.separate.Lineariser;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The disjunction (4.3) of the paper as a branching. For t = v'x with the range [l, u] over the
 * node's LP, either t &le; m and (t - l)(m - t) &ge; 0, or t &ge; m and (t - m)(u - t) &ge; 0. Each
 * side's rows are local rows of a child. A form is taken only after both children's LPs have shown
 * its gain.
 */
final class UnivariateBranching {
  /**
   * Where forms are preferred, blocks of up to this many variables have all their products lifted.
   */
  private static final int LARGEST_BLOCK = 30;

  /**
   * A form's rows are dense and stay, so by default it must gain this many times a variable's gain.
   */
  private static final double HANDICAP = 1.5;

  /** Where forms are preferred, this share of a variable's gain is enough. */
  private static final double PREFERRED_SHARE = 0.5;

  /**
   * A form must close this share of the gap on average, so that a path of forms comes to an end.
   */
  private static final double LEAST_GAIN = 1e-3;

  /** By default, each loss doubles the number of nodes until the next trial, up to this. */
  private static final int LONGEST_BACK_OFF = 1024;

  private final LpRoot root;
  private final LiftedLp lp;
  private final Lineariser lineariser;
  private final BranchingMode mode;
  private final Statistics.Line line;
  private int backOff;
  private int nextBackOff = 1;

  /** The rows of the two sides. */
  record Disjunction(List<Row> down, List<Row> up) {}

  UnivariateBranching(LpRoot root, LiftedLp lp, LpSolution solution) {
    this.root = root;
    this.lp = lp;
    lineariser = new Lineariser(lp);
    mode = root.task.options().get(Parameter.BRANCHING);
    line = root.task.statistics().line(Statistic.Kind.RELAXATION, "univariate branching");
    if (mode == BranchingMode.UNIVARIATE) {
      liftBlocks(solution.blocks());
    }
  }

  /** Returns the disjunction on the most violated form of several variables, if a trial is due. */
  @Nullable Disjunction propose(NodeView view) {
    if (!isDue()) {
      return null;
    }
    long start = System.nanoTime();
    Disjunction found = null;
    for (LinearForm form : view.violatedUnivariates()) {
      if (form.linearCount() > 1) {
        LinearForm t = form.minus(form.constant());
        found = at(t, view.value(t), view.range(t));
        break;
      }
    }
    line.called(start);
    if (found == null) {
      backOff();
    }
    return found;
  }

  /**
   * Solves both sides over the loaded box, and returns them if they beat a variable's, or nothing.
   */
  List<Child> compete(
      Disjunction form, double bound, ReliabilityBranching.Choice rival, LpStart start) {
    Incumbent incumbent = root.task.incumbent();
    double down = Math.max(bound, lp.boundWith(form.down, incumbent.cutoff()));
    double up = Math.max(bound, lp.boundWith(form.up, incumbent.cutoff()));
    double gap = incumbent.gap(bound);
    double gain = meanGain(down - bound, up - bound, gap);
    double needed =
        (mode == BranchingMode.UNIVARIATE ? PREFERRED_SHARE : HANDICAP)
            * meanGain(rival.down() - bound, rival.up() - bound, gap);
    boolean wins = gain >= needed && gain > 2 * LEAST_GAIN * gap;
    line.count(1, wins ? 1 : 0);
    if (!wins) {
      backOff();
      return List.of();
    }
    nextBackOff = Math.max(1, nextBackOff / 2);
    Child lower = child(form.down, incumbent.strengthen(down), start);
    Child upper = child(form.up, incumbent.strengthen(up), start);
    return up < down ? List.of(upper, lower) : List.of(lower, upper);
  }

  private boolean isDue() {
    return Double.isFinite(lp.bound())
        && switch (mode) {
          case VARIABLE -> false;
          case UNIVARIATE -> true;
          case AUTO -> !root.isLight() && root.priorities.isEmpty() && backOff-- <= 0;
        };
  }

  private void backOff() {
    backOff = nextBackOff;
    nextBackOff = Math.min(LONGEST_BACK_OFF, 2 * nextBackOff);
  }

  private @Nullable Disjunction at(LinearForm t, double value, Interval range) {
    if (!range.isFinite() || !(range.width() > 0)) {
      return null;
    }
    double middle = BranchingCandidates.pointBetween(range.lower(), range.upper(), value);
    List<Row> down = side(t, t.atMost(middle), range.lower(), middle);
    List<Row> up = side(t, t.negate().atMost(-middle), middle, range.upper());
    return down.isEmpty() || up.isEmpty() ? null : new Disjunction(down, up);
  }

  /**
   * Returns a half-space and the secant t^2 &le; (l + u) t - l u, or nothing if either is unsafe.
   */
  private List<Row> side(LinearForm t, Constraint half, double lower, double upper) {
    // The products' rounding counts against their size over the box, which the form's range may
    // hide.
    double reach = 0;
    for (int k = 0; k < t.linearCount(); k++) {
      reach += Math.abs(t.linearCoefficient(k)) * lp.box().reach(t.linearIndex(k));
    }
    Constraint secant =
        t.minus(lower).times(t.minus(upper)).atMost(4 * Tolerances.LAST_PLACE * reach * reach);
    Row first = lineariser.linearise(half.body(), 1, half.upper(), lp.box(), false);
    Row second =
        Double.isFinite(reach)
            ? lineariser.linearise(secant.body(), 1, secant.upper(), lp.box(), false)
            : null;
    return first == null || second == null ? List.of() : List.of(first, second);
  }

  private Child child(List<Row> rows, double bound, LpStart start) {
    List<TermRow> named = List.of(lp.inTerms(rows.get(0)), lp.inTerms(rows.get(1)));
    return new Child(new Branch(BoundChanges.NONE, named), bound, RelaxationType.LP, start);
  }

  private static double meanGain(double down, double up, double gap) {
    double least = LEAST_GAIN * gap;
    return Math.sqrt((Math.min(down, gap) + least) * (Math.min(up, gap) + least));
  }

  private void liftBlocks(List<List<Variable>> blocks) {
    for (List<Variable> block : blocks) {
      for (int a = 0; a < block.size() && block.size() <= LARGEST_BLOCK; a++) {
        for (int b = 0; b <= a; b++) {
          if (a != b || !block.get(a).isBinary()) {
            lp.liftWithEnvelopes(block.get(b).index(), block.get(a).index());
          }
        }
      }
    }
  }
}
