package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.internal.domain.ImplicationGraph;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.model.Constraint;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Tries both values of each binary z and propagates. A value that fails fixes z. Otherwise a bound
 * that holds for both values is global, a variable that both fix is a linear function of z, and a
 * row of z that one value leaves slack has its coefficient shrunk by that slack. The other bounds
 * that a value forces are kept as implications.
 */
final class Probing implements Reduction {
  /** The budget, in multiplications: some tens of milliseconds. */
  private static final long MOST_WORK = 20_000_000;

  /** Probing ends after this many binaries in a row without a finding. */
  private static final int PATIENCE = 40;

  /**
   * A variable is not replaced by a larger multiple of a binary, whose tolerance that magnifies.
   */
  private static final double LARGEST_STEP = 1e3;

  /** An implication is kept if it takes this share of a range away. */
  private static final double LEAST_IMPLIED = 0.05;

  @Override
  public String name() {
    return "probing";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.hasIntegers()) {
      return 0;
    }
    Propagator propagator = draft.propagator(Tolerances.DATA_ERROR);
    Occurrences columns = draft.columns();
    double[][] lower = new double[2][draft.size];
    double[][] upper = new double[2][draft.size];
    boolean[] isLeader = new boolean[draft.size];
    boolean[] isEdited = new boolean[draft.rowCount()];
    long limit = propagator.work() + MOST_WORK;
    int changes = 0;
    int idle = 0;
    for (int z : order(draft, columns)) {
      if (!draft.isBinary(z)) {
        continue;
      }
      boolean off = probe(draft, propagator, z, 0, lower[0], upper[0]);
      boolean on = probe(draft, propagator, z, 1, lower[1], upper[1]);
      limit -= 8L * draft.size;
      int found = 1;
      if (off && on) {
        found = compare(draft, z, lower, upper, isLeader, propagator.implications());
        for (int k = 0; k < columns.count(z); k++) {
          int r = columns.row(z, k);
          if (!isEdited[r] && shrink(draft, propagator, r, z, lower, upper)) {
            isEdited[r] = true;
            found++;
          }
        }
      } else {
        draft.tighten(z, off ? 0 : 1, on ? 1 : 0);
      }
      changes += found;
      idle = found > 0 ? 0 : idle + 1;
      if (idle >= PATIENCE
          || propagator.work() >= limit
          || draft.isInfeasible()
          || draft.deadline.isOver()) {
        break;
      }
    }
    return changes;
  }

  /** Returns the binaries that are in a row, those in most rows first. */
  private static int[] order(Draft draft, Occurrences columns) {
    long[] keys = new long[draft.size];
    int count = 0;
    for (int z = 0; z < draft.size; z++) {
      if (draft.isBinary(z) && columns.count(z) > 0) {
        keys[count++] = (long) -columns.count(z) << 32 | z;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      order[k] = (int) keys[k];
    }
    return order;
  }

  private static boolean probe(
      Draft draft, Propagator propagator, int z, int value, double[] lower, double[] upper) {
    System.arraycopy(draft.lower, 0, lower, 0, draft.size);
    System.arraycopy(draft.upper, 0, upper, 0, draft.size);
    lower[z] = value;
    upper[z] = value;
    return propagator.propagate(lower, upper, POSITIVE_INFINITY, new int[] {z}, 1);
  }

  private static int compare(
      Draft draft,
      int z,
      double[][] lower,
      double[][] upper,
      boolean[] isLeader,
      ImplicationGraph graph) {
    int changes = 0;
    for (int j = 0; j < draft.size; j++) {
      if (j == z || draft.isGone(j)) {
        continue;
      }
      double step = lower[1][j] - lower[0][j];
      boolean isFixed = lower[0][j] == upper[0][j] && lower[1][j] == upper[1][j];
      if (isFixed
          && step != 0
          && Math.abs(step) <= LARGEST_STEP
          && !isLeader[j]
          && draft.isReplaceable(j)) {
        draft.define(new Definition(j, draft.variable(z).times(step).plus(lower[0][j]), 1, false));
        isLeader[z] = true;
        changes++;
      } else if (ImpliedBounds.record(
          draft, j, Math.min(lower[0][j], lower[1][j]), Math.max(upper[0][j], upper[1][j]))) {
        changes++;
      }
      for (int value = 0; value < 2; value++) {
        Literal literal = new Literal(draft.variable(z), value == 1);
        keep(draft, graph, literal, j, -1, -lower[value][j]);
        keep(draft, graph, literal, j, 1, upper[value][j]);
      }
    }
    return changes;
  }

  /** Keeps the implication that sign times x_j is at most a limit, if that is a real step. */
  private static void keep(
      Draft draft, ImplicationGraph graph, Literal literal, int j, int sign, double limit) {
    double old = sign > 0 ? draft.upper[j] : -draft.lower[j];
    if (limit < old && !(old - limit < LEAST_IMPLIED * (draft.upper[j] - draft.lower[j]))) {
      Implication implied = new Implication(literal, draft.variable(j), sign, limit);
      if (draft.findings.imply(implied, draft.definitions().size())) {
        graph.addBackward(implied);
      }
    }
  }

  /** Takes from the coefficient of z the slack that a one-sided row has where z relaxes it. */
  private static boolean shrink(
      Draft draft, Propagator propagator, int r, int z, double[][] lower, double[][] upper) {
    Constraint row = draft.row(r);
    double a = Forms.coefficient(row.body(), z);
    if (a == 0 || Double.isFinite(row.upper() - row.lower())) {
      return false;
    }
    double sign = Double.isInfinite(row.lower()) ? 1 : -1;
    int value = sign * a > 0 ? 0 : 1;
    double side = sign > 0 ? row.upper() : row.lower();
    double excess =
        Outward.sumUp(Math.abs(a), propagator.excess(r, sign, side, lower[value], upper[value]));
    if (excess > (1 - Coefficients.LEAST_SHRINK) * Math.abs(a)
        || excess <= Tolerances.FEASIBILITY) {
      return false;
    }
    BitSet binary = new BitSet();
    binary.set(z);
    Coefficients.replace(draft, r, sign, binary, excess);
    return true;
  }
}
