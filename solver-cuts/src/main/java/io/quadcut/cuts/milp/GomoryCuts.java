package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.lifted.Tableau;

/**
 * Gomory's mixed-integer cuts: the {@link Rounding} of each tableau row of a fractional integer.
 * They are found at the root, where every row is global.
 */
public final class GomoryCuts implements LpCutGenerator {
  /** Later rounds build on earlier cuts, and grow dense and inaccurate. */
  private static final int MOST_ROUNDS = 10;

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
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (node.depth() > 0 || node.round() >= MOST_ROUNDS || !Equations.isFractional(node)) {
      return;
    }
    Equations system = new Equations(node);
    Tableau tableau = new Tableau(node);
    Rounding rounding = new Rounding(system);
    RowSum equation = new RowSum(system.value.length);
    for (int row = 0; row < tableau.size(); row++) {
      int j = system.column(tableau.basic(row));
      if (system.integer[j]
          && Math.abs(system.value[j] - Math.rint(system.value[j])) > Equations.AT_BOUND) {
        equation.clear();
        tableau
            .multipliers(row)
            .forEach(
                (r, multiplier) -> {
                  system.addRow(equation, r, multiplier);
                  cuts.charge(system.columnsOf[r].length);
                });
        rounding.roundAsIs(equation, cuts);
      }
    }
    cuts.charge(tableau.work() + rounding.work());
  }
}
