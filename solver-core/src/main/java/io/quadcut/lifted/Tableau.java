package io.quadcut.lifted;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The rows of a node's simplex tableau, each as multipliers of {@link Relaxation#rows()}. Their sum
 * has the coefficient 1 for the row's basic variable or product, and 0 for the other basic ones.
 *
 * <p>The basis is inferred from the point and the duals, by Gauss-Jordan elimination on the tight
 * rows. From about 700 of those it has no row. The multipliers need not be accurate, since any sum
 * of rows is valid.
 */
public final class Tableau {
  /** Dense elimination is cubic, so larger bases are not attempted. */
  private static final int MOST_ENTRIES = 1_000_000;

  /** A smaller pivot, against the row's largest coefficient, means that the row is dependent. */
  private static final double LEAST_PIVOT = 1e-6;

  /** A smaller entry is left over from cancellation. */
  private static final double NOISE = 1e-11;

  /** A column this near to a bound is at it, within an LP's accuracy. */
  private static final double AT_BOUND = 1e-7;

  private final Relaxation node;
  private final List<Relaxation.Row> rows;

  /** The variables, and then the products of the rows, which have a column by their pair. */
  private final List<Expression> columns;

  private final Map<Long, Integer> products = new HashMap<>();
  private final List<Interval> bounds = new ArrayList<>();
  private final List<Integer> tight = new ArrayList<>();

  /** The structural columns that may be basic. The first of them are off their bounds. */
  private final List<Integer> candidates = new ArrayList<>();

  private final int interior;

  /** Each reduced row: its entries for the candidates, then its multiplier of each tight row. */
  private final List<double[]> reduced = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();
  private long work;

  /** Reads a node. */
  public Tableau(Relaxation node) {
    this.node = node;
    rows = node.rows();
    columns = new ArrayList<>(node.model().variables());
    node.model().variables().forEach(x -> bounds.add(node.bounds(x)));
    rows.forEach(row -> addProducts(row.constraint().body()));
    double[] reducedCost = new double[columns.size()];
    forEachTerm(node.model().objective(), (j, cost) -> reducedCost[j] = cost);
    List<Integer> idle = new ArrayList<>();
    double largestDual = 0;
    for (int r = 0; r < rows.size(); r++) {
      Constraint row = rows.get(r).constraint();
      double activity = node.value(row.body());
      double dual = rows.get(r).dual();
      if (Math.min(activity - row.lower(), row.upper() - activity) <= AT_BOUND) {
        (binds(r) ? tight : idle).add(r);
      }
      forEachTerm(row.body(), (j, a) -> reducedCost[j] -= dual * a);
      largestDual = Math.max(largestDual, Math.abs(dual));
    }
    tight.addAll(idle);
    List<Integer> degenerate = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      double value = node.value(columns.get(j));
      if (Math.min(value - bounds.get(j).lower(), bounds.get(j).upper() - value) > AT_BOUND) {
        candidates.add(j);
      } else if (bounds.get(j).width() > 0 && Math.abs(reducedCost[j]) <= NOISE * largestDual) {
        degenerate.add(j);
      }
    }
    interior = candidates.size();
    candidates.addAll(degenerate);
    if ((long) Math.min(candidates.size(), tight.size()) * (candidates.size() + tight.size())
        <= MOST_ENTRIES) {
      eliminate();
    }
  }

  /** Returns the number of rows. */
  public int size() {
    return pivots.size();
  }

  /** Returns the basic variable of a row, or the product of two variables. */
  public Expression basic(int row) {
    return columns.get(candidates.get(pivots.get(row)));
  }

  /** Returns a row as its nonzero multipliers, by position in {@link Relaxation#rows()}. */
  public Map<Integer, Double> multipliers(int row) {
    Map<Integer, Double> multipliers = new LinkedHashMap<>();
    for (int k = 0; k < tight.size(); k++) {
      double multiplier = reduced.get(row)[candidates.size() + k];
      if (Math.abs(multiplier) > NOISE) {
        multipliers.put(tight.get(k), multiplier);
      }
    }
    return multipliers;
  }

  /** Returns the multiplications spent, to be passed to {@code CutSink.charge}. */
  public long work() {
    return work;
  }

  private void addProducts(Expression body) {
    Watch.step(4 + body.linearCount() + body.productCount());
    for (int k = 0; k < body.productCount(); k++) {
      if (products.putIfAbsent(pair(body, k), columns.size()) == null) {
        int i = body.productLeft(k);
        int j = body.productRight(k);
        columns.add(node.model().variable(i).times(node.model().variable(j)));
        double least = i == j ? 0 : Double.NEGATIVE_INFINITY;
        DoubleSummaryStatistics corners = new DoubleSummaryStatistics();
        for (double a : new double[] {bounds.get(i).lower(), bounds.get(i).upper()}) {
          corners.accept(Outward.productDown(a, bounds.get(j).lower()));
          corners.accept(Outward.productDown(a, bounds.get(j).upper()));
        }
        bounds.add(new Interval(Math.max(least, corners.getMin()), corners.getMax()));
      }
    }
  }

  private void forEachTerm(Expression body, BiConsumer<Integer, Double> action) {
    for (int k = 0; k < body.linearCount(); k++) {
      action.accept(body.linearIndex(k), body.linearCoefficient(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      Integer column = products.get(pair(body, k));
      if (column != null) {
        action.accept(column, body.productCoefficient(k));
      }
    }
  }

  private long pair(Expression body, int product) {
    return (long) body.productLeft(product) * node.model().variables().size()
        + body.productRight(product);
  }

  private boolean binds(int r) {
    return rows.get(r).dual() != 0 || rows.get(r).constraint().isEquation();
  }

  private void eliminate() {
    int[] position = new int[columns.size()];
    Arrays.fill(position, -1);
    for (int k = 0; k < candidates.size(); k++) {
      position[candidates.get(k)] = k;
    }
    for (int t = 0; t < tight.size(); t++) {
      int r = tight.get(t);
      double[] entries = new double[candidates.size() + tight.size()];
      forEachTerm(
          rows.get(r).constraint().body(),
          (j, a) -> {
            if (position[j] >= 0) {
              entries[position[j]] = a;
            }
          });
      double largest = Arrays.stream(entries).map(Math::abs).max().orElse(0);
      int end = candidates.size() + t + 1;
      entries[end - 1] = 1;
      for (int k = 0; k < pivots.size(); k++) {
        subtract(entries, reduced.get(k), pivots.get(k), end);
      }
      int pivot = largest(entries, 0, interior, LEAST_PIVOT * largest);
      if (pivot < 0 && binds(r)) {
        pivot = largest(entries, interior, candidates.size(), LEAST_PIVOT * largest);
      }
      if (pivot >= 0) {
        addPivot(entries, pivot, end);
      }
    }
  }

  private void addPivot(double[] entries, int pivot, int end) {
    Watch.step((long) reduced.size() * end / 100);
    double divisor = entries[pivot];
    for (int k = 0; k < end; k++) {
      entries[k] /= divisor;
    }
    for (double[] other : reduced) {
      subtract(other, entries, pivot, end);
    }
    reduced.add(entries);
    pivots.add(pivot);
  }

  private static int largest(double[] entries, int from, int to, double threshold) {
    int best = -1;
    for (int k = from; k < to; k++) {
      if (Math.abs(entries[k]) > (best < 0 ? threshold : Math.abs(entries[best]))) {
        best = k;
      }
    }
    return best;
  }

  private void subtract(double[] target, double[] source, int pivot, int end) {
    double factor = target[pivot];
    if (Math.abs(factor) > NOISE * NOISE) {
      for (int k = 0; k < end; k++) {
        target[k] -= factor * source[k];
      }
      work += end / 2;
    }
  }
}
