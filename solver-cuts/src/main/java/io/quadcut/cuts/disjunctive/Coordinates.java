package io.quadcut.cuts.disjunctive;

import io.quadcut.lifted.LiftedPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Well-scaled columns for the lifted space. Column i is z<sub>i</sub>, the distance of variable i
 * from the LP point in units of its range. The later columns are the lifted z<sub>i</sub>
 * z<sub>j</sub>. Without this the CGLP's normalisation would depend on the model's units.
 */
final class Coordinates {
  /** Bounds the rounding error of a change of coordinates, relative to the terms' magnitudes. */
  private static final double ROUNDING = 1e-14;

  private final LiftedPoint point;
  private final List<int[]> pairs = new ArrayList<>();
  private final Map<Long, Integer> columnOfPair = new HashMap<>();
  private final double[] origin;
  private final Interval[] box;
  private final double[] dense;

  Coordinates(LiftedPoint point) {
    this.point = point;
    for (int i = 0; i < point.size(); i++) {
      for (Variable partner : point.partners(i)) {
        if (partner.index() >= i) {
          columnOfPair.put(key(i, partner.index()), point.size() + pairs.size());
          pairs.add(new int[] {i, partner.index()});
        }
      }
    }
    origin = new double[point.size() + pairs.size()];
    box = new Interval[origin.length];
    dense = new double[origin.length];
    for (int i = 0; i < point.size(); i++) {
      double unit = point.scale(i);
      box[i] =
          new Interval(
              (point.lower(i) - point.value(i)) / unit, (point.upper(i) - point.value(i)) / unit);
    }
    for (int c = point.size(); c < origin.length; c++) {
      int[] pair = pairs.get(c - point.size());
      origin[c] = point.scaledResidual(pair[0], pair[1]);
      Interval range = product(box[pair[0]], box[pair[1]]);
      box[c] = pair[0] == pair[1] ? new Interval(0, range.upper()) : range;
    }
  }

  int size() {
    return origin.length;
  }

  /** Returns the two variables of each lifted product. */
  List<int[]> pairs() {
    return pairs;
  }

  /** Returns the values that a column of a feasible point can take, less that of the LP point. */
  Interval reach(int column) {
    return new Interval(box[column].lower() - origin[column], box[column].upper() - origin[column]);
  }

  /** Returns expression &ge; 0, or null if it is constant or has a product that is not lifted. */
  @Nullable HalfSpace halfSpace(Expression expression) {
    int[] touched = new int[expression.linearCount() + 3 * expression.productCount()];
    int count = 0;
    double slack = expression.constant();
    double magnitude = Math.abs(slack);
    for (int k = 0; k < expression.linearCount(); k++) {
      int i = expression.linearIndex(k);
      double term = expression.linearCoefficient(k) * point.value(i);
      slack += term;
      magnitude += Math.abs(term);
      touched[count++] = i;
      dense[i] += expression.linearCoefficient(k) * point.scale(i);
    }
    boolean lifted = true;
    for (int k = 0; k < expression.productCount(); k++) {
      int i = expression.productLeft(k);
      int j = expression.productRight(k);
      Integer column = columnOfPair.get(key(i, j));
      if (column == null) {
        lifted = false;
        break;
      }
      double weight = expression.productCoefficient(k);
      dense[i] += weight * point.value(j) * point.scale(i);
      dense[j] += weight * point.value(i) * point.scale(j);
      dense[column] += weight * point.scale(i) * point.scale(j);
      double term = weight * point.value(i) * point.value(j);
      slack += term + dense[column] * origin[column];
      magnitude += Math.abs(term);
      touched[count++] = i;
      touched[count++] = j;
      touched[count++] = column;
    }
    HalfSpace result = gather(touched, count, slack + ROUNDING * magnitude);
    return lifted ? result : null;
  }

  /** Returns slack + a'(p - q) &ge; 0 in the model's variables. */
  Constraint constraint(double[] a, double slack) {
    Sum sum = new Sum().add(slack);
    double magnitude = Math.abs(slack);
    LinearForm[] offsets = new LinearForm[point.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = point.offset(i);
      sum.add(a[i], offsets[i]);
      magnitude += Math.abs(a[i]) * (1 + Math.abs(offsets[i].constant()));
    }
    for (int c = offsets.length; c < a.length; c++) {
      if (a[c] != 0) {
        LinearForm left = offsets[pairs.get(c - offsets.length)[0]];
        LinearForm right = offsets[pairs.get(c - offsets.length)[1]];
        sum.add(a[c], left, right).add(-a[c] * origin[c]);
        magnitude +=
            Math.abs(a[c]) * (1 + Math.abs(left.constant())) * (1 + Math.abs(right.constant()));
      }
    }
    return sum.add(ROUNDING * magnitude).build().atLeast(0);
  }

  /** Moves the touched entries out of the dense vector, and normalises them. */
  private @Nullable HalfSpace gather(int[] touched, int count, double slack) {
    int[] columns = new int[count];
    double[] values = new double[count];
    int length = 0;
    double squares = 0;
    for (int k = 0; k < count; k++) {
      double value = dense[touched[k]];
      if (value != 0) {
        dense[touched[k]] = 0;
        columns[length] = touched[k];
        values[length++] = value;
        squares += value * value;
      }
    }
    double norm = Math.sqrt(squares);
    double[] normalised = new double[length];
    for (int k = 0; k < length; k++) {
      normalised[k] = values[k] / norm;
    }
    return norm > 0 && Double.isFinite(slack / norm)
        ? new HalfSpace(Arrays.copyOf(columns, length), normalised, slack / norm)
        : null;
  }

  private long key(int i, int j) {
    return (long) i * point.size() + j;
  }

  /** Multiplies two intervals that contain zero. */
  private static Interval product(Interval left, Interval right) {
    return new Interval(
        Math.min(times(left.lower(), right.upper()), times(left.upper(), right.lower())),
        Math.max(times(left.lower(), right.lower()), times(left.upper(), right.upper())));
  }

  private static double times(double left, double right) {
    return left == 0 || right == 0 ? 0 : left * right;
  }
}
