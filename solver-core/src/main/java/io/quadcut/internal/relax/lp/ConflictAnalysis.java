package io.quadcut.internal.relax.lp;

import io.quadcut.Statistic;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.domain.Refutation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpRow;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Conflicts that are learned from pruned nodes (Witzig, Berthold and Heinz). The multipliers that
 * pruned a node sum the LP's global rows, and the objective's cutoff, to one row that no point of
 * that node's box meets. It holds in the whole tree, so it prunes and tightens other nodes without
 * an LP.
 */
final class ConflictAnalysis {
  /** Every node reads them all. */
  private static final int MOST_PROOFS = 200;

  /**
   * A proof may have so many terms, and this share of the columns. Longer ones seldom apply again.
   */
  private static final int BASE_TERMS = 15;

  private static final double COLUMN_SHARE = 0.3;

  /** A proof is forgotten after so many nodes at which it did nothing. */
  private static final int MAX_AGE = 300;

  private final LpRoot root;
  private final LiftedLp lp;
  private final List<Proof> proofs = new ArrayList<>();
  private final Statistics.Line line;
  private double[] sums = {};
  private double[] magnitudes = {};
  private long work;

  /** The row: values'z + weight times the objective's limit is at least the side. */
  private static final class Proof {
    final int[] columns;
    final double[] values;
    final double weight;
    final double side;
    int age;

    Proof(int[] columns, double[] values, double weight, double side) {
      this.columns = columns;
      this.values = values;
      this.weight = weight;
      this.side = side;
    }
  }

  ConflictAnalysis(LpRoot root, LiftedLp lp) {
    this.root = root;
    this.lp = lp;
    line = root.task.statistics().line(Statistic.Kind.PRESOLVE, "conflicts");
  }

  /**
   * Learns from the LP's last solve, which has pruned its box: by infeasibility, or else by its
   * bound.
   */
  @Nullable Refutation learn(boolean isInfeasible) {
    double weight = isInfeasible ? 0 : 1;
    if (sums.length < lp.columnCount()) {
      sums = new double[2 * lp.columnCount()];
      magnitudes = new double[sums.length];
    }
    Arrays.fill(sums, 0);
    Arrays.fill(magnitudes, 0);
    AccurateSum side = new AccurateSum().add(weight, lp.problem().objective().constant());
    add(lp.objective(), -weight);
    for (LpRow row : lp.modelRows()) {
      if (row.row().isGlobal()) {
        add(row, side);
      }
    }
    for (LpRow row : lp.envelopeRows()) {
      if (lp.multiplier(row) != 0 && isOfRoot(row.row())) {
        add(row, side);
      }
    }
    for (LpRow row : lp.cuts().lpRows()) {
      if (row.row().isGlobal()) {
        add(row, side);
      }
    }
    Proof proof = shorten(side, weight);
    if (proof == null || room(proof, lp.box(), root.task.incumbent().cutoff()) >= 0) {
      return null;
    }
    if (proof.columns.length <= BASE_TERMS + COLUMN_SHARE * lp.columnCount()) {
      if (proofs.size() == MOST_PROOFS) {
        proofs.remove(Collections.max(proofs, Comparator.comparingInt(old -> old.age)));
      }
      proofs.add(proof);
      line.count(1, 0);
    }
    return new Refutation() {
      @Override
      public boolean refutes(Box box) {
        return room(proof, box, root.task.incumbent().limit()) < 0;
      }

      @Override
      public void explain(Box box, BitSet bounds) {
        mark(proof, box, bounds);
      }
    };
  }

  /** Marks the bounds of a box that a proof needs to refute it, and spares those that add least. */
  private void mark(Proof proof, Box box, BitSet bounds) {
    double[] loss = new double[proof.columns.length];
    Arrays.setAll(
        loss,
        k ->
            proof.values[k]
                * (end(root.box, proof.columns[k], proof.values[k])
                    - end(box, proof.columns[k], proof.values[k])));
    double spare = -room(proof, box, root.task.incumbent().limit());
    for (int k :
        IntStream.range(0, loss.length)
            .filter(k -> loss[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> loss[k]))
            .toList()) {
      spare -= loss[k];
      int j = proof.columns[k];
      if (spare <= 0 && j < box.size()) {
        bounds.set(2 * j + (proof.values[k] > 0 ? 1 : 0));
      } else if (spare <= 0) {
        for (int factor :
            new int[] {lp.products().left(j - box.size()), lp.products().right(j - box.size())}) {
          bounds.set(2 * factor, 2 * factor + 2);
        }
      }
    }
  }

  /** Tightens a domain, and returns false if no point of it beats the objective's limit. */
  boolean tighten(Domain domain, double limit) {
    proofs.removeIf(proof -> ++proof.age > MAX_AGE);
    for (Proof proof : proofs) {
      double room = room(proof, domain.box(), limit);
      int mark = domain.mark();
      for (int k = 0; k < proof.columns.length && room >= 0; k++) {
        int j = proof.columns[k];
        double size = Math.abs(proof.values[k]);
        if (j < domain.box().size() && size * domain.box().width(j) > room) {
          double least = proof.values[k] > 0 ? domain.box().upper()[j] : -domain.box().lower()[j];
          DualInequalities.tighten(
              lp.problem(),
              domain,
              j,
              proof.values[k] > 0 ? 1 : -1,
              least - room / size,
              Reason.Kind.CONFLICT);
        }
      }
      if (room < 0 || domain.mark() != mark) {
        proof.age = 0;
        line.count(0, 1);
      }
      if (room < 0 || domain.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  long work() {
    return work;
  }

  /** Returns by how much a proof can at most be met in a box, rounded up. It may be infinite. */
  private double room(Proof proof, Box box, double limit) {
    double sum = proof.weight == 0 ? 0 : limit;
    double magnitude = Math.abs(sum) + Math.abs(proof.side);
    for (int k = 0; k < proof.columns.length; k++) {
      double term = proof.values[k] * end(box, proof.columns[k], proof.values[k]);
      sum += term;
      magnitude += Math.abs(term);
    }
    work += 10 + 6L * proof.columns.length;
    return sum - proof.side + Tolerances.ROUNDING * magnitude;
  }

  /** Moves to the side the terms that the node has not tightened, except those of integers. */
  private @Nullable Proof shorten(AccurateSum side, double weight) {
    int[] columns = new int[lp.columnCount()];
    double[] values = new double[columns.length];
    int count = 0;
    for (int j = 0; j < lp.columnCount(); j++) {
      if (magnitudes[j] == 0) {
        continue;
      }
      double value = settle(j, side);
      double global = end(root.box, j, value);
      boolean isInteger = j < root.box.size() && lp.problem().isInteger(j);
      if (value == 0 || (!isInteger && global == end(lp.box(), j, value))) {
        side.add(-value, global);
      } else {
        columns[count] = j;
        values[count++] = value;
      }
    }
    work += 20L * lp.columnCount();
    return Double.isFinite(side.lower())
        ? new Proof(
            Arrays.copyOf(columns, count), Arrays.copyOf(values, count), weight, side.lower())
        : null;
  }

  /**
   * Returns a column's coefficient, moved by its rounding error in the direction that only loosens
   * the row away from the bound nearer to zero. The side pays for the error at that bound.
   */
  private double settle(int column, AccurateSum side) {
    double error = Tolerances.ROUNDING * magnitudes[column];
    double lower = Math.abs(lp.columnLower(root.box, column));
    double upper = Math.abs(lp.columnUpper(root.box, column));
    if (Math.abs(sums[column]) <= error) {
      side.add(-2 * error, Math.max(lower, upper));
      return 0;
    }
    side.add(-2 * error, Math.min(lower, upper));
    return sums[column] + (lower <= upper ? error : -error);
  }

  private void add(LpRow row, AccurateSum side) {
    double y = lp.multiplier(row);
    if (y != 0) {
      add(row.row(), y);
      side.add(y, y > 0 ? row.row().lower() : row.row().upper())
          .add(-Math.abs(y), Tolerances.DATA_ERROR);
    }
  }

  private void add(Row row, double multiplier) {
    for (int k = 0; k < row.columns().length; k++) {
      sums[row.columns()[k]] += multiplier * row.values()[k];
      magnitudes[row.columns()[k]] += Math.abs(multiplier * row.values()[k]);
    }
    work += 4L * row.columns().length;
  }

  /** Returns whether a plane of an envelope rests on the root's bounds alone. */
  private boolean isOfRoot(Row plane) {
    for (int k = 1; k < plane.columns().length; k++) {
      int j = plane.columns()[k];
      if (lp.box().lower()[j] != root.box.lower()[j]
          || lp.box().upper()[j] != root.box.upper()[j]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bound of a column at which its term is largest. */
  private double end(Box box, int column, double value) {
    return value > 0 ? lp.columnUpper(box, column) : lp.columnLower(box, column);
  }
}
