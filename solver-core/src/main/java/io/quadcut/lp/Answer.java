package io.quadcut.lp;

import java.util.Arrays;

/** What the last solve of a program gave, with the bound that its multipliers prove. */
final class Answer {
  private final LpData data;
  private final DualBound dualBound = new DualBound();
  double[] values = {};
  double[] duals = {};
  double objective;
  double safeBound = Double.NEGATIVE_INFINITY;

  private double[] best = {};
  private double bestBound;

  Answer(LpData data) {
    this.data = data;
  }

  /** Starts a solve, with room for the program's present size. */
  void begin() {
    bestBound = Double.NEGATIVE_INFINITY;
    if (values.length < data.columns || duals.length < data.rows.size()) {
      values = Arrays.copyOf(values, data.cost.length);
      duals = Arrays.copyOf(duals, 2 * data.rows.size());
      best = new double[duals.length];
    }
  }

  /** Reads a backend's values and multipliers, and returns false if they hold no numbers. */
  boolean read(ScaledCopy copy) {
    if (copy.read(values, duals)) {
      return true;
    }
    Arrays.fill(values, 0);
    return false;
  }

  /** Computes the objective of the values and the bound of the multipliers. */
  void evaluate() {
    clampValues();
    objective = data.objective(values);
    safeBound = dualBound.compute(data, duals, values, 1);
    if (safeBound > bestBound) {
      bestBound = safeBound;
      System.arraycopy(duals, 0, best, 0, duals.length);
    }
  }

  /** Returns whether the multipliers prove that no point is even within the rows' tolerance. */
  boolean provesInfeasibility() {
    return dualBound.compute(data, duals, values, 0) > data.costOfTolerance(duals);
  }

  /**
   * Falls back on the best multipliers that this solve has seen, or else on the bound of the box.
   */
  void fallBack() {
    if (bestBound > Double.NEGATIVE_INFINITY) {
      System.arraycopy(best, 0, duals, 0, duals.length);
    } else {
      Arrays.fill(duals, 0);
    }
    safeBound = dualBound.compute(data, duals, values, 1);
  }

  void clampValues() {
    for (int j = 0; j < data.columns; j++) {
      values[j] = Math.max(data.lower[j], Math.min(data.upper[j], values[j]));
    }
  }

  DualBound dualBound() {
    return dualBound;
  }
}
