package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.lifted.Tableau;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Gomory's mixed-integer cuts: the {@link Rounding} of each tableau row of a fractional integer.
 * They are found at the root, where every row is global.
 */
public final class GomoryCuts extends IntegerCutGenerator {
  /** Later rounds build on earlier cuts, and grow dense and inaccurate. */
  private static final int MOST_ROUNDS = 10;

  /** So many rows are rounded, those of the most fractional integers. */
  private static final int MOST_ROWS = 150;

  /** Creates the generator. */
  public GomoryCuts() {}

  @Override
  public String name() {
    return "gomory";
  }

  @Override
  public String description() {
    return "Gomory's mixed-integer cuts from the simplex tableau";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    if (node.depth() > 0 || node.round() >= MOST_ROUNDS) {
      return;
    }
    Tableau tableau = new Tableau(node);
    Rounding rounding = new Rounding(system);
    RowSum equation = new RowSum(system.value.length);
    long work = 0;
    for (int row : fractionalRows(node, tableau)) {
      equation.clear();
      for (Map.Entry<Integer, Double> entry : tableau.multipliers(row).entrySet()) {
        system.addRow(equation, entry.getKey(), entry.getValue());
        work += 8L * system.columnsOf[entry.getKey()].length;
      }
      rounding.roundBy(equation, 1, cuts);
      if (work + rounding.work() > 4 * MOST_WORK) {
        break;
      }
    }
    cuts.charge(work + tableau.work() + rounding.work());
  }

  private static List<Integer> fractionalRows(Relaxation node, Tableau tableau) {
    double[] fraction = new double[tableau.size()];
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < fraction.length; row++) {
      if (isInteger(node.model(), tableau.basic(row))) {
        double value = node.value(tableau.basic(row));
        fraction[row] = Math.abs(value - Math.rint(value));
      }
      if (fraction[row] >= Rounding.LEAST_FRACTION) {
        rows.add(row);
      }
    }
    rows.sort(Comparator.comparingDouble(row -> -fraction[row]));
    return rows.subList(0, Math.min(MOST_ROWS, rows.size()));
  }

  private static boolean isInteger(Model model, Expression column) {
    return column.isLinear()
        ? model.variable(column.linearIndex(0)).isInteger()
        : model.variable(column.productLeft(0)).isInteger()
            && model.variable(column.productRight(0)).isInteger();
  }
}
