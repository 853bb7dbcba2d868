package io.quadcut.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.quadcut.numerics.AccurateSum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One live GLOP that follows an {@link LpData} by edits in place, and so keeps its basis. It has
 * one more column, the elastic one, which is fixed at zero until {@link #stretch} frees it.
 *
 * <p>The copy is scaled by powers of two as it is made, which spares GLOP scaling it for every
 * solve. It need not be faithful, since bounds are computed from the data itself.
 *
 * <p>CLP is about as fast, but replaces the process's handler for Ctrl-C during every solve.
 */
final class Simplex implements AutoCloseable {
  /** A solve returns after this many pivots, so that it can be stopped. */
  static final int SLICE = 500;

  /** About how many warm solves a cold one costs. */
  private static final int COLD_START = 20;

  /** About how many zeroed coefficients slow a solve as much as one row does. */
  private static final int ZEROS_PER_ROW = 16;

  /** A scaled coefficient below this, its row's largest being about 1, only harms the pivots. */
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * A coefficient this many times its row's smallest moves to the sides while its column is fixed.
   */
  private static final double DOMINANT = 1e5;

  private static final String COMMON =
      "use_preprocessing:false change_status_to_imprecise:false"
          + " provide_strong_optimal_guarantee:false max_number_of_iterations:"
          + SLICE;
  private static final String TUNED =
      COMMON + " use_dual_simplex:true use_scaling:false allow_simplex_algorithm_change:true";
  private static final String CAREFUL = COMMON + " use_dual_simplex:false";

  private final MPSolver solver;
  private final MPSolverParameters parameters;
  private final MPObjective objective;
  private final MPVariable elastic;
  private final List<Column> columns = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final List<@Nullable Slot> slotOfRow = new ArrayList<>();
  private final Deque<Slot> vacant = new ArrayDeque<>();
  private final AccurateSum fixed = new AccurateSum();
  private double costScale = 1;
  private long zeros;
  private long waste;

  /** A column, whose true value is its unit times GLOP's. */
  private static final class Column {
    final MPVariable variable;
    final double unit;
    double lower;
    double upper;
    double cost;

    Column(MPVariable variable, double unit) {
      this.variable = variable;
      this.unit = unit;
    }
  }

  /** A constraint of GLOP's, which holds some row times a scale. */
  private static final class Slot {
    final MPConstraint constraint;
    LpData.Row row = LpData.VACANT;
    double scale = 1;
    boolean stretched;

    /** The size from which on a coefficient is dominant, or infinity if none is. */
    double dominant = Double.POSITIVE_INFINITY;

    /** The sides less the dominant terms of fixed columns, and which of the terms those are. */
    double lower = Double.NEGATIVE_INFINITY;

    double upper = Double.POSITIVE_INFINITY;
    final BitSet moved = new BitSet();

    Slot(MPConstraint constraint) {
      this.constraint = constraint;
    }
  }

  /** Makes the fast kind, or a careful one that uses the primal method and GLOP's own scaling. */
  Simplex(boolean careful) {
    NativeLibraries.load();
    solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    parameters = new MPSolverParameters();
    if (!solver.setSolverSpecificParametersAsString(careful ? CAREFUL : TUNED)) {
      throw new IllegalStateException("this version of OR-Tools refuses GLOP's parameters");
    }
    objective = solver.objective();
    elastic = solver.makeNumVar(0, 0, "");
  }

  /** Copies what has changed, with the costs times a weight and infinite bounds cut to a box. */
  void follow(LpData lp, double weight, double box) {
    double largestCost = 0;
    for (int j = 0; j < lp.columns; j++) {
      if (j == columns.size()) {
        double size = Math.max(Math.abs(lp.lower[j]), Math.abs(lp.upper[j]));
        columns.add(new Column(solver.makeNumVar(0, 0, ""), unit(size)));
      }
      largestCost = Math.max(largestCost, weight * Math.abs(lp.cost[j]) * columns.get(j).unit);
    }
    costScale = 1 / excess(largestCost, 4, 16);
    for (int j = 0; j < lp.columns; j++) {
      Column column = columns.get(j);
      double lower = Double.isFinite(lp.lower[j]) ? lp.lower[j] : Math.min(0, lp.upper[j]) - box;
      double upper = Double.isFinite(lp.upper[j]) ? lp.upper[j] : Math.max(0, lp.lower[j]) + box;
      if (lower != column.lower || upper != column.upper) {
        column.lower = lower;
        column.upper = upper;
        column.variable.setBounds(lower / column.unit, upper / column.unit);
      }
      double cost = weight * lp.cost[j] * column.unit * costScale;
      if (cost != column.cost) {
        column.cost = cost;
        objective.setCoefficient(column.variable, cost);
      }
    }
    followRows(lp.rows);
    waste += vacant.size() + zeros / ZEROS_PER_ROW;
  }

  /**
   * Frees the elastic column t, at a cost, with coefficients such that (point, t = 1) is feasible.
   */
  void stretch(double[] point, double cost) {
    for (Slot slot : slots) {
      double activity = slot.row.activity(point);
      double missing = Math.max(slot.row.lower(), Math.min(slot.row.upper(), activity)) - activity;
      if (missing != 0 || slot.stretched) {
        slot.stretched = true;
        slot.constraint.setCoefficient(elastic, missing * slot.scale);
      }
    }
    elastic.setBounds(0, 2);
    objective.setCoefficient(elastic, cost * costScale);
  }

  /** Takes the elastic column out again. */
  void unstretch() {
    for (Slot slot : slots) {
      if (slot.stretched) {
        slot.stretched = false;
        slot.constraint.setCoefficient(elastic, 0);
      }
    }
    elastic.setBounds(0, 0);
    objective.setCoefficient(elastic, 0);
  }

  /** Widens each row by a multiple of its tolerance; 0 restores them. */
  void loosen(double multiple) {
    for (Slot slot : slots) {
      double tolerance = multiple * slot.row.tolerance();
      slot.constraint.setBounds(
          (slot.lower - tolerance) * slot.scale, (slot.upper + tolerance) * slot.scale);
    }
  }

  /** Returns the simplex method's own word, which is no proof, after at most a slice of pivots. */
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
      values[j] = columns.get(j).variable.solutionValue() * columns.get(j).unit;
      sum += values[j];
    }
    for (int i = 0; i < slotOfRow.size(); i++) {
      Slot slot = slotOfRow.get(i);
      duals[i] = slot == null ? 0 : slot.constraint.dualValue() * slot.scale / costScale;
      sum += duals[i];
    }
    return Double.isFinite(sum);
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
      } else if (slot != null && slot.dominant < Double.POSITIVE_INFINITY) {
        moveFixedTerms(slot, false);
      }
    }
  }

  private void rewrite(Slot slot, LpData.Row row) {
    int[] old = slot.row.columns();
    int[] fresh = row.columns();
    int same = 0;
    while (same < Math.min(old.length, fresh.length) && old[same] == fresh[same]) {
      same++;
    }
    for (int k = same; k < old.length; k++) {
      slot.constraint.setCoefficient(columns.get(old[k]).variable, 0);
      zeros++;
    }
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int k = 0; k < fresh.length; k++) {
      double size = size(row, k);
      least = size > 0 ? Math.min(least, size) : least;
      largest = Math.max(largest, size);
    }
    slot.row = row;
    slot.dominant = largest >= DOMINANT * least ? DOMINANT * least : Double.POSITIVE_INFINITY;
    moveFixedTerms(slot, true);
  }

  /**
   * Writes what has changed of a row. A big-M that is switched on no longer hides the rest of it.
   */
  private void moveFixedTerms(Slot slot, boolean isNew) {
    LpData.Row row = slot.row;
    int[] indices = row.columns();
    boolean reshaped = isNew;
    double largest = 0;
    fixed.clear();
    for (int k = 0; k < indices.length; k++) {
      Column column = columns.get(indices[k]);
      boolean moves = column.lower == column.upper && size(row, k) >= slot.dominant;
      reshaped |= moves != slot.moved.get(k);
      slot.moved.set(k, moves);
      fixed.add(moves ? row.values()[k] : 0, column.lower);
      largest = moves ? largest : Math.max(largest, size(row, k));
    }
    if (reshaped) {
      slot.scale = 1 / excess(largest, 0, 4);
      for (int k = 0; k < indices.length; k++) {
        Column column = columns.get(indices[k]);
        double value = slot.moved.get(k) ? 0 : row.values()[k] * column.unit * slot.scale;
        slot.constraint.setCoefficient(column.variable, Math.abs(value) < NEGLIGIBLE ? 0 : value);
      }
    }
    double upper = -fixed.lowerPlus(-row.upper());
    double lower = row.lower() == row.upper() ? upper : -fixed.lowerPlus(-row.lower());
    if (reshaped || lower != slot.lower || upper != slot.upper) {
      slot.lower = lower;
      slot.upper = upper;
      slot.constraint.setBounds(lower * slot.scale, upper * slot.scale);
    }
  }

  private double size(LpData.Row row, int term) {
    return Math.abs(row.values()[term]) * columns.get(row.columns()[term]).unit;
  }

  /** Bounds say little about the size of the values, so only far ones move a column's unit. */
  private static double unit(double size) {
    return Math.min(0x1p12, Math.max(0x1p-20, excess(size, -2, 12)));
  }

  /** Returns the power of two by which a size must be divided to have an exponent in a range. */
  private static double excess(double size, int least, int most) {
    if (size == 0 || Double.isInfinite(size)) {
      return 1;
    }
    int exponent = Math.max(-200, Math.getExponent(size));
    return Math.scalb(1.0, exponent - Math.max(least, Math.min(most, exponent)));
  }
}
