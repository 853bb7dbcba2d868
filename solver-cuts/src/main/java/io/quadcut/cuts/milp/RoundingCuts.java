package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;

/**
 * Mixed-integer rounding cuts after Marchand and Wolsey. Each tight row starts an {@link
 * Aggregation}, which grows while {@link Rounding} finds no cut.
 */
public final class RoundingCuts extends IntegerCutGenerator {
  /** Longer sums give dense cuts that seldom help. */
  private static final int MOST_ROWS = 5;

  /** Creates the generator. */
  public RoundingCuts() {}

  @Override
  public String name() {
    return "mir";
  }

  @Override
  public String description() {
    return "mixed-integer rounding of sums of rows, with variable bounds";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    Aggregation rows = new Aggregation(system);
    Rounding rounding = new Rounding(system);
    for (int start : rows.starts()) {
      rows.begin(start, 1);
      boolean isOpen = rounding.work() < MOST_WORK;
      for (int count = 1; isOpen; count++) {
        isOpen =
            !rounding.roundBest(rows.withVariableBounds(rows.sum), cuts)
                && count < MOST_ROWS
                && rows.extend(j -> true);
      }
    }
    cuts.charge(rounding.work());
  }
}
