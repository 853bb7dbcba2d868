package io.quadcut.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * SoPlex through {@link Lpi}. Edits are collected and sent before a solve. SoPlex forgets its basis
 * when a coefficient changes or a tight row leaves, so the basis is kept here, and set again then.
 */
final class Soplex implements Backend {
  /** Tighter than SoPlex's own, so that the safe bound is near the objective. */
  private static final double TOLERANCE = 1e-8;

  /**
   * With more rows than this for each column, the basis is one of rows, which is then the smaller.
   */
  private static final double ROW_BASIS_RATIO = 1.2;

  /** A time limit must be positive. */
  private static final double LEAST_SECONDS = 1e-3;

  private final long lp;
  private final double infinity;
  private final List<Column> columns = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final BitSet changedBounds = new BitSet();
  private final BitSet changedCosts = new BitSet();
  private final BitSet changedSlots = new BitSet();
  private final BasisRepair repair = new BasisRepair();

  /** The slot at each of SoPlex's rows, or null where that row is to be deleted. */
  private List<@Nullable Slot> rows = new ArrayList<>();

  private int sentColumns;
  private boolean hasBasis;
  private boolean mustSetBasis;
  private boolean mayBeSingular;
  private boolean isBroken;
  private boolean prefersPrimal;
  private double[] values = {};
  private double[] duals = {};
  private int pivots;

  /** How a solve ended. */
  enum Outcome {
    OPTIMAL,
    /** The multipliers are a ray. */
    INFEASIBLE,
    /** A limit on the pivots or on the objective was reached, and there are multipliers. */
    STOPPED,
    FAILED
  }

  private static final class Column {
    double lower;
    double upper;
    double cost;
    int status = BasisStatus.LOWER;
  }

  private static final class Slot {
    int position = -1;
    int status = BasisStatus.BASIC;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    int[] columns = {};
    double[] values = {};
    int[] sentColumns = {};
    double[] sentValues = {};
  }

  /** The library must have been loaded. */
  Soplex() {
    long[] made = new long[1];
    if (Lpi.create(made, 0, "", Lpi.MINIMIZE) != Lpi.OKAY) {
      throw new OutOfMemoryError("SoPlex");
    }
    lp = made[0];
    infinity = Lpi.infinity(lp);
    check(Lpi.setIntpar(lp, Lpi.SCALING, 0));
    check(Lpi.setIntpar(lp, Lpi.PRESOLVING, 0));
    check(Lpi.setIntpar(lp, Lpi.TIMING, Lpi.WALL_CLOCK));
    check(Lpi.setIntpar(lp, Lpi.PRICING, Lpi.DEVEX));
    check(Lpi.setRealpar(lp, Lpi.PRIMAL_TOLERANCE, TOLERANCE));
    check(Lpi.setRealpar(lp, Lpi.DUAL_TOLERANCE, TOLERANCE));
    check(Lpi.setRealpar(lp, Lpi.ROW_BASIS_RATIO, ROW_BASIS_RATIO));
  }

  @Override
  public void addColumn() {
    columns.add(new Column());
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    columns.get(column).lower = lower;
    columns.get(column).upper = upper;
    changedBounds.set(column);
  }

  @Override
  public void setCost(int column, double cost) {
    columns.get(column).cost = cost;
    changedCosts.set(column);
  }

  @Override
  public void addSlot() {
    slots.add(new Slot());
  }

  @Override
  public void setTerms(int slot, int[] indices, double[] coefficients) {
    slots.get(slot).columns = indices;
    slots.get(slot).values = coefficients;
    changedSlots.set(slot);
  }

  @Override
  public void setSides(int slot, double lower, double upper) {
    slots.get(slot).lower = lower;
    slots.get(slot).upper = upper;
    changedSlots.set(slot);
  }

  @Override
  public void clear(int slot) {
    Slot old = slots.set(slot, new Slot());
    changedSlots.clear(slot);
    if (old.position >= 0) {
      rows.set(old.position, null);
      mayBeSingular |= old.status != BasisStatus.BASIC;
    }
  }

  int columnStatus(int column) {
    return column < columns.size() ? columns.get(column).status : BasisStatus.LOWER;
  }

  int rowStatus(int slot) {
    return slots.get(slot).status;
  }

  /** Asks for a column's place in the next solve's first basis, which is repaired if it is none. */
  void setColumnStatus(int column, int status) {
    Column own = columns.get(column);
    mustSetBasis |= own.status != status;
    mayBeSingular |= (own.status == BasisStatus.BASIC) != (status == BasisStatus.BASIC);
    own.status = status;
  }

  /** Asks for a row's place in the next solve's first basis. */
  void setRowStatus(int slot, int status) {
    Slot own = slots.get(slot);
    mustSetBasis |= own.status != status;
    mayBeSingular |= (own.status == BasisStatus.BASIC) != (status == BasisStatus.BASIC);
    own.status = status;
  }

  /**
   * Goes on from the last basis, for some pivots and seconds, or until the objective passes a
   * limit.
   */
  Outcome solve(int pivotLimit, double objectiveLimit, double seconds) {
    flush();
    check(Lpi.interrupt(lp, 0));
    check(Lpi.setRealpar(lp, Lpi.TIME_LIMIT, Math.max(LEAST_SECONDS, seconds)));
    check(Lpi.setIntpar(lp, Lpi.PIVOT_LIMIT, pivotLimit));
    check(Lpi.setRealpar(lp, Lpi.OBJECTIVE_LIMIT, clamp(objectiveLimit)));
    pivots = 0;
    if (isBroken || (prefersPrimal ? Lpi.solvePrimal(lp) : Lpi.solveDual(lp)) != Lpi.OKAY) {
      mayBeSingular = true;
      return Outcome.FAILED;
    }
    int[] count = new int[1];
    check(Lpi.getIterations(lp, count));
    pivots = count[0];
    values = values.length == columns.size() ? values : new double[columns.size()];
    duals = duals.length == rows.size() ? duals : new double[rows.size()];
    Outcome outcome =
        Lpi.isOptimal(lp)
            ? Outcome.OPTIMAL
            : Lpi.isIterlimExc(lp) || Lpi.isObjlimExc(lp)
                ? Outcome.STOPPED
                : Lpi.hasDualRay(lp) ? Outcome.INFEASIBLE : Outcome.FAILED;
    if (outcome != Outcome.FAILED) {
      check(
          outcome == Outcome.INFEASIBLE
              ? Lpi.getDualfarkas(lp, duals)
              : Lpi.getSol(lp, 0, values, duals, 0, 0));
      readBasis();
    }

    mayBeSingular = outcome == Outcome.FAILED; // The next solve starts from the last good basis.
    return isBroken ? Outcome.FAILED : outcome;
  }

  /** Ends the present solve, which then fails. Any thread may call it. */
  void interrupt() {
    Lpi.interrupt(lp, 1);
  }

  int pivots() {
    return pivots;
  }

  @Override
  public double value(int column) {
    return values[column];
  }

  @Override
  public double dual(int slot) {
    int position = slots.get(slot).position;
    return position < 0 ? 0 : duals[position];
  }

  @Override
  public void close() {
    Lpi.free(new long[] {lp});
  }

  private void flush() {
    boolean edited = !changedBounds.isEmpty() || !changedSlots.isEmpty();
    prefersPrimal = hasBasis && (!changedCosts.isEmpty() || (prefersPrimal && !edited));
    for (int s = changedSlots.nextSetBit(0); s >= 0; s = changedSlots.nextSetBit(s + 1)) {
      Slot slot = slots.get(s);
      if (slot.position >= 0 && hasNewTerms(slot)) {
        mustSetBasis = true;
        mayBeSingular |= slot.status != BasisStatus.BASIC;
      }
    }
    mustSetBasis |= mayBeSingular;
    if (mustSetBasis) {
      check(
          Lpi.clearState(
              lp)); // Or else each new coefficient makes SoPlex write a whole slack basis.
    }
    sendColumns();
    deleteRows();
    changeRows();
    addRows();
    changedSlots.clear();
    if (mustSetBasis) {
      writeBasis();
    }
    mustSetBasis = false;
    mayBeSingular = false;
  }

  private void sendColumns() {
    int count = columns.size() - sentColumns;
    if (count > 0) {
      double[] zeros = new double[count];
      check(Lpi.addCols(lp, count, zeros, zeros, zeros, 0, 0, 0, 0, 0));
      sentColumns = columns.size();
    }
    int[] indices = indices(changedBounds);
    double[] lower = new double[indices.length];
    double[] upper = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      lower[k] = clamp(columns.get(indices[k]).lower);
      upper[k] = clamp(columns.get(indices[k]).upper);
    }
    check(
        indices.length == 0 ? Lpi.OKAY : Lpi.chgBounds(lp, indices.length, indices, lower, upper));
    indices = indices(changedCosts);
    double[] costs = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      costs[k] = columns.get(indices[k]).cost;
    }
    check(indices.length == 0 ? Lpi.OKAY : Lpi.chgObj(lp, indices.length, indices, costs));
    changedBounds.clear();
    changedCosts.clear();
  }

  private void deleteRows() {
    if (!rows.contains(null)) {
      return;
    }
    int[] marks = new int[rows.size()];
    int kept = 0;
    for (int i = 0; i < marks.length; i++) {
      marks[i] = rows.get(i) == null ? 1 : 0;
      kept += 1 - marks[i];
    }
    check(Lpi.delRowset(lp, marks));
    List<@Nullable Slot> moved = new ArrayList<>(Collections.nCopies(kept, null));
    for (int i = 0; i < marks.length && !isBroken; i++) {
      Slot slot = rows.get(i);
      if (slot != null) {
        slot.position = marks[i];
        moved.set(marks[i], slot);
      }
    }
    rows = moved;
  }

  private void changeRows() {
    int[] positions = new int[changedSlots.cardinality()];
    double[] lower = new double[positions.length];
    double[] upper = new double[positions.length];
    int count = 0;
    for (int s = changedSlots.nextSetBit(0);
        s >= 0 && !isBroken;
        s = changedSlots.nextSetBit(s + 1)) {
      Slot slot = slots.get(s);
      if (slot.position >= 0) {
        changeTerms(slot);
        positions[count] = slot.position;
        lower[count] = clamp(slot.lower);
        upper[count++] = clamp(slot.upper);
      }
    }
    check(count == 0 ? Lpi.OKAY : Lpi.chgSides(lp, count, positions, lower, upper));
  }

  private void changeTerms(Slot slot) {
    int mismatch = Arrays.mismatch(slot.sentColumns, slot.columns);
    int same = mismatch < 0 ? slot.columns.length : mismatch;
    for (int k = same; k < slot.sentColumns.length; k++) {
      check(Lpi.chgCoef(lp, slot.position, slot.sentColumns[k], 0));
    }
    for (int k = 0; k < slot.columns.length; k++) {
      if (k >= same || slot.values[k] != slot.sentValues[k]) {
        check(Lpi.chgCoef(lp, slot.position, slot.columns[k], slot.values[k]));
      }
    }
    slot.sentColumns = slot.columns;
    slot.sentValues = slot.values;
  }

  private void addRows() {
    List<Slot> fresh = new ArrayList<>();
    int room = 0;
    for (int s = changedSlots.nextSetBit(0); s >= 0; s = changedSlots.nextSetBit(s + 1)) {
      if (slots.get(s).position < 0) {
        fresh.add(slots.get(s));
        room += slots.get(s).columns.length;
      }
    }
    double[] lower = new double[fresh.size()];
    double[] upper = new double[fresh.size()];
    int[] starts = new int[fresh.size()];
    int[] indices = new int[room + 1];
    double[] coefficients = new double[room + 1];
    int count = 0;
    for (int i = 0; i < starts.length; i++) {
      Slot slot = fresh.get(i);
      lower[i] = clamp(slot.lower);
      upper[i] = clamp(slot.upper);
      starts[i] = count;
      for (int k = 0; k < slot.columns.length; k++) {
        indices[count] = slot.columns[k];
        coefficients[count] = slot.values[k];
        count += slot.values[k] == 0 ? 0 : 1;
      }
      slot.sentColumns = slot.columns;
      slot.sentValues = slot.values;
      slot.position = rows.size();
      rows.add(slot);
    }
    check(
        fresh.isEmpty()
            ? Lpi.OKAY
            : Lpi.addRows(
                lp, starts.length, lower, upper, 0, count, starts, indices, coefficients));
  }

  private void writeBasis() {
    int[] ofColumns = new int[columns.size()];
    int[] ofRows = new int[rows.size()];
    for (int j = 0; j < ofColumns.length; j++) {
      ofColumns[j] = columns.get(j).status;
    }
    for (int i = 0; i < ofRows.length; i++) {
      ofRows[i] = row(i).status;
    }

    if (mayBeSingular) {
      repair.begin(ofColumns);
      for (int i = 0; i < ofRows.length; i++) {
        if (ofRows[i] != BasisStatus.BASIC) {
          repair.addTightRow(i, row(i).columns, row(i).values);
        }
      }
      repair.finish(ofRows);
    }
    for (int j = 0; j < ofColumns.length; j++) {
      ofColumns[j] = BasisStatus.within(ofColumns[j], columns.get(j).lower, columns.get(j).upper);
    }
    for (int i = 0; i < ofRows.length; i++) {
      ofRows[i] = BasisStatus.within(ofRows[i], row(i).lower, row(i).upper);
    }
    check(Lpi.setBase(lp, ofColumns, ofRows));
  }

  private void readBasis() {
    int[] ofColumns = new int[columns.size()];
    int[] ofRows = new int[rows.size()];
    check(Lpi.getBase(lp, ofColumns, ofRows));
    for (int j = 0; j < ofColumns.length; j++) {
      columns.get(j).status = ofColumns[j];
    }
    for (int i = 0; i < ofRows.length; i++) {
      row(i).status = ofRows[i];
    }
    hasBasis = true;
  }

  private Slot row(int position) {
    return Objects.requireNonNull(rows.get(position));
  }

  private static boolean hasNewTerms(Slot slot) {
    return !Arrays.equals(slot.values, slot.sentValues)
        || !Arrays.equals(slot.columns, slot.sentColumns);
  }

  private static int[] indices(BitSet set) {
    int[] indices = new int[set.cardinality()];
    for (int j = set.nextSetBit(0), k = 0; j >= 0; j = set.nextSetBit(j + 1)) {
      indices[k++] = j;
    }
    return indices;
  }

  private double clamp(double value) {
    return Math.max(-infinity, Math.min(infinity, value));
  }

  private void check(int code) {
    isBroken |= code != Lpi.OKAY;
  }
}
