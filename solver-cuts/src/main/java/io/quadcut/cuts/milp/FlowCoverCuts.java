package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Relaxation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Flow covers, as roundings (Louveaux and Wolsey). A row is a node with flows in and out, each at
 * most u z for its binary z. A cover is a set of arcs whose capacities pass the node's by an
 * excess. Its flows are measured from those capacities, and its binaries from 1. The {@link
 * Rounding} by a capacity above the excess then gives the lifted flow cover inequality.
 */
public final class FlowCoverCuts extends IntegerCutGenerator {
  /** So many capacities of a cover serve as the divisor. */
  private static final int MOST_DIVISORS = 5;

  /** A smaller excess, against the largest capacity, is noise. */
  private static final double LEAST_EXCESS = 1e-6;

  /**
   * A term of the row between 0 and capacity times a switch, or the negative of such a term.
   *
   * @param column its column, which is the binary itself if the term is no flow
   * @param binary the column of the switch
   * @param opening the switch's value at the point
   */
  private record Arc(
      int column,
      int binary,
      boolean opensAtOne,
      boolean isInflow,
      double capacity,
      double flow,
      double opening) {
    /**
     * Returns what it costs the violation to have an inflow in the cover, or an outflow outside.
     */
    double price() {
      return isInflow ? 1 - opening : opening;
    }
  }

  /** Creates the generator. */
  public FlowCoverCuts() {}

  @Override
  public String name() {
    return "flow-cover";
  }

  @Override
  public String description() {
    return "flow covers of rows whose terms binaries switch off";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    Rounding rounding = new Rounding(system);
    RowSum sum = new RowSum(system.value.length);
    for (int r = 0; r < system.lpRows && rounding.work() < MOST_WORK; r++) {
      for (int sign = -1; sign <= 1 && hasFractionalSwitch(node, system, r); sign += 2) {
        List<Arc> arcs = new ArrayList<>();
        double capacity = read(node, system, r, sign, arcs);
        Set<Arc> cover = new LinkedHashSet<>();
        double excess = Double.isFinite(capacity) ? chooseCover(arcs, capacity, cover) : 0;
        if (excess > 0) {
          sum.clear();
          system.addRow(sum, r, sign);
          Map<Integer, Boolean> isFromLower = substitute(system, arcs, cover, excess, sum);
          isFromLower.put(system.structurals + r, sign < 0);
          rounding.roundByBest(
              sum,
              j -> isFromLower.getOrDefault(j, system.isNearLower(j)),
              divisors(arcs, excess),
              cuts);
        }
        cuts.charge(60L * arcs.size());
      }
    }
    cuts.charge(rounding.work());
  }

  private static boolean hasFractionalSwitch(Relaxation node, Equations system, int r) {
    int[] columns = system.columnsOf[r];
    if (columns.length == 2 && (system.integer[columns[0]] || system.integer[columns[1]])) {
      return false;
    }
    for (int j : columns) {
      Literal off = system.off(j);
      if (off != null
          && Math.min(off.valueAt(node), 1 - off.valueAt(node)) > Rounding.LEAST_FRACTION) {
        return true;
      }
    }
    return false;
  }

  /** Lists the arcs of sign times a row, and returns the node's capacity. */
  private static double read(Relaxation node, Equations system, int r, int sign, List<Arc> arcs) {
    int activity = system.structurals + r;
    double capacity = sign > 0 ? system.upper[activity] : -system.lower[activity];
    for (int k = 0; k < system.columnsOf[r].length; k++) {
      int j = system.columnsOf[r][k];
      double a = sign * system.coefficientsOf[r][k];
      double size = Math.abs(a) * (system.upper[j] - system.lower[j]);
      double flow = Math.abs(a) * (system.value[j] - system.lower[j]);
      Literal off = system.off(j);
      if (off != null && system.switchRow(j) >= 0) {
        arcs.add(
            new Arc(
                j, off.binary().index(), !off.value(), a > 0, size, flow, 1 - off.valueAt(node)));
      } else if (system.isBinary(j)) {
        arcs.add(new Arc(j, j, true, a > 0, size, flow, system.value[j]));
      } else {
        capacity -= a * (system.isNearLower(j) ? system.lower[j] : system.upper[j]);
      }
    }
    return capacity;
  }

  /** Chooses greedily among the open arcs, and returns the excess, which may be 0 for none. */
  private static double chooseCover(List<Arc> arcs, double capacity, Set<Arc> cover) {
    List<Arc> open = new ArrayList<>();
    double excess = -capacity;
    double largest = 0;
    for (Arc arc : arcs) {
      if (arc.opening > Equations.AT_BOUND) {
        open.add(arc);
        excess -= arc.isInflow ? 0 : arc.capacity;
        largest = Math.max(largest, arc.capacity);
      }
    }
    open.sort(Comparator.comparingDouble(arc -> arc.price() / arc.capacity));
    int count = 0;
    while (count < open.size() && excess <= LEAST_EXCESS * largest) {
      excess += open.get(count++).capacity;
    }
    for (int k = open.size() - 1; k >= 0; k--) {
      Arc arc = open.get(k);
      boolean isSpared =
          k < count
              && arc.price() > Equations.AT_BOUND
              && excess - arc.capacity > LEAST_EXCESS * largest;
      excess -= isSpared ? arc.capacity : 0;
      if (arc.isInflow == (k < count && !isSpared)) {
        cover.add(arc);
      }
    }
    return excess > LEAST_EXCESS * largest ? excess : 0;
  }

  /** Puts switches in the place of flows, and returns from which bound to measure some columns. */
  private static Map<Integer, Boolean> substitute(
      Equations system, List<Arc> arcs, Set<Arc> cover, double excess, RowSum sum) {
    Map<Integer, Boolean> isFromLower = new HashMap<>();
    for (Arc arc : arcs) {
      boolean isCovered = cover.contains(arc);
      double lifted =
          arc.isInflow ? Math.max(0, arc.capacity - excess) : Math.min(arc.capacity, excess);
      boolean isReplaced = isCovered || arc.flow > lifted * arc.opening + Equations.AT_BOUND;
      if (arc.column != arc.binary && isReplaced) {
        int row = system.switchRow(arc.column);
        system.addRow(sum, row, -sum.get(arc.column) / system.coefficient(row, arc.column));
      } else {
        isFromLower.put(arc.column, true);
      }
      if (isReplaced || arc.column == arc.binary) {
        isFromLower.put(arc.binary, isCovered != arc.opensAtOne);
      }
    }
    return isFromLower;
  }

  private static List<Double> divisors(List<Arc> arcs, double excess) {
    List<Double> divisors = new ArrayList<>(List.of(2 * excess));
    arcs.stream()
        .filter(arc -> arc.capacity > excess && arc.opening > Equations.AT_BOUND)
        .map(Arc::capacity)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .limit(MOST_DIVISORS)
        .forEach(divisors::add);
    return divisors;
  }
}
