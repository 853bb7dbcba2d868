package io.quadcut.internal.branch;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Cuts a form's range at a node into pieces that cover it. Neighbours share their end, or end at
 * consecutive whole numbers if the form takes no others, so no choice of ends can lose a point.
 */
final class Partition {
  /**
   * A continuous piece has at least this share of the range, or of its end's size if that is less.
   */
  private static final double LEAST_SHARE = 1e-3;

  /** A continuous range this narrow against its ends is within the LP's tolerance. */
  private static final double NARROWEST = 1e-6;

  /** Envelopes end here, so a split farther out gains nothing. */
  private static final double FARTHEST = 1e9;

  private final Node node;
  private final Box box;
  private final Problem problem;

  Partition(Node node, Box box, Problem problem) {
    this.node = node;
    this.box = box;
    this.problem = problem;
  }

  /**
   * Returns form &le; below, form &ge; above, and what lies between; or nothing if those would not
   * be at least two real parts of the node.
   */
  List<Branch> of(LinearForm form, double below, double above) {
    if (form.isConstant()) {
      return List.of();
    }
    boolean single = form.linearCount() == 1;
    double unit = single ? form.linearCoefficient(0) : 1;
    LinearForm t = single ? problem.variable(form.linearIndex(0)) : form.minus(form.constant());
    double first = (below - form.constant()) / unit;
    double second = (above - form.constant()) / unit;
    boolean whole = isWhole(t);
    double[] ends = ends(Math.min(first, second), Math.max(first, second), whole);
    Interval range = range(t);
    List<Branch> branches = new ArrayList<>();
    double from = Double.NEGATIVE_INFINITY;
    for (double end : ends) {
      Interval rest = new Interval(Math.max(from, range.lower()), range.upper());
      if (Math.abs(end) <= FARTHEST
          && (whole ? rest.lower() <= end && end + 1 <= rest.upper() : isInside(end, rest))) {
        branches.add(branch(t, from, end));
        from = whole ? end + 1 : end;
      }
    }
    if (!branches.isEmpty()) {
      branches.add(branch(t, from, Double.POSITIVE_INFINITY));
    }
    if (unit < 0) {
      Collections.reverse(branches);
    }
    return branches;
  }

  /** Returns the upper ends of the first two pieces. They are the same if nothing lies between. */
  private static double[] ends(double below, double above, boolean whole) {
    if (!whole) {
      return new double[] {below, above};
    }
    double down = Tolerances.floor(below);
    return new double[] {down, Math.max(down, Tolerances.ceil(above) - 1)};
  }

  private static boolean isInside(double end, Interval range) {
    double size = Math.max(1, Math.abs(end));
    double margin = LEAST_SHARE * Math.min(range.width(), size);
    return range.width() > NARROWEST * size
        && end >= range.lower() + margin
        && end <= range.upper() - margin;
  }

  private boolean isWhole(LinearForm t) {
    boolean whole = true;
    for (int k = 0; k < t.linearCount(); k++) {
      whole &=
          problem.variable(t.linearIndex(k)).isInteger() && Exact.isWhole(t.linearCoefficient(k));
    }
    return whole;
  }

  /** Returns the range over the box and the node's earlier branchings on the same form. */
  private Interval range(LinearForm t) {
    Interval range = box.range(t);
    TermRow same = row(t, 0, 0);
    for (TermRow row : node.localRows()) {
      if (Arrays.equals(row.terms(), same.terms()) && Arrays.equals(row.values(), same.values())) {
        range =
            new Interval(
                Math.max(range.lower(), row.lower()), Math.min(range.upper(), row.upper()));
      }
    }
    return range;
  }

  private static Branch branch(LinearForm t, double lower, double upper) {
    return t instanceof Variable x
        ? new Branch(BoundChanges.of(x.index(), lower, upper), List.of())
        : new Branch(BoundChanges.NONE, List.of(row(t, lower, upper)));
  }

  private static TermRow row(LinearForm t, double lower, double upper) {
    Term[] terms = new Term[t.linearCount()];
    double[] values = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = new Term.Linear(t.linearIndex(k));
      values[k] = t.linearCoefficient(k);
    }
    return new TermRow(terms, values, lower, upper, false);
  }
}
