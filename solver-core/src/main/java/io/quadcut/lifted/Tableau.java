package io.quadcut.lifted;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.SparseVector;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of a node's simplex tableau, each as multipliers of {@link Relaxation#rows()}. Their sum
 * has the coefficient 1 for the row's basic variable or product, and 0 for the other basic ones.
 *
 * <p>The basis is the LP solver's. Where that shows none, the tight rows and the variables between
 * their bounds stand in for it. The multipliers need not be accurate, since any sum of rows is
 * valid.
 */
public final class Tableau {
  /** A row or a variable this near to a bound is at it, within an LP's accuracy. */
  private static final double AT_BOUND = 1e-7;

  private final Relaxation.Basis basis;
  private final int variables;
  private final int[] positionOfVariable;
  private final Map<Long, Integer> positionOfProduct = new HashMap<>();
  private final SparseLu factors;

  /** Reads a node. */
  public Tableau(Relaxation node) {
    basis = node.basis().orElseGet(() -> standIn(node));
    variables = node.model().variables().size();
    positionOfVariable = new int[variables];
    Arrays.fill(positionOfVariable, -1);
    for (int k = 0; k < basis.columns().size(); k++) {
      Expression column = basis.columns().get(k);
      if (column.isLinear()) {
        positionOfVariable[column.linearIndex(0)] = k;
      } else {
        positionOfProduct.put(pair(column, 0), k);
      }
    }
    int[][] columnsOf = new int[basis.tightRows().size()][];
    double[][] valuesOf = new double[columnsOf.length][];
    SparseVector entries = new SparseVector(basis.columns().size());
    List<Relaxation.Row> rows = node.rows();
    for (int r = 0; r < columnsOf.length; r++) {
      restrict(rows.get(basis.tightRows().get(r)).constraint().body(), entries);
      columnsOf[r] = new int[entries.size()];
      valuesOf[r] = new double[entries.size()];
      for (int k = 0; k < entries.size(); k++) {
        columnsOf[r][k] = entries.index(k);
        valuesOf[r][k] = entries.value(k);
      }
    }
    factors = new SparseLu(basis.columns().size(), columnsOf, valuesOf);
  }

  /** Returns the number of rows. */
  public int size() {
    return factors.rank();
  }

  /** Returns the basic variable of a row, or the product of two variables. */
  public Expression basic(int row) {
    return basis.columns().get(factors.column(row));
  }

  /** Returns a row as its nonzero multipliers, by position in {@link Relaxation#rows()}. */
  public Map<Integer, Double> multipliers(int row) {
    double[] vector = new double[basis.columns().size()];
    vector[factors.column(row)] = 1;
    double[] solved = factors.solve(vector);
    Map<Integer, Double> multipliers = new LinkedHashMap<>();
    for (int r = 0; r < solved.length; r++) {
      if (solved[r] != 0) {
        multipliers.put(basis.tightRows().get(r), solved[r]);
      }
    }
    return multipliers;
  }

  /** Returns the multiplications spent, to be passed to {@code CutSink.charge}. */
  public long work() {
    return factors.work();
  }

  /** Writes an expression's coefficients of the basic columns. */
  private void restrict(Expression body, SparseVector entries) {
    Watch.step(4 + body.linearCount() + body.productCount());
    entries.clear();
    for (int k = 0; k < body.linearCount(); k++) {
      int position = positionOfVariable[body.linearIndex(k)];
      if (position >= 0) {
        entries.add(position, body.linearCoefficient(k));
      }
    }
    for (int k = 0; k < body.productCount(); k++) {
      Integer position = positionOfProduct.get(pair(body, k));
      if (position != null) {
        entries.add(position, body.productCoefficient(k));
      }
    }
  }

  private long pair(Expression body, int product) {
    return (long) body.productLeft(product) * variables + body.productRight(product);
  }

  private static Relaxation.Basis standIn(Relaxation node) {
    List<Expression> columns = new ArrayList<>();
    for (Variable x : node.model().variables()) {
      if (node.bounds(x).lower() + AT_BOUND < node.value(x)
          && node.value(x) < node.bounds(x).upper() - AT_BOUND) {
        columns.add(x);
      }
    }
    List<Integer> tight = new ArrayList<>();
    List<Relaxation.Row> rows = node.rows();
    for (int r = 0; r < rows.size(); r++) {
      Constraint row = rows.get(r).constraint();
      double activity = node.value(row.body());
      if (Math.min(activity - row.lower(), row.upper() - activity) <= AT_BOUND) {
        tight.add(r);
      }
    }
    return new Relaxation.Basis(columns, tight);
  }
}
