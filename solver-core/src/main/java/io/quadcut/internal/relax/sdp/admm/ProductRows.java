package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.model.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Products f g &ge; 0 of a linear inequality f &ge; 0 of the model with another or with a bound.
 * Those of equations are implied by the {@link Face}.
 */
final class ProductRows implements RowFamily {
  private static final int NAME_BITS = 30;

  /** New rows of one round, per coordinate. */
  private static final int ROWS_PER_COORDINATE = 5;

  /** Entries of all rows, per entry of Y, from which on a sweep would outweigh the projection. */
  private static final int ENTRIES_PER_ENTRY = 20;

  /** No more inequalities than this, per coordinate, are multiplied with each other. */
  private static final int PAIRED_PER_COORDINATE = 4;

  private final Frame frame;
  private final Polyhedron rows;
  private final RowBuilder function;
  private final MostViolated found;
  private final double[] image;

  /** The bounds come first. */
  private final List<Factor> factors = new ArrayList<>();

  private final Map<Integer, Factor> byName = new HashMap<>();

  ProductRows(Frame frame, Polyhedron rows, RowBuilder function) {
    this.frame = frame;
    this.rows = rows;
    this.function = function;
    found = new MostViolated(ROWS_PER_COORDINATE * frame.order);
    image = new double[frame.order];
    for (int i = 0; i < frame.one; i++) {
      int j = frame.variables[i];
      double scale = frame.scale[j];
      function.clear().add(scale, i, frame.one).add(-scale * frame.low[i]);
      addFactor(2 * j);
      function.clear().add(-scale, i, frame.one).add(scale * frame.high[i]);
      addFactor(2 * j + 1);
    }
    int name = 2 * frame.lower.length;
    for (Constraint row : frame.sdp.problem().constraints()) {
      if (!row.isEquation() && frame.isWithinMatrix(row.body())) {
        addSide(name, 1, row, row.lower());
        addSide(name + 1, -1, row, row.upper());
      }
      name += 2;
    }
  }

  /** A side that the box implies adds nothing to the products of bounds. */
  private void addSide(int name, int sign, Constraint row, double side) {
    if (Double.isInfinite(side)) {
      return;
    }
    double[] a = function.clear().add(sign, row.body()).add(-sign * side).toLinear();
    double least = a[frame.one] + function.error();
    for (int i = 0; i < frame.one; i++) {
      least += a[i] * (a[i] > 0 ? frame.low[i] : frame.high[i]);
    }
    if (least < 0) {
      addFactor(name);
    }
  }

  private void addFactor(int name) {
    int count = function.count();
    int[] slots = new int[count + 1];
    double[] weights = new double[count + 1];
    for (int k = 0; k < count; k++) {
      slots[k] = function.position(k) - frame.position(0);
      weights[k] = function.coefficient(k);
    }
    slots[count] = frame.one;
    weights[count] = function.constant() + function.error();
    Factor factor = new Factor(name, slots, weights, Dense.norm(weights, count + 1));
    factors.add(factor);
    byName.put(name, factor);
  }

  @Override
  public long separate(double[][] y, double tolerance) {
    int bounds = 2 * frame.one;
    boolean paired = factors.size() - bounds <= PAIRED_PER_COORDINATE * frame.order;
    long work = 0;
    found.reset(tolerance / 2);
    for (int f = bounds; f < factors.size(); f++) {
      work += scan(y, factors.get(f), paired ? f : bounds);
    }
    int room = ENTRIES_PER_ENTRY * frame.size;
    for (int k = found.count() - 1; k >= 0 && rows.entries() < room; k--) {
      add(found.key(k));
      work += 10L * function.count();
    }
    return work;
  }

  private long scan(double[][] y, Factor factor, int partners) {
    Arrays.fill(image, 0);
    for (int k = 0; k < factor.slots.length; k++) {
      Dense.add(factor.weights[k] / factor.norm, y[factor.slots[k]], image, frame.order);
    }
    long work = (long) factor.slots.length * frame.order / 4;
    for (int g = 0; g < partners; g++) {
      Factor partner = factors.get(g);
      double violation = -partner.valueAt(image) / partner.norm;
      work += 2 + partner.slots.length;
      if (violation > found.threshold()) {
        long key = RowFamily.key(PRODUCT, (long) factor.name << NAME_BITS | partner.name);
        if (rows.find(key) < 0) {
          found.offer(key, violation);
        }
      }
    }
    return work;
  }

  @Override
  public void inherit(long key, double multiplier, Iterate parent) {
    int row = RowFamily.kind(key) == PRODUCT ? add(key) : -1;
    if (row >= 0) {
      rows.raiseMultiplier(row, multiplier);
    }
  }

  /** Returns the name of the first (1) or the second (0) factor of a key. */
  static int name(long key, int place) {
    return (int) (key >>> (place * NAME_BITS)) & ((1 << NAME_BITS) - 1);
  }

  private int add(long key) {
    Factor f = byName.get(name(key, 1));
    Factor g = byName.get(name(key, 0));
    if (f == null || g == null) {
      return -1;
    }
    function.clear();
    for (int p = 0; p < f.slots.length; p++) {
      for (int q = 0; q < g.slots.length; q++) {
        function.add(f.weights[p] * g.weights[q], f.slots[p], g.slots[q]);
      }
    }
    return rows.add(key, function, false);
  }

  /** A linear function of (z, 1) that is not negative at any feasible point. */
  private static final class Factor {
    final int name;
    final int[] slots;
    final double[] weights;
    final double norm;

    Factor(int name, int[] slots, double[] weights, double norm) {
      this.name = name;
      this.slots = slots;
      this.weights = weights;
      this.norm = norm;
    }

    double valueAt(double[] y) {
      double sum = 0;
      for (int k = 0; k < slots.length; k++) {
        sum += weights[k] * y[slots[k]];
      }
      return sum;
    }
  }
}
