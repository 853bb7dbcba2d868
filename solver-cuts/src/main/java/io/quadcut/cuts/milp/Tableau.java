package io.quadcut.cuts.milp;

import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The multipliers that give the rows of a simplex tableau. The LP solver reveals no basis, so one
 * is inferred: Gauss-Jordan elimination on the tight rows, those with a dual first, pivoting on
 * columns that are off their bounds, or failing that on ones without a reduced cost. The
 * multipliers need not be accurate, since any sum of equations is valid.
 */
final class Tableau {
  /** Dense elimination is cubic, so larger bases are not attempted. */
  private static final int MOST_ENTRIES = 1_000_000;

  /** A smaller pivot, against the row's largest coefficient, means that the row is dependent. */
  private static final double LEAST_PIVOT = 1e-6;

  /** A smaller entry is left over from cancellation. */
  private static final double NOISE = 1e-11;

  private final Equations system;
  private final List<Integer> tight = new ArrayList<>();

  /** The structural columns that may be basic. The first of them are off their bounds. */
  private final List<Integer> candidates = new ArrayList<>();

  private final int interior;

  /** Each reduced row: its entries for the candidates, then its multiplier of each tight row. */
  private final List<double[]> reduced = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();
  private long work;

  Tableau(Equations system) {
    this.system = system;
    double[] reducedCost = system.costs();
    List<Integer> idle = new ArrayList<>();
    double largestDual = 0;
    for (int r = 0; r < system.rows; r++) {
      if (system.distance(system.structurals + r) <= Equations.AT_BOUND) {
        (binds(r) ? tight : idle).add(r);
      }
      for (int k = 0; k < system.columnsOf[r].length; k++) {
        reducedCost[system.columnsOf[r][k]] -= system.dual[r] * system.coefficientsOf[r][k];
      }
      largestDual = Math.max(largestDual, Math.abs(system.dual[r]));
    }
    tight.addAll(idle);
    List<Integer> degenerate = new ArrayList<>();
    for (int j = 0; j < system.structurals; j++) {
      if (system.distance(j) > Equations.AT_BOUND) {
        candidates.add(j);
      } else if (system.lower[j] < system.upper[j]
          && Math.abs(reducedCost[j]) <= NOISE * largestDual) {
        degenerate.add(j);
      }
    }
    interior = candidates.size();
    candidates.addAll(degenerate);
    if ((long) Math.min(candidates.size(), tight.size()) * (candidates.size() + tight.size())
        <= MOST_ENTRIES) {
      eliminate();
    }
  }

  int size() {
    return pivots.size();
  }

  /** Returns the basic column of a row. */
  int basic(int row) {
    return candidates.get(pivots.get(row));
  }

  /** Sets a vector to a row: the sum of equations that has 1 for its basic column, 0 for others. */
  void row(int row, RowSum sum) {
    sum.clear();
    double[] entries = reduced.get(row);
    for (int k = 0; k < tight.size(); k++) {
      double multiplier = entries[candidates.size() + k];
      if (Math.abs(multiplier) > NOISE) {
        system.addRow(sum, tight.get(k), multiplier);
        work += system.columnsOf[tight.get(k)].length;
      }
    }
  }

  long work() {
    return work;
  }

  private boolean binds(int r) {
    return system.dual[r] != 0
        || system.lower[system.structurals + r] == system.upper[system.structurals + r];
  }

  private void eliminate() {
    int[] position = new int[system.structurals];
    Arrays.fill(position, -1);
    for (int k = 0; k < candidates.size(); k++) {
      position[candidates.get(k)] = k;
    }
    for (int t = 0; t < tight.size(); t++) {
      int r = tight.get(t);
      double[] entries = new double[candidates.size() + tight.size()];
      double largest = 0;
      for (int k = 0; k < system.columnsOf[r].length; k++) {
        if (position[system.columnsOf[r][k]] >= 0) {
          entries[position[system.columnsOf[r][k]]] = system.coefficientsOf[r][k];
          largest = Math.max(largest, Math.abs(system.coefficientsOf[r][k]));
        }
      }
      int end = candidates.size() + t + 1;
      entries[end - 1] = 1;
      for (int k = 0; k < pivots.size(); k++) {
        subtract(entries, reduced.get(k), pivots.get(k), end);
      }
      int pivot = largest(entries, 0, interior, LEAST_PIVOT * largest);
      if (pivot < 0 && binds(r)) {
        pivot = largest(entries, interior, candidates.size(), LEAST_PIVOT * largest);
      }
      if (pivot >= 0) {
        addPivot(entries, pivot, end);
      }
    }
  }

  private void addPivot(double[] entries, int pivot, int end) {
    Watch.step((long) reduced.size() * end / 100);
    double divisor = entries[pivot];
    for (int k = 0; k < end; k++) {
      entries[k] /= divisor;
    }
    for (double[] other : reduced) {
      subtract(other, entries, pivot, end);
    }
    reduced.add(entries);
    pivots.add(pivot);
  }

  private static int largest(double[] entries, int from, int to, double threshold) {
    int best = -1;
    for (int k = from; k < to; k++) {
      if (Math.abs(entries[k]) > (best < 0 ? threshold : Math.abs(entries[best]))) {
        best = k;
      }
    }
    return best;
  }

  private void subtract(double[] target, double[] source, int pivot, int end) {
    double factor = target[pivot];
    if (Math.abs(factor) > NOISE * NOISE) {
      for (int k = 0; k < end; k++) {
        target[k] -= factor * source[k];
      }
      work += end / 2;
    }
  }
}
