package io.quadcut.internal.proof;

import io.quadcut.internal.problem.ObjectiveIntegrality;
import io.quadcut.numerics.Exact;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The objective as the search sees it, and the cutoff.
 *
 * <p>The proof starts by giving up the points above the target. The cutoff is then a row like any
 * other, and the search shows that no point is left.
 */
final class Goal {
  /** An objective variable may be defined by others that are. */
  private static final int SUBSTITUTIONS = 2;

  /** A value within this share of a step above the objective's lattice lies on it. */
  private static final double ON_LATTICE = 1e-6;

  /** The rows that only defined a free variable of the objective, which has been put in. */
  final BitSet spentRows = new BitSet();

  private final ProofLog log;

  /** The polynomial that the search minimises. */
  private Enclosure objective;

  /** What shows that the model's objective is at least that. */
  private final Combination link = new Combination();

  private int cutoffRow = -1;
  private double cutoffWeight;
  private double limit = Double.POSITIVE_INFINITY;

  Goal(ProofLog log, Enclosure objective) {
    this.log = log;
    this.objective = objective;
    for (int k = 0; k < SUBSTITUTIONS; k++) {
      substitute();
    }
  }

  Enclosure objective() {
    return objective;
  }

  /** Returns the row of the cutoff, or -1. */
  int cutoffRow() {
    return cutoffRow;
  }

  /** Returns the greatest value that the cutoff allows, or infinity. */
  double limit() {
    return limit;
  }

  /**
   * Returns the bound from which on a node can be closed: by the cutoff, or since an earlier leaf
   * is no better.
   */
  double level() {
    return Math.min(limit, log.bound());
  }

  /** Returns what shows that the limit is at least the objective. */
  Combination cutoff() {
    return cutoffRow < 0 ? new Combination() : Combination.of(cutoffWeight, cutoffRow);
  }

  /**
   * Closes the side above a finite target. If the objective's values lie on a lattice, the limit is
   * the next below. Returns false if the other side is closed too.
   */
  boolean cutOff(double target) {
    Enclosure body = objective.rounded(false);
    double step = ObjectiveIntegrality.of(LpModel.of(log, objective, List.of())).step();
    Enclosure.Builder sum = new Enclosure.Builder();
    for (int k = 0; step > 0 && k < body.size(); k++) {
      sum.add(-Math.rint(body.value[k] / step), body.left[k], body.right[k]);
    }
    Enclosure steps = sum.build();
    double offset = objective.coefficient(0, 0);
    double count = Math.ceil((target - offset) / step - ON_LATTICE);
    if (step > 0
        && Exact.isWhole(count)
        && log.ranges.isWhole(steps)
        && log.least(1, new Enclosure.Builder().add(1, body).add(step, steps).build())
            > -ON_LATTICE * step) {
      log.split(steps, -count, 1 - count);
      cutoffWeight = step;
      limit = Math.min(offset + step * (count - 1), Math.nextDown(target));
      cutoffRow = log.rowCount() - 1;
      // Each side takes the same number, so that row is the other side's once this is closed.
      if (!log.refuteRanges(1, log.ranges.size())) {
        giveUp(cutoff());
      }
    } else {
      cutoffRow = log.cutOff(target, link);
      cutoffWeight = 1;
      limit = target;
    }
    return !log.refuteRanges(1, log.ranges.size());
  }

  /**
   * Minimises another polynomial from now on, and returns false if that cannot be done.
   *
   * @param body exact, and without the constant, which is found here
   * @param difference what the objective less the body is, but for a constant and for rounding
   */
  boolean replace(Enclosure body, Combination difference) {
    int excess =
        log.lemma(objective.minus(body).rounded(false), difference, Double.NEGATIVE_INFINITY);
    if (excess < 0) {
      return false;
    }
    Enclosure lesser =
        body.beyond(1, log.row(excess).coefficient(0, 0) - objective.coefficient(0, 0));
    Combination reason = Combination.of(1, excess);
    Combination cutoff = cutoff().plus(reason);
    int row =
        cutoffRow < 0
            ? -1
            : log.lemma(lesser.beyond(-1, 0).rounded(false), cutoff, Double.NEGATIVE_INFINITY);
    if (row < 0 && cutoffRow >= 0) {
      return false;
    }
    link.add(1, reason);
    objective = lesser;
    cutoffRow = row;
    cutoffWeight = 1;
    return true;
  }

  /** Closes the node if the multipliers of a bound on the objective are good enough. */
  boolean closes(Combination duals) {
    return (cutoffRow >= 0 && log.refute(duals.plus(cutoff())))
        || (log.bound() < limit && log.leaf(duals.plus(link), log.bound()));
  }

  /** Returns a node's own multipliers, or its parent's if those give a better bound. */
  Combination better(Combination own, Combination inherited) {
    return log.least(1, own.subtractFrom(objective, log))
            < log.least(1, inherited.subtractFrom(objective, log))
        ? inherited
        : own;
  }

  /** Closes the node with whatever bound such multipliers give. */
  void giveUp(Combination duals) {
    log.leaf(duals.plus(link), Double.NEGATIVE_INFINITY);
  }

  /**
   * Puts in the variables that only one row has, where they cancel exactly. Their ranges are often
   * huge or infinite.
   */
  private void substitute() {
    Ranges ranges = log.ranges;
    int[] rowOf = new int[ranges.size()];
    int[] uses = new int[ranges.size()];
    for (int r = spentRows.nextClearBit(0); r < log.rowCount(); r = spentRows.nextClearBit(r + 1)) {
      Enclosure row = log.row(r);
      for (int k = 0; k < row.size(); k++) {
        uses[row.left[k]] += 2;
        uses[row.right[k]] += row.left[k] == 0 ? 1 : 2;
        rowOf[row.right[k]] = r;
      }
    }
    for (int k = 0; k < objective.size(); k++) {
      uses[objective.left[k]] += 2;
      uses[objective.right[k]] += objective.left[k] == 0 ? 0 : 2;
    }
    log.functions.involved.stream().forEach(x -> uses[x] += 2);
    Combination used = new Combination();
    BitSet spent = new BitSet();
    BitSet gone = new BitSet();
    for (int k = 0; k < objective.size(); k++) {
      int x = objective.right[k];
      if (uses[x] == 1
          && !spent.get(rowOf[x])
          && ranges.lower[x] == Double.NEGATIVE_INFINITY
          && ranges.upper[x] == Double.POSITIVE_INFINITY
          && !ranges.integer.get(x)) {
        double weight = objective.value[k] / log.row(rowOf[x]).coefficient(0, x);
        if (Double.isFinite(weight) && (weight > 0 || log.isEquation(rowOf[x]))) {
          used.add(weight, new Item.Known(rowOf[x]));
          spent.set(rowOf[x]);
          gone.set(x);
        }
      }
    }
    Enclosure result = used.subtractFrom(objective, log);
    if (!result.hasAny(gone) && Arrays.stream(result.error).allMatch(Double::isFinite)) {
      objective = result;
      link.add(1, used);
      spentRows.or(spent);
    }
  }
}
