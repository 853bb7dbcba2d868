package io.quadcut.internal.format.mps;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Polynomial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The entries of QUADOBJ or QSECTION, which give Q in x'Qx / 2 by one triangle. Some programs list
 * both triangles there, so an entry and its mirror image count once.
 */
final class Triangle {
  /** A row, a column and a line for each entry. */
  private int[] places = new int[48];

  private double[] values = new double[16];
  private int size;
  private boolean hasUpper;

  void add(int row, int column, double value, int line) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      places = Arrays.copyOf(places, 6 * size);
    }
    places[3 * size] = row;
    places[3 * size + 1] = column;
    places[3 * size + 2] = line;
    values[size++] = value;
    hasUpper |= row < column;
  }

  void addTo(Polynomial sum, Draft draft) {
    Map<Long, Double> lower = new HashMap<>();
    for (int k = 0; hasUpper && k < size; k++) {
      if (places[3 * k] > places[3 * k + 1]) {
        lower.put(key(places[3 * k], places[3 * k + 1]), values[k]);
      }
    }
    for (int k = 0; k < size; k++) {
      int row = places[3 * k];
      int column = places[3 * k + 1];
      Double mirror = row < column && !lower.isEmpty() ? lower.get(key(column, row)) : null;
      if (mirror == null) {
        sum.add(row == column ? Literals.times(0.5, values[k]) : values[k], row, column);
      } else if (mirror != values[k]) {
        throw new FormatException(
            places[3 * k + 2], "this entry differs from its mirror image in the other triangle");
      } else {
        draft.warn(
            places[3 * k + 2],
            "an entry and its mirror image count once; SCIP and HiGHS add them up");
      }
    }
  }

  /** An odd factor above every index keeps keys distinct and spreads their hashes. */
  private static long key(int larger, int smaller) {
    return larger * 2_654_435_761L + smaller;
  }
}
