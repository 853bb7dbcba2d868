package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpRow;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the multipliers of an LP's last solve into a combination. The LP's box must be the log's.
 */
final class LpDuals {
  final LiftedLp lp;
  private final ProofLog log;
  private final List<Integer> rows;
  private final int lifted;

  /**
   * What shows each cut's upper side minus its body to be at least 0, by its coefficients, which
   * its copies share.
   */
  private final Map<double[], Combination> cuts = new WeakHashMap<>();

  /**
   * For each pair of a variable and a binary, the constraint in those two alone that has the side
   * 0.
   */
  private final Map<Switch, Integer> switches = new HashMap<>();

  /** A row by which a binary keeps a variable from being positive, or else negative. */
  private record Switch(int variable, int binary, boolean isAbove) {}

  /**
   * Takes an LP whose problem's constraint k is the k-th of some rows.
   *
   * @param cones how many of the last ones are cones, which the LP lacks
   */
  LpDuals(ProofLog log, LiftedLp lp, List<Integer> rows, int cones) {
    lifted = rows.size() - cones;
    this.log = log;
    this.lp = lp;
    this.rows = rows;
    for (int r = 0; r < rows.size(); r++) {
      Constraint row = lp.problem().constraints().get(r);
      Expression body = row.body();
      for (int k = 0;
          k < 2 && body.isLinear() && body.linearCount() == 2 && row.lower() == 0;
          k++) {
        boolean isAbove = body.linearCoefficient(k) < 0;
        switches.put(new Switch(body.linearIndex(k), body.linearIndex(1 - k), isAbove), r);
        if (row.isEquation()) {
          switches.put(new Switch(body.linearIndex(k), body.linearIndex(1 - k), !isAbove), r);
        }
      }
    }
  }

  /** Returns the log's row for a constraint of the LP's model. */
  int row(int constraint) {
    return rows.get(constraint);
  }

  int rowCount() {
    return rows.size();
  }

  void explain(Row cut, Combination reason) {
    cuts.put(cut.values(), reason);
  }

  Combination read() {
    Combination sum = new Combination();
    for (int r = 0; r < lifted; r++) {
      double dual = lp.multiplier(lp.modelRows().get(r));
      if (dual > 0 || (dual < 0 && log.isEquation(rows.get(r)))) {
        sum.add(dual, new Item.Known(rows.get(r)));
      }
    }
    for (LpRow plane : lp.modelRows().subList(lifted, lp.modelRows().size())) {
      if (weight(plane) > 0 && log.functions.isPlane(plane.row())) {
        log.functions.addPlane(sum, weight(plane), plane.row());
      }
    }
    for (LpRow plane : lp.envelopeRows()) {
      if (weight(plane) > 0) {
        addEnvelope(sum, weight(plane), plane.row());
      }
    }
    for (LpRow cut : lp.cuts().lpRows()) {
      Combination reason = weight(cut) > 0 ? cuts.get(cut.row().values()) : null;
      if (reason != null) {
        sum.add(weight(cut), reason);
      } else if (weight(cut) > 0 && cut.row().columns()[0] < lp.box().size()) {
        log.functions.addPlane(sum, weight(cut), cut.row());
      } else if (weight(cut) > 0) {
        addTangent(sum, weight(cut), cut.row());
      }
    }
    return sum;
  }

  /** Returns a row's left side. */
  Enclosure body(Row row) {
    return Enclosure.of(lp.asConstraint(row).body());
  }

  /**
   * Returns the row p &ge; 0 in the LP's columns, or null if it has a product that is not lifted.
   */
  @Nullable Row inColumns(Enclosure p) {
    Map<Integer, Double> terms = new TreeMap<>();
    double constant = 0;
    for (int k = 0; k < p.size(); k++) {
      int i = p.left[k] - 1;
      int j = p.right[k] - 1;
      int product = i < 0 ? -1 : lp.products().find(i, j);
      if (j < 0) {
        constant += p.value[k];
      } else if (i < 0 || (i == j && lp.problem().variable(j).isBinary())) {
        terms.merge(j, p.value[k], Double::sum);
      } else if (product >= 0) {
        terms.put(lp.box().size() + product, p.value[k]);
      } else if (p.value[k] != 0) {
        return null;
      }
    }
    return new Row(
        terms.keySet().stream().mapToInt(j -> j).toArray(),
        terms.values().stream().mapToDouble(v -> v).toArray(),
        -constant,
        Double.POSITIVE_INFINITY,
        false);
  }

  /** Returns the multiplier of a row's one finite side. */
  private double weight(LpRow row) {
    return Double.isFinite(row.row().lower()) ? lp.multiplier(row) : -lp.multiplier(row);
  }

  /**
   * The plane is (x - a)(y - b), for a corner (a, b). The checker puts in a fixed factor by itself.
   */
  private void addEnvelope(Combination sum, double weight, Row plane) {
    Box box = lp.box();
    int i = plane.columns()[1];
    int j = plane.columns()[plane.columns().length - 1];
    if (box.width(i) == 0 || box.width(j) == 0) {
      return;
    }
    boolean isUnder = Double.isFinite(plane.lower());
    int first =
        (i == j
                ? !isUnder || -plane.values()[1] / 2 == box.lower()[i]
                : -plane.values()[2] == box.lower()[i])
            ? 1
            : -1;
    sum.add(
        weight,
        new Item.Product(
            new Factor.Bound(first, i + 1), new Factor.Bound(isUnder ? first : -first, j + 1)));
  }

  private void addTangent(Combination sum, double weight, Row tangent) {
    int j = tangent.columns()[1];
    double a = -tangent.values()[1] / 2;
    if (tangent.columns().length == 3) {
      addPerspective(sum, weight, a, j, tangent.columns()[2]);
    } else if (lp.problem().isInteger(j)) {
      sum.add(weight, new Item.WholeSecant(Enclosure.line(1, j + 1, -Math.floor(a))));
    } else {
      sum.add(weight, new Item.Square(Enclosure.line(1, j + 1, -a)));
    }
  }

  /**
   * Here x^2 - 2 a x + a^2 z = (x - a z)^2 + 2 a (1 - z)(u z - x), where a row gives u z - x the
   * sign of a.
   */
  private void addPerspective(Combination sum, double weight, double a, int x, int z) {
    sum.add(
        weight,
        new Item.Square(new Enclosure.Builder().add(1, 0, x + 1).add(-a, 0, z + 1).build()));
    Integer r = switches.get(new Switch(x, z, a > 0));
    if (r != null && log.row(rows.get(r)).isLinear()) {
      Enclosure off = Enclosure.line(-1, z + 1, 1);
      int row = rows.get(r);
      sum.add(
          -2 * a * weight / log.row(row).coefficient(0, x + 1),
          log.isEquation(row)
              ? new Item.Multiple(row, off)
              : new Item.Product(new Factor.Known(row), new Factor.OverBox(off)));
    }
  }
}
