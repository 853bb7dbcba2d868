package io.quadcut.cuts.disjunctive;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.program.SmallLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cut-generating LP of Theorem 4.1 for two terms, with multipliers whose sum, weighted by
 * {@link HalfSpace#weight}, is 1. It serves all the disjunctions of one LP point q.
 *
 * <p>What is solved is its dual, which has a column for each coordinate and not for each row: split
 * q into λ q + w and (1 - λ) q - w, so that each part satisfies its term's rows, scaled by its
 * share, within the least error η. For a row with coefficients a, weight ξ and slack s at q this
 * reads a'w + λ s + ξ η &ge; 0 in the first term and -a'w + (1 - λ) s + ξ η &ge; 0 in the second.
 * Rows that are slack at q are added only when they are violated.
 */
final class Cglp implements AutoCloseable {
  /** A smaller η is within the LP's tolerances. */
  private static final double LEAST_DEPTH = 2e-8;

  /** Rows with less slack than this are in the LP from the start. */
  private static final double TIGHT = 1e-4;

  /** A row is added if it is violated by more than this share of η. */
  private static final double ROW_VIOLATION = 0.05;

  /** The multipliers of any pass give a valid cut, so the passes need not converge. */
  private static final int PASSES = 20;

  /** A smaller coefficient, relative to the largest, is left out of the cut. */
  private static final double NEGLIGIBLE = 1e-7;

  private final Coordinates space;
  private final SmallLp program = new SmallLp();
  private final List<Entry> common = new ArrayList<>();
  private final int lambda;
  private final int eta;

  /** A row of one term, and its index in the LP once it is there. */
  private static final class Entry {
    final HalfSpace row;
    final int term;
    int index = -1;

    Entry(HalfSpace row, int term) {
      this.row = row;
      this.term = term;
    }
  }

  Cglp(Coordinates space, List<HalfSpace> polyhedron) {
    this.space = space;
    for (int c = 0; c < space.size(); c++) {
      program.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }
    lambda = program.addColumn(0, 1, 0);
    eta = program.addColumn(0, Double.POSITIVE_INFINITY, 1);
    for (HalfSpace row : polyhedron) {
      common.add(new Entry(row, 0));
      common.add(new Entry(row, 1));
    }
  }

  /** Returns a cut that holds on the polyhedron's part in either term, or null if none is found. */
  @Nullable Constraint separate(List<HalfSpace> first, List<HalfSpace> second, Relaxation node) {
    List<Entry> entries = new ArrayList<>(common);
    for (HalfSpace row : first) {
      entries.add(new Entry(row, 0));
    }
    for (HalfSpace row : second) {
      entries.add(new Entry(row, 1));
    }
    for (Entry entry : entries) {
      if (entry.index < 0 && entry.row.slack() < TIGHT) {
        add(entry);
      }
    }
    Constraint cut = solve(entries, node) ? rebuild(entries) : null;
    for (Entry entry : entries.subList(common.size(), entries.size())) {
      if (entry.index >= 0) {
        program.removeRow(entry.index);
      }
    }
    return cut;
  }

  long work() {
    return program.work();
  }

  @Override
  public void close() {
    program.close();
  }

  private boolean solve(List<Entry> entries, Relaxation node) {
    for (int pass = 1; ; pass++) {
      if (!program.solve(node.remainingTime())) {
        return false;
      }
      if (pass == PASSES || !addViolated(entries)) {
        return program.value(eta) > LEAST_DEPTH;
      }
    }
  }

  private boolean addViolated(List<Entry> entries) {
    double[] w = new double[space.size()];
    for (int c = 0; c < w.length; c++) {
      w[c] = program.value(c);
    }
    double share = program.value(lambda);
    double allowed = (1 + ROW_VIOLATION) * program.value(eta) + LEAST_DEPTH;
    boolean added = false;
    for (Entry entry : entries) {
      if (entry.index < 0) {
        double step = entry.row.along(w);
        double slack = entry.row.slack();
        if ((entry.term == 0 ? step + share * slack : (1 - share) * slack - step)
            < -allowed * entry.row.weight()) {
          add(entry);
          added = true;
        }
      }
    }
    return added;
  }

  private void add(Entry entry) {
    int length = entry.row.columns().length;
    int sign = entry.term == 0 ? 1 : -1;
    double slack = entry.row.slack();
    int[] columns = Arrays.copyOf(entry.row.columns(), length + 2);
    double[] values = new double[length + 2];
    for (int k = 0; k < length; k++) {
      values[k] = sign * entry.row.coefficients()[k];
    }
    columns[length] = lambda;
    values[length] = sign * slack;
    columns[length + 1] = eta;
    values[length + 1] = entry.row.weight();
    entry.index = program.addRow(columns, values, -entry.term * slack, Double.POSITIVE_INFINITY);
  }

  /**
   * Any multipliers that are not negative sum each term's rows to an inequality that holds on that
   * term. LP error leaves the two sums' coefficients a little apart. The cut takes one vector, and
   * pays for each term's difference from it at the worst corner of the box.
   */
  private @Nullable Constraint rebuild(List<Entry> entries) {
    double[][] sums = new double[2][space.size()];
    double[] slacks = new double[2];
    double largest = 0;
    for (Entry entry : entries) {
      double multiplier = entry.index < 0 ? 0 : program.dual(entry.index);
      if (multiplier > 0) {
        int[] columns = entry.row.columns();
        for (int k = 0; k < columns.length; k++) {
          sums[entry.term][columns[k]] += multiplier * entry.row.coefficients()[k];
        }
        slacks[entry.term] += multiplier * entry.row.slack();
      }
    }
    for (double value : sums[0]) {
      largest = Math.max(largest, Math.abs(value));
    }
    double[] cut = new double[space.size()];
    for (int c = 0; c < cut.length; c++) {
      Interval reach = space.reach(c);
      cut[c] = merge(sums[0][c], sums[1][c], reach, NEGLIGIBLE * largest);
      for (int term = 0; term < 2; term++) {
        double lost = sums[term][c] - cut[c];
        slacks[term] += lost == 0 ? 0 : lost * (lost > 0 ? reach.upper() : reach.lower());
      }
    }
    double slack = Math.max(slacks[0], slacks[1]);
    return slack < 0 ? space.constraint(cut, slack) : null;
  }

  /** Picks a coefficient whose difference from both is harmless in an unbounded direction. */
  private static double merge(double first, double second, Interval reach, double negligible) {
    if (reach.isFinite()) {
      return Math.abs(first) < negligible ? 0 : first;
    }
    return Double.isFinite(reach.lower()) ? Math.max(first, second) : Math.min(first, second);
  }
}
