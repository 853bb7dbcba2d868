package io.quadcut.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One live MPSolver that follows an {@link LpData} by edits in place, and so keeps its basis. It
 * has one more column, the elastic one, which is fixed at zero until {@link #stretch} frees it.
 */
final class Simplex implements AutoCloseable {
  /** Smaller coefficients wreck the solver's scaling. The safe bound still counts them. */
  private static final double NEGLIGIBLE = 1e-11;

  /** About how many warm solves a cold one costs. */
  private static final int COLD_START = 20;

  /** About how many zeroed coefficients slow a solve as much as one row does. */
  private static final int ZEROS_PER_ROW = 16;

  private static final boolean CLP = Boolean.getBoolean("clp");
  private static final String TUNED =
      System.getProperty(
          "glop",
          "use_preprocessing:false use_dual_simplex:true change_status_to_imprecise:false provide_strong_optimal_guarantee:false");
  private static final String CAREFUL =
      "use_preprocessing:false use_dual_simplex:false change_status_to_imprecise:false";

  private final MPSolver solver;
  private final MPSolverParameters parameters;
  private final MPObjective objective;
  private final MPVariable elastic;
  private final List<Column> columns = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final List<@Nullable Slot> slotOfRow = new ArrayList<>();
  private final Deque<Slot> vacant = new ArrayDeque<>();
  private long zeros;
  private long waste;

  private static final class Column {
    final MPVariable variable;
    double lower;
    double upper;
    double cost;

    Column(MPVariable variable) {
      this.variable = variable;
    }
  }

  private static final class Slot {
    final MPConstraint constraint;
    LpData.Row row = LpData.VACANT;
    double stretch;

    Slot(MPConstraint constraint) {
      this.constraint = constraint;
    }
  }

  Simplex(boolean careful) {
    NativeLibraries.load();
    solver =
        new MPSolver(
            "",
            CLP && !careful
                ? MPSolver.OptimizationProblemType.CLP_LINEAR_PROGRAMMING
                : MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    parameters = new MPSolverParameters();
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    if (CLP && !careful) {
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.LP_ALGORITHM,
          MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
    } else {
      solver.setSolverSpecificParametersAsString(careful ? CAREFUL : TUNED);
    }
    objective = solver.objective();
    elastic = solver.makeNumVar(0, 0, "");
  }

  /** Copies what has changed, with the costs times a weight and infinite bounds cut to a box. */
  void follow(LpData lp, double weight, double box) {
    for (int j = 0; j < lp.columns; j++) {
      if (j == columns.size()) {
        columns.add(new Column(solver.makeNumVar(0, 0, "")));
      }
      Column column = columns.get(j);
      double lower = Double.isFinite(lp.lower[j]) ? lp.lower[j] : Math.min(0, lp.upper[j]) - box;
      double upper = Double.isFinite(lp.upper[j]) ? lp.upper[j] : Math.max(0, lp.lower[j]) + box;
      if (lower != column.lower || upper != column.upper) {
        column.lower = lower;
        column.upper = upper;
        column.variable.setBounds(lower, upper);
      }
      if (weight * lp.cost[j] != column.cost) {
        column.cost = weight * lp.cost[j];
        objective.setCoefficient(column.variable, column.cost);
      }
    }
    followRows(lp.rows);
    waste += vacant.size() + zeros / ZEROS_PER_ROW;
  }

  @SuppressWarnings("ReferenceEquality") // A changed row is a new object.
  private void followRows(List<LpData.Row> rows) {
    for (int i = 0; i < slotOfRow.size(); i++) {
      Slot slot = slotOfRow.get(i);
      if (slot != null && rows.get(i) == LpData.VACANT) {
        rewrite(slot, LpData.VACANT);
        vacant.add(slot);
        slotOfRow.set(i, null);
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      if (i == slotOfRow.size()) {
        slotOfRow.add(null);
      }
      Slot slot = slotOfRow.get(i);
      if (slot == null && rows.get(i) != LpData.VACANT) {
        if (vacant.isEmpty()) {
          slots.add(new Slot(solver.makeConstraint()));
          vacant.add(slots.get(slots.size() - 1));
        }
        slot = vacant.remove();
        slotOfRow.set(i, slot);
      }
      if (slot != null && slot.row != rows.get(i)) {
        rewrite(slot, rows.get(i));
      }
    }
  }

  /**
   * Frees the elastic column t, at a cost, with coefficients such that (point, t = 1) is feasible.
   */
  void stretch(double[] point, double cost) {
    for (Slot slot : slots) {
      double activity = slot.row.activity(point);
      double missing = Math.max(slot.row.lower(), Math.min(slot.row.upper(), activity)) - activity;
      if (missing != slot.stretch) {
        slot.stretch = missing;
        slot.constraint.setCoefficient(elastic, missing);
      }
    }
    elastic.setBounds(0, 2);
    objective.setCoefficient(elastic, cost);
  }

  /** Takes the elastic column out again. */
  void unstretch() {
    for (Slot slot : slots) {
      if (slot.stretch != 0) {
        slot.stretch = 0;
        slot.constraint.setCoefficient(elastic, 0);
      }
    }
    elastic.setBounds(0, 0);
    objective.setCoefficient(elastic, 0);
  }

  /** Returns the simplex method's own word, which is no proof. */
  LpStatus solve(double seconds) {
    solver.setTimeLimit(seconds > 1e6 ? 0 : (long) Math.ceil(1000 * seconds));
    return switch (solver.solve(parameters)) {
      case OPTIMAL -> LpStatus.OPTIMAL;
      case INFEASIBLE -> LpStatus.INFEASIBLE;
      case UNBOUNDED -> LpStatus.UNBOUNDED;
      default -> LpStatus.FAILED;
    };
  }

  /** Reads the optimum, before any edit. Returns false if it holds a NaN or an infinity. */
  boolean read(double[] values, double[] duals) {
    double sum = 0;
    for (int j = 0; j < columns.size(); j++) {
      values[j] = columns.get(j).variable.solutionValue();
      sum += values[j];
    }
    for (int i = 0; i < slotOfRow.size(); i++) {
      Slot slot = slotOfRow.get(i);
      duals[i] = slot == null ? 0 : slot.constraint.dualValue();
      sum += duals[i];
    }
    return Double.isFinite(sum);
  }

  double elasticValue() {
    return elastic.solutionValue();
  }

  long pivots() {
    return Math.max(0, solver.iterations());
  }

  /**
   * MPSolver deletes neither rows nor zeroed coefficients, and copies them for every solve. Returns
   * whether they have by now cost as much as starting anew.
   */
  boolean isWorn() {
    return waste > COLD_START * (50L + slots.size() + columns.size());
  }

  @Override
  public void close() {
    solver.delete();
    parameters.delete();
  }

  private void rewrite(Slot slot, LpData.Row row) {
    LpData.Row old = slot.row;
    int same = 0;
    int shared = Math.min(old.columns().length, row.columns().length);
    while (same < shared && old.columns()[same] == row.columns()[same]) {
      same++;
    }
    for (int k = same; k < old.columns().length; k++) {
      slot.constraint.setCoefficient(columns.get(old.columns()[k]).variable, 0);
      zeros++;
    }
    for (int k = 0; k < row.columns().length; k++) {
      if (k >= same || old.values()[k] != row.values()[k]) {
        double value = Math.abs(row.values()[k]) < NEGLIGIBLE ? 0 : row.values()[k];
        slot.constraint.setCoefficient(columns.get(row.columns()[k]).variable, value);
      }
    }
    if (old.lower() != row.lower() || old.upper() != row.upper()) {
      slot.constraint.setBounds(row.lower(), row.upper());
    }
    slot.row = row;
  }
}
