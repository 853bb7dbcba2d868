package io.quadcut.cuts.milp;

import io.quadcut.model.Constraint;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import org.jspecify.annotations.Nullable;

/** Writes an inequality over the columns of {@link Equations} as a cut that an LP can bear. */
final class CutWriter {
  /** A cut must be violated by this share of its largest coefficient. */
  private static final double LEAST_VIOLATION = 1e-4;

  /** A coefficient below this share of the largest is moved to the side, over its bounds. */
  private static final double LEAST_COEFFICIENT = 1e-6;

  /** A cut may have this many terms and a share of the columns. Denser ones slow every node. */
  private static final int BASE_TERMS = 20;

  private static final double COLUMN_SHARE = 0.2;

  private final Equations system;
  private final RowSum cut;
  private double limit;
  private long work;

  CutWriter(Equations system) {
    this.system = system;
    cut = new RowSum(system.structurals);
  }

  long work() {
    return work;
  }

  /** Starts on the inequality 0 &le; side. */
  void begin(double side) {
    cut.clear();
    limit = side;
  }

  /** Adds a (column - origin) to its left side. A row's activity is written out. */
  void add(int column, double a, double origin) {
    if (a == 0) {
      return;
    }
    limit += a * origin;
    limit +=
        Tolerances.LAST_PLACE * Math.max(Math.abs(a * origin), origin == 0 ? 0 : Math.abs(limit));
    int r = column - system.structurals;
    if (r < 0) {
      cut.add(column, 1, a);
    }
    for (int t = 0; r >= 0 && t < system.columnsOf[r].length; t++) {
      cut.add(system.columnsOf[r][t], a, system.coefficientsOf[r][t]);
    }
    work += r < 0 ? 4 : 8L * system.columnsOf[r].length;
  }

  /** Returns the cut, or null if it is too dense or hardly violated. */
  @Nullable Constraint finish() {
    double largest = 0;
    for (int k = 0; k < cut.size(); k++) {
      largest = Math.max(largest, Math.abs(cut.get(cut.index(k))));
    }
    Sum sum = new Sum();
    double side = limit + system.error(cut);
    double activity = 0;
    int terms = 0;
    for (int k = 0; k < cut.size(); k++) {
      int j = cut.index(k);
      double a = cut.get(j);
      if (Math.abs(a) > LEAST_COEFFICIENT * largest) {
        system.addColumn(sum, j, a);
        activity += a * system.value[j];
        terms++;
      } else if (a != 0) {
        side -= a * (a > 0 ? system.lower[j] : system.upper[j]);
      }
    }
    boolean isUseful =
        terms > 0
            && terms <= BASE_TERMS + COLUMN_SHARE * system.structurals
            && (!system.hasPoint || activity - side > LEAST_VIOLATION * largest);
    return isUseful ? sum.build().atMost(side) : null;
  }
}
