package io.quadcut.internal.witness;

import io.quadcut.kernel.Affine;
import io.quadcut.kernel.Polynomial;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.kernel.Witness;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A square system: independent active constraints of a point, and a variable for each. */
final class Basis {
  private static final int LARGEST_ORDER = 250;
  private static final long MOST_ENTRIES = 500_000;

  /** A smaller pivot, in a row whose largest entry was 1, counts as zero. */
  private static final double LEAST_PIVOT = 1e-6;

  /** An exact solution with longer numbers is given up for a box. */
  private static final int MOST_BITS = 1200;

  private static final int NEWTON_STEPS = 5;

  /** The powers of two, times a variable's scale, of a centre's last place and of the radius. */
  private static final int LAST_PLACE = -128;

  private static final int RADIUS = -80;

  private final Candidate start;
  private final List<Integer> variables = new ArrayList<>();
  private final List<Active> rows = new ArrayList<>();

  /**
   * A constraint, the side that it is to reach, its precedence, and its slopes as elimination has
   * left them.
   */
  private record Active(int constraint, Rational side, int rank, double[] slopes) {}

  private Basis(Candidate start) {
    this.start = start;
  }

  /**
   * Chooses the system by Gaussian elimination: equations first, and then the preferred rows.
   *
   * @param activity an inequality is active within this share of max(1, |side|)
   * @param isLinear whether no two of its variables may multiply each other
   */
  static Optional<Basis> of(
      Candidate start, double activity, boolean isLinear, List<Integer> preferred) {
    List<Integer> columns = start.inside();
    Affine[] point = start.moving(columns);
    Basis basis = new Basis(start);
    List<Active> open = new ArrayList<>();
    for (int r : start.inForce()) {
      Range sides = start.model().constraints().get(r).sides();
      Affine body = Affine.of(basis.body(r), point);
      double above = body.centre().minus(sides.lower()).toDouble();
      double below = sides.upper().minus(body.centre()).toDouble();
      Rational side = above <= below ? sides.lower() : sides.upper();
      if (!side.isInfinite()
          && !body.slopes().isEmpty()
          && Math.min(above, below) <= activity * Math.max(1, Math.abs(side.toDouble()))) {
        open.add(
            new Active(
                r,
                side,
                sides.isPoint() ? Integer.MAX_VALUE : preferred.lastIndexOf(r),
                normalised(body, columns)));
      }
      if ((long) open.size() * columns.size() > MOST_ENTRIES) {
        return Optional.empty();
      }
    }
    basis.eliminate(open, columns, isLinear ? basis.partners(open, columns) : Map.of());
    return Optional.of(basis).filter(it -> !it.rows.isEmpty() && it.rows.size() <= LARGEST_ORDER);
  }

  /** Returns the other constraints that a point misses. */
  List<Integer> missedAt(Rational[] values) {
    Affine[] point = Affine.point(start.model(), values, Map.of(), start.meter());
    List<Integer> missed = new ArrayList<>(start.inForce());
    missed.removeAll(rows.stream().map(Active::constraint).collect(Collectors.toSet()));
    missed.removeIf(
        r -> {
          Rational value = Affine.of(body(r), point).centre();
          return start.model().constraints().get(r).sides().contains(value, value);
        });
    return missed;
  }

  /** Returns the point after an exact Newton step, which solves a linear system. */
  Optional<Candidate> solveExactly() {
    int order = rows.size();
    Affine[] point = start.moving(variables);
    Rational[][] table = new Rational[order][order + 1];
    for (int i = 0; i < order; i++) {
      Affine body = Affine.of(body(rows.get(i).constraint), point);
      for (int j = 0; j < order; j++) {
        table[i][j] = body.slopes().getOrDefault(variables.get(j), Rational.ZERO);
      }
      table[i][order] = rows.get(i).side.minus(body.centre());
    }
    for (int k = 0; k < order; k++) {
      if (table[k][k].signum() == 0 || !clearColumn(table, k)) {
        return Optional.empty();
      }
    }
    Map<Integer, Rational> steps = new HashMap<>();
    for (int k = 0; k < order; k++) {
      int x = variables.get(k);
      steps.put(x, table[k][order].over(table[k][k]).times(Rational.of(start.scale(x))));
    }
    Candidate end =
        start.map((x, value) -> value.plus(steps.getOrDefault(x, Rational.ZERO)).reduced());
    return Optional.of(end).filter(it -> Arrays.stream(it.values()).allMatch(Basis::isShort));
  }

  /** Returns a tiny box around the point at which Newton's method ends. */
  Optional<Witness> enclose() {
    int order = rows.size();
    Candidate at = start;
    DMatrixRMaj inverse = new DMatrixRMaj(order, order);
    for (int step = 0; step <= NEWTON_STEPS; step++) {
      DMatrixRMaj misses = new DMatrixRMaj(order, 1);
      if (!linearise(at, inverse, misses)) {
        return Optional.empty();
      }
      DMatrixRMaj move = CommonOps_DDRM.mult(inverse, misses, null);
      if (!(CommonOps_DDRM.elementMaxAbs(move) < 1)) {
        return Optional.empty();
      }
      if (CommonOps_DDRM.elementMaxAbs(move) < Math.scalb(1.0, RADIUS - 8)) {
        return Optional.of(box(at, inverse));
      }
      Map<Integer, Rational> steps = new HashMap<>();
      for (int k = 0; k < order; k++) {
        double places = Math.rint(Math.scalb(move.get(k), -LAST_PLACE));
        steps.put(
            variables.get(k), Rational.of(places * at.scale(variables.get(k))).scale(LAST_PLACE));
      }
      at = at.map((x, value) -> value.plus(steps.getOrDefault(x, Rational.ZERO)));
    }
    return Optional.empty();
  }

  private boolean linearise(Candidate at, DMatrixRMaj inverse, DMatrixRMaj misses) {
    Affine[] point = at.moving(variables);
    for (int i = 0; i < rows.size(); i++) {
      Affine body = Affine.of(body(rows.get(i).constraint), point);
      for (int j = 0; j < rows.size(); j++) {
        inverse.set(i, j, body.slopes().getOrDefault(variables.get(j), Rational.ZERO).toDouble());
      }
      misses.set(i, rows.get(i).side.minus(body.centre()).toDouble());
    }
    Watch.step((long) rows.size() * rows.size());
    return CommonOps_DDRM.invert(inverse) && !MatrixFeatures_DDRM.hasUncountable(inverse);
  }

  private Witness box(Candidate at, DMatrixRMaj inverse) {
    List<Witness.Unknown> unknowns = new ArrayList<>();
    List<List<Rational>> entries = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int x = variables.get(i);
      Rational radius = Rational.of(at.scale(x)).scale(RADIUS);
      unknowns.add(new Witness.Unknown(x, radius, rows.get(i).constraint, rows.get(i).side));
      List<Rational> row = new ArrayList<>();
      for (int j = 0; j < rows.size(); j++) {
        row.add(Rational.of(inverse.get(i, j)).scale(-RADIUS));
      }
      entries.add(row);
    }
    return new Witness(at.values(), unknowns, entries);
  }

  private Polynomial body(int constraint) {
    return start.model().constraints().get(constraint).body();
  }

  private static double[] normalised(Affine body, List<Integer> columns) {
    Watch.step(columns.size());
    double[] slopes = new double[columns.size()];
    Arrays.setAll(
        slopes, j -> body.slopes().getOrDefault(columns.get(j), Rational.ZERO).toDouble());
    double largest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
    Arrays.setAll(slopes, j -> largest == 0 ? 0 : slopes[j] / largest);
    return slopes;
  }

  /** Returns for each variable those that it multiplies in some rows. */
  private Map<Integer, Set<Integer>> partners(List<Active> open, List<Integer> columns) {
    Set<Integer> free = new HashSet<>(columns);
    Map<Integer, Set<Integer>> partners = new HashMap<>();
    for (Active row : open) {
      Watch.step(body(row.constraint).terms().size());
      for (Polynomial.Pair pair : body(row.constraint).terms().keySet()) {
        if (free.contains(pair.left()) && free.contains(pair.right())) {
          partners.computeIfAbsent(pair.left(), unused -> new HashSet<>()).add(pair.right());
          partners.computeIfAbsent(pair.right(), unused -> new HashSet<>()).add(pair.left());
        }
      }
    }
    return partners;
  }

  private void eliminate(
      List<Active> open, List<Integer> columns, Map<Integer, Set<Integer>> partners) {
    double[] appeal = new double[columns.size()];
    for (int j = 0; j < appeal.length; j++) {
      Set<Integer> own = partners.getOrDefault(columns.get(j), Set.of());
      appeal[j] = own.contains(columns.get(j)) ? 0 : Math.pow(1 + own.size(), -2);
    }
    while (rows.size() <= LARGEST_ORDER) {
      Active best = null;
      int column = 0;
      double most = 0;
      for (Active row : open) {
        Watch.step(1 + appeal.length / 50);
        for (int j = 0; j < appeal.length; j++) {
          double size = Math.abs(row.slopes[j]);
          double score = size * appeal[j];
          boolean isBetter =
              best == null || row.rank > best.rank || (row.rank == best.rank && score > most);
          if (size >= LEAST_PIVOT && score > 0 && isBetter) {
            best = row;
            column = j;
            most = score;
          }
        }
      }
      if (best == null) {
        return;
      }
      open.remove(best);
      rows.add(best);
      variables.add(columns.get(column));
      for (Active row : open) {
        double factor = row.slopes[column] / best.slopes[column];
        for (int j = 0; factor != 0 && j < appeal.length; j++) {
          row.slopes[j] -= factor * best.slopes[j];
        }
      }
      Set<Integer> barred = partners.getOrDefault(columns.get(column), Set.of());
      for (int j = 0; j < appeal.length; j++) {
        appeal[j] = j == column || barred.contains(columns.get(j)) ? 0 : appeal[j];
      }
    }
  }

  private static boolean clearColumn(Rational[][] table, int k) {
    for (int i = 0; i < table.length; i++) {
      Rational factor = i == k ? Rational.ZERO : table[i][k].over(table[k][k]);
      for (int j = k; factor.signum() != 0 && j <= table.length; j++) {
        if (table[k][j].signum() != 0) {
          table[i][j] = table[i][j].minus(factor.times(table[k][j])).reduced();
          Watch.step(2 + table[i][j].bits() / 16);
          if (!isShort(table[i][j])) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean isShort(Rational number) {
    return number.bits() + number.places() <= MOST_BITS;
  }
}
