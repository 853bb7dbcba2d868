package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.linalg.KernelChoice;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * The inverse of a {@link KktMatrix} on its basic elements, each with a curvature on the diagonal.
 * An element enters or leaves in k^2 multiplications, for k members.
 */
final class KktInverse {
  /** A pivot this small against the numbers that made it is zero. */
  private static final double SINGULAR = 1e-11;

  /** The inverse is computed anew after this many updates and as many as it has members. */
  private static final int FRESH_UPDATES = 100;

  private final KktMatrix matrix;
  private final int[] members;
  private final int[] places;
  private final double[] curvatures;
  private double[][] inverse = new double[0][];
  private int count;
  private int updates;
  private long work;

  KktInverse(KktMatrix matrix) {
    this.matrix = matrix;
    members = new int[matrix.size()];
    places = new int[matrix.size()];
    curvatures = new double[matrix.size()];
    Arrays.fill(places, -1);
  }

  int count() {
    return count;
  }

  int member(int place) {
    return members[place];
  }

  boolean has(int element) {
    return places[element] >= 0;
  }

  double curvature(int element) {
    return curvatures[element];
  }

  long work() {
    return work;
  }

  /** Makes it stale at once. */
  void expire() {
    updates = Integer.MAX_VALUE / 2;
  }

  boolean isStale() {
    return updates > FRESH_UPDATES + count;
  }

  /** Returns the inverse times the members' entries of a vector, by place. */
  double[] solve(double[] byElement) {
    double[] solution = new double[count];
    for (int p = 0; p < count; p++) {
      if (byElement[members[p]] != 0) {
        Dense.add(byElement[members[p]], inverse[p], solution, count);
      }
    }
    work += (long) count * count;
    return solution;
  }

  /** Returns a member's column, by place. */
  double[] column(int element) {
    return Arrays.copyOf(inverse[places[element]], count);
  }

  /** Makes an element a member, unless that makes the matrix singular. */
  boolean add(int element, double curvature) {
    double[] line = matrix.line(element);
    double[] v = solve(line);
    double pivot = line[element] + curvature;
    for (int p = 0; p < count; p++) {
      pivot -= line[members[p]] * v[p];
    }
    if (!(Math.abs(pivot) > SINGULAR * (1 + Dense.dot(v, v, count)))) {
      return false;
    }
    list(element, curvature);
    int last = count - 1;
    for (int p = 0; p < last; p++) {
      Dense.add(v[p] / pivot, v, inverse[p], last);
      inverse[p][last] = -v[p] / pivot;
      inverse[last][p] = -v[p] / pivot;
    }
    inverse[last][last] = 1 / pivot;
    noteUpdate();
    return true;
  }

  /** Removes a member, unless that makes the matrix singular. */
  boolean remove(int element) {
    int place = places[element];
    double[] v = column(element);
    if (!(Math.abs(v[place]) > SINGULAR * (1 + Dense.dot(v, v, count)))) {
      return false;
    }
    int last = count - 1;
    for (int p = 0; p < count; p++) {
      Dense.add(-v[p] / v[place], v, inverse[p], count);
      inverse[p][place] = inverse[p][last];
    }
    double[] freed = inverse[place];
    inverse[place] = inverse[last];
    inverse[last] = freed;
    unlist(element);
    noteUpdate();
    return true;
  }

  /** Adds a member or sets its curvature. The inverse is then void until {@link #refactor}. */
  void list(int element, double curvature) {
    curvatures[element] = curvature;
    if (has(element)) {
      return;
    }
    if (count == inverse.length) {
      int capacity = Math.min(members.length, 16 + 3 * count / 2);
      double[][] old = inverse;
      inverse = new double[capacity][];
      Arrays.setAll(
          inverse, p -> p < old.length ? Arrays.copyOf(old[p], capacity) : new double[capacity]);
    }
    places[element] = count;
    members[count++] = element;
  }

  /** Removes a member likewise. */
  void unlist(int element) {
    int moved = members[--count];
    members[places[element]] = moved;
    places[moved] = places[element];
    places[element] = -1;
  }

  /** Inverts anew, without the members that depend on others. Returns whether all have stayed. */
  boolean refactor() {
    int before = count;
    for (int dependent = invert(); dependent >= 0; dependent = invert()) {
      unlist(members[dependent]);
    }
    updates = 0;
    return count == before;
  }

  /** Runs Gauss-Jordan elimination in place. Returns the place that has no pivot, or -1. */
  private int invert() {
    for (int p = 0; p < count; p++) {
      double[] line = matrix.line(members[p]);
      for (int q = 0; q < count; q++) {
        inverse[p][q] = line[members[q]];
      }
      inverse[p][p] += curvatures[members[p]];
    }
    int[] exchanged = new int[count];
    for (int p = 0; p < count; p++) {
      int best = p;
      for (int q = p + 1; q < count; q++) {
        best = Math.abs(inverse[q][p]) > Math.abs(inverse[best][p]) ? q : best;
      }
      if (!(Math.abs(inverse[best][p]) > SINGULAR)) {
        return p;
      }
      exchanged[p] = best;
      eliminate(p, best);
    }
    for (int q = 0; q < count; q++) {
      for (int p = count - 1; p >= 0; p--) {
        double entry = inverse[q][p];
        inverse[q][p] = inverse[q][exchanged[p]];
        inverse[q][exchanged[p]] = entry;
      }
    }
    return -1;
  }

  private void eliminate(int p, int from) {
    double[] row = inverse[from];
    inverse[from] = inverse[p];
    inverse[p] = row;
    double reciprocal = 1 / row[p];
    row[p] = 1;
    for (int q = 0; q < count; q++) {
      row[q] *= reciprocal;
    }
    for (int q = 0; q < count; q++) {
      double multiple = inverse[q][p];
      if (q != p && multiple != 0) {
        inverse[q][p] = 0;
        Dense.add(-multiple, row, inverse[q], count);
      }
    }
    noteUpdate();
  }

  private void noteUpdate() {
    updates++;
    KernelChoice.note((long) count * count / Dense.MULTIPLICATIONS_PER_WORK);
    work += (long) count * count;
    Watch.step(1 + (long) count * count / 50);
  }
}
