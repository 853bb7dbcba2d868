package io.quadcut.cuts.solve;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded model in a few integers, whose points can all be listed. Some have a far origin, a
 * big-M, a row in another unit, or variables that are all alike. Its excess is continuous.
 */
final class Lattice {
  final Model.Builder builder = Model.builder("lattice");
  final Variable[] x;
  final int[] lower;
  final int[] upper;
  final long[] sides = new long[2];
  private final Random random;
  private final boolean isSymmetric;
  private final double origin;
  private final double unit;
  private final Form[] rows = new Form[2];
  private final Form load;
  private final Variable excess;

  /** A quadratic with whole coefficients, plus a price for the excess. */
  record Form(int[] linear, int[][] products, int price) {}

  Lattice(long seed) {
    random = new Random(seed * 7919 + 13);
    isSymmetric = seed % 4 == 0;
    origin = seed % 5 == 1 ? 1e6 : 0;
    unit = seed % 3 == 0 ? 1024 : 1;
    x = new Variable[4 + random.nextInt(3)];
    lower = new int[x.length];
    upper = new int[x.length];
    for (int j = 0; j < x.length; j++) {
      lower[j] = isSymmetric || j == 0 ? 0 : -random.nextInt(2);
      upper[j] = isSymmetric || j == 0 ? 1 : 1 + random.nextInt(2);
      x[j] = builder.integer("x" + j, origin + lower[j], origin + upper[j]);
    }
    excess = builder.continuous("excess", 0, 1000);
    load = form(false, 0);
    builder.require(excess.atLeast(expression(load)));
    for (int i = 0; i < rows.length; i++) {
      rows[i] = form(i == 0, 0);
      sides[i] = random.nextInt(7) - 1;
      builder.require("row" + i, expression(rows[i]).times(unit).atMost(unit * sides[i]));
    }
    if (!isSymmetric) {
      builder.require(shifted(1).atMost(shifted(0).times(1e7)));
    }
  }

  Form form(boolean isQuadratic, int price) {
    int[] linear = new int[x.length];
    int[][] products = new int[x.length][x.length];
    int common = random.nextInt(3) - 1;
    for (int j = 0; j < x.length; j++) {
      linear[j] = isSymmetric && j > 0 ? linear[0] : random.nextInt(7) - 3;
      for (int i = 0; isQuadratic && i < j; i++) {
        products[i][j] = isSymmetric ? common : random.nextInt(5) / 3 * (random.nextInt(5) - 2);
      }
    }
    return new Form(linear, products, price);
  }

  Expression expression(Form form) {
    Sum sum = new Sum().add(form.price, excess);
    for (int j = 0; j < x.length; j++) {
      sum.add(form.linear[j], shifted(j));
      for (int i = 0; i < j; i++) {
        if (form.products[i][j] != 0) {
          sum.add(form.products[i][j], shifted(i).times(shifted(j)));
        }
      }
    }
    return sum.build();
  }

  /** Returns a form's value at a point, with the least excess. */
  long value(Form form, int[] point) {
    long sum = form.price == 0 ? 0 : form.price * Math.max(0, value(load, point));
    for (int j = 0; j < x.length; j++) {
      sum += (long) form.linear[j] * point[j];
      for (int i = 0; i < j; i++) {
        sum += (long) form.products[i][j] * point[i] * point[j];
      }
    }
    return sum;
  }

  /** Returns the model with the bounds and sides as they are now. */
  Model edited(Model model) {
    Model edited = model;
    for (int j = 0; j < x.length; j++) {
      edited = edited.withBounds(x[j], origin + lower[j], origin + upper[j]);
    }
    for (int i = 0; i < rows.length; i++) {
      edited =
          edited.withReplaced("row" + i, expression(rows[i]).times(unit).atMost(unit * sides[i]));
    }
    return edited;
  }

  List<int[]> feasiblePoints() {
    List<int[]> points = new ArrayList<>();
    int[] point = lower.clone();
    for (int j = 0; j < x.length; ) {
      if (value(rows[0], point) <= sides[0]
          && value(rows[1], point) <= sides[1]
          && (isSymmetric || point[1] <= 1e7 * point[0])) {
        points.add(point.clone());
      }
      for (j = 0; j < x.length && ++point[j] > upper[j]; j++) {
        point[j] = lower[j];
      }
    }
    return points;
  }

  int[] point(Solution solution) {
    return Arrays.stream(x).mapToInt(v -> (int) Math.rint(solution.value(v) - origin)).toArray();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("lattices", 40));
  }

  private LinearForm shifted(int j) {
    return x[j].minus(origin);
  }
}
