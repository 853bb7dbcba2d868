package io.quadcut.internal.presolve;

import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/**
 * Limits how many binaries of a quadratic row can be 1. The limit is linear, so its products with
 * the variables bound all products at once, which the row's own envelopes do not.
 *
 * <p>With k ones, each of them adds its linear coefficient and half of k - 1 of its products'
 * coefficients. So the row's value is at least the sum of the k least such amounts, each with the
 * least coefficients.
 */
final class Cardinalities implements Reduction {
  /** A limit on fewer variables says little, and finding one for more takes long. */
  private static final int FEWEST = 6;

  private static final int MOST = 200;

  /** A limit that leaves more than this share of the variables is not worth a row. */
  private static final double LARGEST_SHARE = 0.7;

  @Override
  public String name() {
    return "cardinalities";
  }

  @Override
  public int apply(Draft draft) {
    int added = 0;
    for (int r = draft.rowCount() - 1; r >= 0 && !draft.deadline.isOver(); r--) {
      Constraint row = draft.row(r);
      int[] members = row.body().productCount() < FEWEST ? new int[0] : members(row.body());
      if (members.length < FEWEST
          || members.length > MOST
          || !Arrays.stream(members).allMatch(draft::isBinary)) {
        continue;
      }
      double slack = draft.tolerance(r);
      int limit =
          Math.min(
              limit(row.body(), members, row.upper() + slack),
              limit(row.body().negate(), members, slack - row.lower()));
      if (limit <= LARGEST_SHARE * members.length) {
        Sum sum = new Sum();
        for (int j : members) {
          sum.add(draft.variable(j));
        }
        draft.addRow(sum.build().atMost(limit));
        added++;
      }
    }
    return added;
  }

  private static int[] members(Expression body) {
    return Variables.of(body).sorted().distinct().toArray();
  }

  /** Returns the most ones with which a body without a constant may be at most a side. */
  static int limit(Expression body, int[] members, double side) {
    int size = members.length;
    double[] amounts = new double[size];
    double[][] halves = new double[size][size - 1];
    int[] counts = new int[size];
    double magnitude = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      amounts[Arrays.binarySearch(members, body.linearIndex(k))] = body.linearCoefficient(k);
      magnitude += Math.abs(body.linearCoefficient(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      int i = Arrays.binarySearch(members, body.productLeft(k));
      int j = Arrays.binarySearch(members, body.productRight(k));
      if (i == j) {
        amounts[i] += body.productCoefficient(k);
      } else {
        halves[i][counts[i]++] = body.productCoefficient(k) / 2;
        halves[j][counts[j]++] = body.productCoefficient(k) / 2;
      }
      magnitude += Math.abs(body.productCoefficient(k));
    }
    Arrays.stream(halves).forEach(Arrays::sort);
    int limit = 0;
    for (int ones = 1; ones <= size; ones++) {
      double least = Arrays.stream(amounts).sorted().limit(ones).sum();
      limit = least - Tolerances.ROUNDING * magnitude <= side ? ones : limit;
      for (int i = 0; i < size && ones < size; i++) {
        amounts[i] += halves[i][ones - 1];
      }
    }
    return limit;
  }
}
