package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.numerics.Exact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The bounds that the checker has at the present step. */
final class Ranges {
  double[] lower = new double[16];
  double[] upper = new double[16];
  final BitSet integer = new BitSet();

  /** The continuous variables that are confined to their two bounds. */
  final BitSet atEnds = new BitSet();

  private final List<Change> trail = new ArrayList<>();
  private @Nullable Box root;
  private int size;

  private record Change(int variable, double lower, double upper) {}

  Ranges() {
    add(1, 1, true);
  }

  int add(double from, double to, boolean isInteger) {
    if (size == lower.length) {
      lower = Arrays.copyOf(lower, 2 * size);
      upper = Arrays.copyOf(upper, 2 * size);
    }
    lower[size] = isInteger ? Math.ceil(from) + 0.0 : from;
    upper[size] = isInteger ? Math.floor(to) + 0.0 : to;
    integer.set(size, isInteger);
    return size++;
  }

  int addFree() {
    return add(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
  }

  /** Returns the number of variables, the constant included. */
  int size() {
    return size;
  }

  /** Returns the least value of sign x. */
  double least(int sign, int x) {
    return sign > 0 ? lower[x] : -upper[x];
  }

  double width(int x) {
    return upper[x] - lower[x];
  }

  boolean isFixed(int x) {
    return lower[x] == upper[x];
  }

  boolean isEmpty(int x) {
    return !(width(x) >= 0);
  }

  boolean isTwoValued(int x) {
    return atEnds.get(x) || (integer.get(x) && width(x) == 1 && Exact.isWhole(lower[x]));
  }

  /** Returns whether an exact polynomial has whole coefficients and only integer variables. */
  boolean isWhole(Enclosure p) {
    for (int k = 0; k < p.size(); k++) {
      if (p.value[k] != Math.rint(p.value[k])
          || !integer.get(p.left[k])
          || !integer.get(p.right[k])) {
        return false;
      }
    }
    return true;
  }

  /** Records that sign x is at least a value, rounded up to one that it can have. */
  void narrow(int sign, int x, double value) {
    if (value > least(sign, x)) {
      trail.add(new Change(x, lower[x], upper[x]));
      double least =
          integer.get(x)
              ? Math.ceil(value)
              : atEnds.get(x) ? Math.max(value, -least(-sign, x)) : value;
      (sign > 0 ? lower : upper)[x] = sign * least + 0.0;
    }
  }

  /** Returns the number of changes that are in force. */
  int mark() {
    return trail.size();
  }

  /** Returns the variable of one of them. */
  int changed(int position) {
    return trail.get(position).variable;
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      lower[change.variable] = change.lower;
      upper[change.variable] = change.upper;
    }
  }

  /** Notes the present bounds as those of the root, which is being left. */
  void keepAsRoot() {
    root = new Box(lower.clone(), upper.clone());
  }

  /** Makes a test, which must change no bound, on the root's bounds. */
  boolean atRoot(BooleanSupplier test) {
    Box present = new Box(lower, upper);
    use(root == null ? present : root);
    try {
      return test.getAsBoolean();
    } finally {
      use(present);
    }
  }

  private void use(Box box) {
    lower = box.lower();
    upper = box.upper();
  }

  /** Returns a copy of the bounds, by the indices of a model. */
  Box box() {
    return new Box(Arrays.copyOfRange(lower, 1, size), Arrays.copyOfRange(upper, 1, size));
  }
}
