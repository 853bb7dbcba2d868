package io.quadcut.internal.proof;

import io.quadcut.model.FunctionRow;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tightens bounds by single rows and functions, and writes each step. */
final class RowPropagation {
  /** One call looks at each row about this often at most. */
  private static final int PASSES = 20;

  private final ProofLog log;
  private final List<Integer> rows = new ArrayList<>();

  /** The functions, each as ~z for its result z, as which they stand among the rows below. */
  private final List<Integer> functions = new ArrayList<>();

  private final Map<Integer, List<Integer>> rowsOf = new HashMap<>();

  RowPropagation(ProofLog log) {
    this.log = log;
  }

  /** Adds a row that holds for the rest of the proof. */
  void watch(int row) {
    rows.add(row);
    Enclosure p = log.row(row);
    Watch.step(p.size());
    for (int k = 0; k < 2 * p.size(); k++) {
      List<Integer> own =
          rowsOf.computeIfAbsent(
              (k % 2 == 0 ? p.left : p.right)[k / 2], unused -> new ArrayList<>());
      if (own.isEmpty() || own.get(own.size() - 1) != row) {
        own.add(row);
      }
    }
  }

  void watch(FunctionRow function) {
    int key = ~(function.result() + 1);
    functions.add(key);
    for (int j : function.variables()) {
      rowsOf.computeIfAbsent(j + 1, unused -> new ArrayList<>()).add(key);
    }
  }

  List<Integer> rows() {
    return rows;
  }

  /** Starts from every row. Returns false if it has closed the node. */
  boolean all() {
    Set<Integer> queue = new LinkedHashSet<>(rows);
    queue.addAll(functions);
    return run(queue, log.ranges.mark());
  }

  /**
   * Starts from the rows whose bounds have changed since a mark. Returns false if it has closed the
   * node.
   */
  boolean since(int mark) {
    return run(new LinkedHashSet<>(), mark);
  }

  private boolean run(Set<Integer> queue, int mark) {
    int seen = mark;
    for (long steps = (long) PASSES * (rows.size() + functions.size()); steps > 0; steps--) {
      for (; seen < log.ranges.mark(); seen++) {
        queue.addAll(rowsOf.getOrDefault(log.ranges.changed(seen), List.of()));
      }
      if (queue.isEmpty()) {
        break;
      }
      int row = queue.iterator().next();
      queue.remove(row);
      if (row < 0
          ? !log.functions.tighten(~row)
          : !log.tighten(1, row) || (log.isEquation(row) && !log.tighten(-1, row))) {
        return false;
      }
    }
    return true;
  }
}
