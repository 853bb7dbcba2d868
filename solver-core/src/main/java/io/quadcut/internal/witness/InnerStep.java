package io.quadcut.internal.witness;

import io.quadcut.kernel.Affine;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a point just inside its inequalities, for when more of them are active than a square system
 * can hold. The step is the shortest for the linearised constraints, by Hildreth's method.
 */
final class InnerStep {
  private static final int SWEEPS = 3000;

  /** A side that is so many margins away cannot be reached. */
  private static final double REACH = 1e4;

  /** The share of the margin to which the step is computed. */
  private static final double ACCURACY = 1e-3;

  private final List<Slab> slabs = new ArrayList<>();
  private final double margin;

  /** The condition lower &le; normal step &le; upper, with a normal of length 1. */
  private record Slab(int[] variables, double[] normal, double lower, double upper) {}

  private InnerStep(double margin) {
    this.margin = margin;
  }

  /** Returns the point that lies a margin inside, in units of the variables' scales. */
  static Candidate from(Candidate start, double margin) {
    InnerStep search = new InnerStep(margin);
    List<Integer> free =
        IntStream.range(1, start.values().length)
            .filter(x -> !start.ranges()[x].isPoint())
            .boxed()
            .toList();
    Affine[] point = start.moving(free);
    for (int x : free) {
      search.add(point[x], start.ranges()[x], 0);
    }
    for (int r : start.inForce()) {
      Statement.Constraint row = start.model().constraints().get(r);
      search.add(Affine.of(row.body(), point), row.sides(), row.sides().isPoint() ? 0 : margin);
    }
    double[] step = search.solve(point.length);
    return start
        .map(
            (x, value) ->
                Math.abs(step[x]) < 1 && Math.abs(step[x]) > ACCURACY * ACCURACY * margin
                    ? value.plus(Rational.of(step[x] * start.scale(x)))
                    : value)
        .onBounds(ACCURACY * margin);
  }

  private void add(Affine body, Statement.Range sides, double inset) {
    int[] variables = body.slopes().keySet().stream().mapToInt(x -> x).sorted().toArray();
    double[] normal = new double[variables.length];
    Arrays.setAll(normal, k -> body.slopes().getOrDefault(variables[k], Rational.ZERO).toDouble());
    double length = Math.sqrt(Arrays.stream(normal).map(slope -> slope * slope).sum());
    Arrays.setAll(normal, k -> normal[k] / length);
    double lower = sides.lower().minus(body.centre()).toDouble() / length + inset;
    double upper = sides.upper().minus(body.centre()).toDouble() / length - inset;
    if (length > 0 && (lower > -REACH * margin || upper < REACH * margin)) {
      slabs.add(new Slab(variables, normal, lower, upper));
    }
  }

  private double[] solve(int size) {
    double[] step = new double[size];
    double[] multipliers = new double[slabs.size()];
    double largest = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && largest > ACCURACY * ACCURACY * margin; sweep++) {
      largest = 0;
      long terms = 0;
      for (int s = 0; s < multipliers.length; s++) {
        Slab slab = slabs.get(s);
        double without = -multipliers[s];
        for (int k = 0; k < slab.normal.length; k++) {
          without += slab.normal[k] * step[slab.variables[k]];
        }
        double change =
            Math.max(slab.lower, Math.min(slab.upper, without)) - without - multipliers[s];
        for (int k = 0; k < slab.normal.length; k++) {
          step[slab.variables[k]] += change * slab.normal[k];
        }
        multipliers[s] += change;
        largest = Math.max(largest, Math.abs(change));
        terms += slab.normal.length;
      }
      Watch.step(1 + terms / 20);
    }
    return step;
  }
}
