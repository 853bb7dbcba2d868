package io.quadcut.cuts.spectral;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.lifted.Univariates;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.program.SmallLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Polarity cuts (Section 3.2): a joint secant for two squares, which uses how their variables are
 * correlated. Let a polygon contain the LP's projection on (y, z). With weights b, c &ge; 0, the
 * function b y<sup>2</sup> + c z<sup>2</sup> + p y + q z is convex, so on the polygon it is at most
 * its largest value at a vertex. A small LP finds the weights that the point violates most.
 *
 * <p>The variables are typically those that an eigen-reformulation has made of v'x.
 */
public final class PolarityCuts implements LpCutGenerator {
  /** A round pairs so many of the most violated squares with so many partners each. */
  private static final int VIOLATED = 3;

  private static final int PARTNERS = 3;

  /** Each direction gives the polygon two edges, at the cost of two LP solves. */
  private static final int DIRECTIONS = 6;

  /** On ranges scaled to 1, no useful plane is steeper. */
  private static final double STEEPEST = 100;

  /** Covers the rounding error of the vertices, on ranges scaled to 1. */
  private static final double MARGIN = 1e-9;

  /** The LP sees the vertices rounded to this, since it stumbles over nearly equal rows. */
  private static final double GRID = 0x1p-20;

  /** The polygons found so far, in the model's units. They hold in the whole tree. */
  private final Map<List<Integer>, List<double[]>> polygons = new HashMap<>();

  /** Makes the generator. */
  public PolarityCuts() {}

  @Override
  public String name() {
    return "polarity";
  }

  @Override
  public String description() {
    return "joint secants of two squares over the LP's projection on their plane";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    LiftedPoint point = new LiftedPoint(node);
    List<Integer> squared = new ArrayList<>();
    for (int i = 0; i < point.size(); i++) {
      boolean bounded = Double.isFinite(point.upper(i) - point.lower(i));
      if (bounded && point.isLifted(i, i) && !point.isFixed(i) && !point.variable(i).isBinary()) {
        squared.add(i);
      }
    }
    // A variable at its bound has no error, and is as good a partner. Those take turns.
    Collections.rotate(squared, PARTNERS * node.round());
    squared.sort(
        Comparator.comparingDouble(
            i -> -Math.max(Univariates.LEAST_ERROR, point.scaledResidual(i, i))));
    for (int a = 0; a < Math.min(VIOLATED, squared.size()); a++) {
      for (int b = a + 1; b < Math.min(a + 1 + PARTNERS, squared.size()); b++) {
        int worst = squared.get(a);
        if (point.scaledResidual(worst, worst) <= Univariates.LEAST_ERROR || !cuts.hasBudget()) {
          return;
        }
        int i = Math.min(worst, squared.get(b));
        int j = Math.max(worst, squared.get(b));
        List<double[]> polygon =
            polygons.computeIfAbsent(List.of(i, j), pair -> project(node, point, i, j, cuts));
        separate(node, point, i, j, polygon, cuts);
      }
    }
  }

  private static void separate(
      Relaxation node, LiftedPoint point, int i, int j, List<double[]> polygon, CutSink cuts) {
    List<double[]> lifted = new ArrayList<>();
    for (double[] vertex : polygon) {
      double y = (vertex[0] - point.value(i)) / point.scale(i);
      double z = (vertex[1] - point.value(j)) / point.scale(j);
      lifted.add(new double[] {y * y, z * z, y, z, -1});
    }
    try (SmallLp polar = new SmallLp()) {
      int b = polar.addColumn(0, 1, -point.scaledResidual(i, i));
      int c = polar.addColumn(0, 1, -point.scaledResidual(j, j));
      int p = polar.addColumn(-STEEPEST, STEEPEST, 0);
      int q = polar.addColumn(-STEEPEST, STEEPEST, 0);
      int[] all = {b, c, p, q, polar.addColumn(-STEEPEST, STEEPEST, 1)};
      polar.addRow(new int[] {b, c}, new double[] {1, 1}, 1, 1);
      for (double[] vertex : lifted) {
        double[] rounded = new double[vertex.length];
        Arrays.setAll(rounded, k -> Math.rint(vertex[k] / GRID) * GRID);
        polar.addRow(all, rounded, Double.NEGATIVE_INFINITY, 0);
      }
      boolean isOptimal = polar.solve(node.remainingTime());
      cuts.charge(polar.work());
      if (!isOptimal || lifted.isEmpty() || polar.objective() > -MARGIN) {
        return;
      }
      double largest = Double.NEGATIVE_INFINITY;
      for (double[] vertex : lifted) {
        double value = 0;
        for (int k = b; k <= q; k++) {
          value += polar.value(k) * vertex[k];
        }
        largest = Math.max(largest, value);
      }
      LinearForm y = point.offset(i);
      LinearForm z = point.offset(j);
      Sum convex = new Sum().add(polar.value(b), y, y).add(polar.value(c), z, z);
      convex.add(polar.value(p), y).add(polar.value(q), z);
      cuts.addLocal(convex.build().atMost(largest + MARGIN));
    }
  }

  /** Clips the box of two variables by the LP's ranges in evenly spread directions. */
  private static List<double[]> project(
      Relaxation node, LiftedPoint point, int i, int j, CutSink cuts) {
    List<double[]> polygon =
        List.of(
            new double[] {point.lower(i), point.lower(j)},
            new double[] {point.upper(i), point.lower(j)},
            new double[] {point.upper(i), point.upper(j)},
            new double[] {point.lower(i), point.upper(j)});
    for (int k = 0; k < DIRECTIONS && cuts.hasBudget(); k++) {
      double angle = Math.PI * (k + 0.5) / DIRECTIONS;
      double a = Math.cos(angle) / point.scale(i);
      double b = Math.sin(angle) / point.scale(j);
      Interval range = node.range(point.variable(i).times(a).plus(point.variable(j).times(b)));
      polygon = clip(clip(polygon, a, b, range.upper() + MARGIN), -a, -b, MARGIN - range.lower());
    }
    return polygon;
  }

  /** Returns the part of a polygon where a y + b z &le; limit. */
  private static List<double[]> clip(List<double[]> polygon, double a, double b, double limit) {
    List<double[]> part = new ArrayList<>();
    for (int k = 0; k < polygon.size(); k++) {
      double[] from = polygon.get(k);
      double[] to = polygon.get((k + 1) % polygon.size());
      double before = a * from[0] + b * from[1] - limit;
      double after = a * to[0] + b * to[1] - limit;
      if (before <= 0) {
        part.add(from);
      }
      if ((before <= 0) != (after <= 0)) {
        double share = before / (before - after);
        part.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
    }
    return part;
  }
}
