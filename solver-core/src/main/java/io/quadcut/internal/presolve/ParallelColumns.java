package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Takes nearly parallel columns apart, as those of 1, t and t^2 in a fit on years. If x is free and
 * in no product, x + k y may take its place, which subtracts k times its column from that of y. No
 * point is lost, and the LP is left with what distinguishes the two.
 */
final class ParallelColumns implements Reduction {
  /** A column must shrink to this share of itself. */
  private static final double NEARLY_PARALLEL = 0.25;

  @Override
  public String name() {
    return "parallel-columns";
  }

  @Override
  public int apply(Draft draft) {
    Occurrences columns = draft.columns();
    Map<List<Integer>, Integer> pivots = new HashMap<>();
    for (int j = 0; j < draft.size; j++) {
      boolean free = Double.isInfinite(draft.lower[j]) && Double.isInfinite(draft.upper[j]);
      if (free && isCandidate(draft, columns, j)) {
        pivots.putIfAbsent(rows(columns, j), j);
      }
    }
    Map<Integer, Sum> values = new TreeMap<>();
    for (int j = 0; j < draft.size && !pivots.isEmpty(); j++) {
      Integer pivot = isCandidate(draft, columns, j) ? pivots.get(rows(columns, j)) : null;
      double multiple = pivot == null || pivot == j ? 0 : multiple(draft, columns, pivot, j);
      if (multiple != 0) {
        values
            .computeIfAbsent(pivot, x -> new Sum().add(draft.variable(x)))
            .add(-multiple, draft.variable(j));
      }
    }
    for (Map.Entry<Integer, Sum> value : values.entrySet()) {
      draft.redefine(value.getKey(), value.getValue().buildLinear());
    }
    return values.size();
  }

  private static boolean isCandidate(Draft draft, Occurrences columns, int j) {
    return draft.isReplaceable(j)
        && !draft.integer[j]
        && !columns.isInProduct(j)
        && columns.count(j) > 1;
  }

  private static List<Integer> rows(Occurrences columns, int j) {
    List<Integer> rows = new ArrayList<>();
    for (int k = 0; k < columns.count(j); k++) {
      rows.add(columns.row(j, k));
    }
    return rows;
  }

  /**
   * Returns the k that cancels the first entry of a column, or 0 if it does not nearly cancel all.
   */
  private static double multiple(Draft draft, Occurrences columns, int pivot, int j) {
    double multiple = 0;
    for (int k = 0; k < columns.count(j); k++) {
      Expression body = draft.row(columns.row(j, k)).body();
      double ratio = Forms.coefficient(body, j) / Forms.coefficient(body, pivot);
      multiple = k == 0 ? ratio : multiple;
      if (!(Math.abs(ratio - multiple) <= NEARLY_PARALLEL * Math.abs(multiple))) {
        return 0;
      }
    }
    return multiple;
  }
}
