package io.quadcut.internal.nlp;

import java.util.Arrays;

/** A dense symmetric matrix in some of the unknowns, of which the upper triangle is stored. */
final class Front {
  double[][] rows = {};
  int[] unknowns = {};
  int size;

  /** The place of each unknown that is in the front. */
  final int[] place;

  Front(int order) {
    place = new int[order];
  }

  /** Makes it a zero matrix of an order, whose unknowns are then to be {@link #append}ed. */
  void clear(int order) {
    if (order > rows.length) {
      int room = Math.min(place.length, order + order / 4);
      rows = new double[room][room];
      unknowns = new int[room];
    }
    for (int i = 0; i < order; i++) {
      Arrays.fill(rows[i], i, order, 0);
    }
    size = 0;
  }

  void append(int unknown) {
    place[unknown] = size;
    unknowns[size++] = unknown;
  }

  void add(int i, int j, double value) {
    rows[Math.min(i, j)][Math.max(i, j)] += value;
  }

  double get(int i, int j) {
    return rows[Math.min(i, j)][Math.max(i, j)];
  }

  /** Returns where, within a range, a column is largest off the diagonal and another row, or -1. */
  int largest(int column, int from, int to, int except) {
    int best = -1;
    double most = 0;
    for (int i = from; i < to; i++) {
      double entry = Math.abs(i < column ? rows[i][column] : rows[column][i]);
      if (entry > most && i != column && i != except) {
        most = entry;
        best = i;
      }
    }
    return best;
  }

  /** Returns the size of that entry, from a row on. */
  double largestSize(int column, int from, int except) {
    int best = largest(column, from, size, except);
    return best < 0 ? 0 : Math.abs(get(best, column));
  }

  /** Exchanges two unknowns a &le; b, in the rows from one on. */
  void swap(int a, int b, int from) {
    if (a == b) {
      return;
    }
    for (int i = from; i < size; i++) {
      if (i != a && i != b) {
        exchange(Math.min(i, a), Math.max(i, a), Math.min(i, b), Math.max(i, b));
      }
    }
    exchange(a, a, b, b);
    int unknown = unknowns[a];
    unknowns[a] = unknowns[b];
    unknowns[b] = unknown;
  }

  /** Subtracts a multiple of one row from a later one. */
  void subtract(double multiple, int source, int target) {
    double[] from = rows[source];
    double[] to = rows[target];
    for (int j = target; j < size; j++) {
      to[j] -= multiple * from[j];
    }
  }

  private void exchange(int i, int j, int k, int l) {
    double value = rows[i][j];
    rows[i][j] = rows[k][l];
    rows[k][l] = value;
  }
}
