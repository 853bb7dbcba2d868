package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The perspective of a variable x that a binary z switches off. If t minimises d x^2 + g x while x
 * is on, and r = 2 d t + g, then
 *
 * <pre>d x^2 + g x = (d t^2 + g t) z + d (x - t z)^2 + r z (x - t) + g (1 - z) x.</pre>
 *
 * The last term is zero, and r (x - t) is not negative while x is on.
 */
final class SwitchProofs {
  private final ProofLog log;

  /** For each variable, the rows that have it and just one other. */
  private final Map<Integer, List<Integer>> links = new HashMap<>();

  /** A form that is at least 0, and says so of sign (x - value) times a slope. */
  private record Limit(double value, double slope, Factor factor) {}

  SwitchProofs(ProofLog log, Problem problem, List<Integer> rows) {
    this.log = log;
    for (int r = 0; r < rows.size(); r++) {
      Expression body = problem.constraints().get(r).body();
      for (int k = 0; k < 2 && body.linearCount() == 2 && log.row(rows.get(r)).isLinear(); k++) {
        links.computeIfAbsent(body.linearIndex(k) + 1, x -> new ArrayList<>()).add(rows.get(r));
      }
    }
  }

  /** Adds the last three terms. */
  void addPerspective(Combination sum, int x, int z, double d, double g) {
    if (log.ranges.isFixed(x) && log.ranges.isFixed(z)) {
      return;
    }
    Enclosure on = Enclosure.line(1, z, 0);
    Enclosure off = Enclosure.line(-1, z, 1);
    if (log.ranges.lower[z] == 0) {
      addLimit(sum, Math.abs(g), limit(g > 0 ? 1 : -1, x, z, 0), off);
    }
    Limit lower = limit(1, x, z, 1);
    Limit upper = limit(-1, x, z, 1);
    double vertex = d > 0 ? -g / (2 * d) : g > 0 ? lower.value : upper.value;
    double t = Math.max(lower.value, Math.min(upper.value, vertex));
    if (Double.isFinite(t)) {
      double convex = Math.max(0, d);
      double r = 2 * convex * t + g;
      sum.add(convex, new Item.Square(new Enclosure.Builder().add(1, 0, x).add(-t, 0, z).build()));
      addLimit(sum, t == vertex && d > 0 ? 0 : Math.abs(r), r > 0 ? lower : upper, on);
    }
  }

  private void addLimit(Combination sum, double weight, Limit limit, Enclosure state) {
    if (Double.isFinite(limit.value)) {
      double multiple = weight / limit.slope;
      if (limit.slope > 0) {
        sum.add(multiple, new Item.Product(limit.factor, new Factor.OverBox(state)));
      } else if (limit.factor instanceof Factor.Known equation) {
        sum.add(multiple, new Item.Multiple(equation.row(), state));
      }
    }
  }

  /** Returns the best lower (1) or upper (-1) limit of x at a value of z, by its bound or a row. */
  private Limit limit(int sign, int x, int z, int state) {
    Limit best = new Limit(sign * log.ranges.least(sign, x), 1, new Factor.Bound(sign, x));
    for (int row : links.getOrDefault(x, List.of())) {
      Enclosure p = log.row(row);
      double slope = p.coefficient(0, x);
      if (p.coefficient(0, z) != 0 && (sign * slope > 0 || log.isEquation(row))) {
        double value = -(constant(p, x, z) + state * p.coefficient(0, z)) / slope;
        if (sign * value > sign * best.value) {
          best = new Limit(value, sign * slope, new Factor.Known(row));
        }
      }
    }
    return best;
  }

  /** Returns a row's constant, with its fixed variables other than x and z put in. */
  private double constant(Enclosure p, int x, int z) {
    double sum = 0;
    for (int k = 0; k < p.size(); k++) {
      sum += p.right[k] == x || p.right[k] == z ? 0 : p.value[k] * log.ranges.lower[p.right[k]];
    }
    return sum;
  }
}
