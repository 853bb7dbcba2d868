package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * {0, 1/2}-cuts (Caprara and Fischetti). Half a sum of rows in whole numbers is rounded down. With
 * each column measured from its nearer bound, the cut is violated if the side is odd, and the
 * columns with odd coefficients and the slacks sum to less than 1. Gaussian elimination modulo 2
 * cancels the columns that are farthest from their bounds (Koster, Zymolka and Kutschka).
 */
public final class ZeroHalfCuts extends IntegerCutGenerator {
  /** Such a sum gives too weak a cut from here on. */
  private static final double MOST_WEIGHT = 0.9;

  /** One call offers at most so many cuts. */
  private static final int MOST_CUTS = 100;

  /** A sum of rows modulo 2: its odd columns that are off their bounds, its rows, and its side. */
  private static final class Parity {
    final BitSet odd = new BitSet();
    final BitSet rows = new BitSet();
    boolean hasOddSide;
    boolean isPivot;

    void add(Parity other) {
      odd.xor(other.odd);
      rows.xor(other.rows);
      hasOddSide ^= other.hasOddSide;
    }
  }

  /** Creates the generator. */
  public ZeroHalfCuts() {}

  @Override
  public String name() {
    return "zero-half";
  }

  @Override
  public String description() {
    return "halves of sums of whole rows, rounded down";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    List<Parity> sums = new ArrayList<>();
    BitSet columns = new BitSet();
    for (int r = 0; r < system.lpRows; r++) {
      int activity = system.structurals + r;
      if (system.integer[activity] && system.distance(activity) < MOST_WEIGHT) {
        sums.add(parity(system, r));
        columns.or(sums.get(sums.size() - 1).odd);
      }
    }
    Rounding rounding = new Rounding(system);
    Set<BitSet> tried = new HashSet<>();
    RowSum equation = new RowSum(system.value.length);
    Consumer<Parity> trial =
        sum -> {
          if (sum.hasOddSide
              && tried.size() < MOST_CUTS
              && weight(system, sum.odd) < MOST_WEIGHT
              && tried.add((BitSet) sum.rows.clone())) {
            equation.clear();
            sum.rows.stream().forEach(r -> system.addRow(equation, r, 1));
            rounding.roundBy(equation, 2, cuts);
          }
        };
    sums.forEach(trial);
    long work = 0;
    for (int j :
        columns.stream()
            .filter(j -> j < system.structurals)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -system.distance(j)))
            .toList()) {
      work += work < MOST_WORK ? cancel(system, sums, j, trial) : 0;
    }
    cuts.charge(work + rounding.work());
  }

  /** Cancels a column from all sums by the one with the least slack, and returns the work. */
  private static long cancel(
      Equations system, List<Parity> sums, int column, Consumer<Parity> trial) {
    Parity pivot = null;
    double least = Double.POSITIVE_INFINITY;
    long work = 4L * sums.size();
    for (Parity sum : sums) {
      double cost =
          sum.isPivot || !sum.odd.get(column)
              ? least
              : slack(system, sum) + Equations.AT_BOUND * sum.rows.cardinality();
      if (cost < least) {
        pivot = sum;
        least = cost;
      }
    }
    if (pivot != null && least < MOST_WEIGHT) {
      pivot.isPivot = true;
      for (Parity sum : sums) {
        if (!sum.equals(pivot) && sum.odd.get(column)) {
          sum.add(pivot);
          trial.accept(sum);
          work += 50 + system.value.length / 16;
        }
      }
    }
    Watch.step(work / 10);
    return work;
  }

  private static Parity parity(Equations system, int r) {
    Parity parity = new Parity();
    parity.rows.set(r);
    addOdd(system, system.structurals + r, parity);
    for (int k = 0; k < system.columnsOf[r].length; k++) {
      if (system.coefficientsOf[r][k] % 2 != 0) {
        addOdd(system, system.columnsOf[r][k], parity);
      }
    }
    return parity;
  }

  private static void addOdd(Equations system, int j, Parity parity) {
    parity.hasOddSide ^= (system.isNearLower(j) ? system.lower[j] : system.upper[j]) % 2 != 0;
    parity.odd.set(j, system.distance(j) > Equations.AT_BOUND);
  }

  private static double slack(Equations system, Parity sum) {
    return weight(system, sum.odd, system.structurals);
  }

  private static double weight(Equations system, BitSet odd) {
    return weight(system, odd, 0);
  }

  /** Returns the distances of the odd columns from one on, as far as their sum matters. */
  private static double weight(Equations system, BitSet odd, int from) {
    double weight = 0;
    for (int j = odd.nextSetBit(from); j >= 0 && weight < MOST_WEIGHT; j = odd.nextSetBit(j + 1)) {
      weight += system.distance(j);
    }
    return weight;
  }
}
