package io.quadcut.lp;

import io.quadcut.numerics.AccurateSum;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Backend} follow an {@link LpData} by edits in place. The copy is scaled by powers
 * of two as it is made, which spares the simplex code scaling it for every solve. It need not be
 * faithful, since bounds are computed from the data itself.
 */
final class ScaledCopy {

  /** A scaled coefficient below this, its row's largest being about 1, only harms the pivots. */
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * A coefficient this many times its row's smallest moves to the sides while its column is fixed.
   */
  private static final double DOMINANT = 1e5;

  private final Backend backend;
  private final List<Column> columns = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final List<@Nullable Slot> slotOfRow = new ArrayList<>();
  private final Deque<Slot> vacant = new ArrayDeque<>();
  private final AccurateSum fixed = new AccurateSum();
  private double costScale = 1;

  /** The rows that have a dominant coefficient. */
  private final BitSet dominated = new BitSet();

  /** Whether the last copy was of the costs and bounds as they are. */
  private boolean isPlain;

  /** A column, whose true value is its unit times the backend's. */
  private static final class Column {

    final double unit;
    double lower;
    double upper;
    double cost;

    Column(double unit) {
      this.unit = unit;
    }
  }

  /** A row of the backend's, which holds some row times a scale. */
  private static final class Slot {
    final int index;
    LpData.Row row = LpData.VACANT;
    long serial;
    double scale = 1;

    /** The size from which on a coefficient is dominant, or infinity if none is. */
    double dominant = Double.POSITIVE_INFINITY;

    /** The sides less the dominant terms of fixed columns, and which of the terms those are. */
    double lower = Double.NEGATIVE_INFINITY;

    double upper = Double.POSITIVE_INFINITY;
    final BitSet moved = new BitSet();

    Slot(int index) {
      this.index = index;
    }
  }

  ScaledCopy(Backend backend) {
    this.backend = backend;
  }

  /** Copies what has changed, with the costs times a weight and infinite bounds cut to a box. */
  void follow(LpData lp, double weight, double box) {
    boolean wasPlain = isPlain && equals(lp.follower);
    isPlain = weight == 1 && box == Double.POSITIVE_INFINITY;
    if (!wasPlain || !isPlain) {
      lp.changedColumns.set(0, lp.columns);
      lp.changedRows.set(0, lp.rows.size());
      lp.hasNewCosts = true;
      lp.follower = this;
    }
    for (int j = columns.size(); j < lp.columns; j++) {
      columns.add(new Column(unit(Math.max(Math.abs(lp.lower[j]), Math.abs(lp.upper[j])))));
      backend.addColumn();
      Watch.step(4);
    }
    if (lp.hasNewCosts) {
      followCosts(lp, weight);
    }
    if (followBounds(lp, box)) {
      lp.changedRows.or(dominated);
    }
    followRows(lp);
    lp.changedColumns.clear();
    lp.changedRows.clear();
    lp.hasNewCosts = false;
  }

  /** Returns for each slot what must be added to its activity at a point to make the row hold. */
  double[] misses(double[] point) {
    double[] misses = new double[slots.size()];
    for (Slot slot : slots) {
      double activity = slot.row.activity(point);
      misses[slot.index] =
          (Math.max(slot.row.lower(), Math.min(slot.row.upper(), activity)) - activity)
              * slot.scale;
    }
    return misses;
  }

  /** Returns the backend's cost for a true one. */
  double scaled(double cost) {
    return cost * costScale;
  }

  /** Returns the slot of a row that has been copied, or -1. */
  int slot(LpData lp, int row) {
    Slot slot = row < slotOfRow.size() ? slotOfRow.get(row) : null;
    return slot == null || slot.serial != lp.serials[row] ? -1 : slot.index;
  }

  /** Returns the backend's basis in the program's rows, without those that have left since. */
  SimplexBasis basis(LpData lp, IntPredicate isColumnBasic, IntPredicate isSlotBasic) {
    SimplexBasis basis = new SimplexBasis(new BitSet(), new BitSet());
    for (int j = 0; j < columns.size(); j++) {
      basis.columns().set(j, isColumnBasic.test(j));
    }
    for (int i = 0; i < slotOfRow.size(); i++) {
      int slot = slot(lp, i);
      basis.tightRows().set(i, slot >= 0 && !isSlotBasic.test(slot));
    }
    return basis;
  }

  /** Widens each row by a multiple of its tolerance; 0 restores them. */
  void loosen(double multiple) {
    for (Slot slot : slots) {
      double tolerance = multiple * slot.row.tolerance();
      backend.setSides(
          slot.index, (slot.lower - tolerance) * slot.scale, (slot.upper + tolerance) * slot.scale);
    }
  }

  /** Reads the optimum, before any edit. Returns false if it holds a NaN or an infinity. */
  boolean read(double[] values, double[] duals) {
    double sum = 0;
    for (int j = 0; j < columns.size(); j++) {
      values[j] = backend.value(j) * columns.get(j).unit;
      sum += values[j];
    }
    for (int i = 0; i < slotOfRow.size(); i++) {
      Slot slot = slotOfRow.get(i);
      duals[i] = slot == null ? 0 : backend.dual(slot.index) * slot.scale / costScale;
      sum += duals[i];
    }
    return Double.isFinite(sum);
  }

  private void followCosts(LpData lp, double weight) {
    double largest = 0;
    for (int j = 0; j < lp.columns; j++) {
      largest = Math.max(largest, weight * Math.abs(lp.cost[j]) * columns.get(j).unit);
    }
    costScale = 1 / excess(largest, 4, 16);
    for (int j = 0; j < lp.columns; j++) {
      Column column = columns.get(j);
      double cost = weight * lp.cost[j] * column.unit * costScale;
      if (cost != column.cost) {
        Watch.step(1);
        column.cost = cost;
        backend.setCost(j, cost);
      }
    }
  }

  /** Returns whether a column has been fixed or freed, which may move it to or from the sides. */
  private boolean followBounds(LpData lp, double box) {
    boolean movesTerms = false;
    for (int j = lp.changedColumns.nextSetBit(0); j >= 0; j = lp.changedColumns.nextSetBit(j + 1)) {
      Column column = columns.get(j);
      double lower = Double.isFinite(lp.lower[j]) ? lp.lower[j] : Math.min(0, lp.upper[j]) - box;
      double upper = Double.isFinite(lp.upper[j]) ? lp.upper[j] : Math.max(0, lp.lower[j]) + box;
      if (lower != column.lower || upper != column.upper) {
        Watch.step(1);
        movesTerms |= lower == upper || column.lower == column.upper;
        column.lower = lower;
        column.upper = upper;
        backend.setBounds(j, lower / column.unit, upper / column.unit);
      }
    }
    return movesTerms;
  }

  @SuppressWarnings("ReferenceEquality") // A changed row is a new object.
  private void followRows(LpData lp) {
    List<LpData.Row> rows = lp.rows;
    while (slotOfRow.size() < rows.size()) {
      slotOfRow.add(null);
    }
    for (int i = lp.changedRows.nextSetBit(0); i >= 0; i = lp.changedRows.nextSetBit(i + 1)) {
      Slot slot = slotOfRow.get(i);
      if (slot != null && (rows.get(i) == LpData.VACANT || slot.serial != lp.serials[i])) {
        slot.row = LpData.VACANT;
        slot.lower = Double.NEGATIVE_INFINITY;
        slot.upper = Double.POSITIVE_INFINITY;
        backend.clear(slot.index);
        vacant.add(slot);
        slotOfRow.set(i, null);
      }
    }
    for (int i = lp.changedRows.nextSetBit(0); i >= 0; i = lp.changedRows.nextSetBit(i + 1)) {
      Slot slot = slotOfRow.get(i);
      if (slot == null && rows.get(i) != LpData.VACANT) {
        if (vacant.isEmpty()) {
          slots.add(new Slot(slots.size()));
          backend.addSlot();
          vacant.add(slots.get(slots.size() - 1));
        }
        slot = vacant.remove();
        slot.serial = lp.serials[i];
        slotOfRow.set(i, slot);
      }
      if (slot != null && slot.row != rows.get(i)) {
        rewrite(slot, rows.get(i));
      } else if (slot != null && slot.dominant < Double.POSITIVE_INFINITY) {
        moveFixedTerms(slot, false);
      }
      dominated.set(i, slot != null && slot.dominant < Double.POSITIVE_INFINITY);
    }
  }

  private void rewrite(Slot slot, LpData.Row row) {
    Watch.step(4 + row.columns().length);
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int k = 0; k < row.columns().length; k++) {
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
      double[] values = new double[indices.length];
      for (int k = 0; k < indices.length; k++) {
        Column column = columns.get(indices[k]);
        double value = slot.moved.get(k) ? 0 : row.values()[k] * column.unit * slot.scale;
        values[k] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
      }
      backend.setTerms(slot.index, indices, values);
    }
    double upper = -fixed.lowerPlus(-row.upper());
    double lower = row.lower() == row.upper() ? upper : -fixed.lowerPlus(-row.lower());
    if (reshaped || lower != slot.lower || upper != slot.upper) {
      slot.lower = lower;
      slot.upper = upper;
      backend.setSides(slot.index, lower * slot.scale, upper * slot.scale);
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
