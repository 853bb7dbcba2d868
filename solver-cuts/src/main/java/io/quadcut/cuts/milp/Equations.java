package io.quadcut.cuts.milp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node's LP as a mixed-integer system of equations a'x - w = 0 over columns with bounds. The
 * columns are the variables, then the lifted products, then the activity w of each row. A product
 * of integers is an integer, and so is the activity of a row of whole terms. Only global rows and
 * bounds are used, so whatever follows from the system is global.
 */
final class Equations {
  /** A column this near to a bound is at it, within an LP's accuracy. */
  static final double AT_BOUND = 1e-7;

  /** The number of variables and products, which is also the column of the first activity. */
  final int structurals;

  final int rows;
  final double[] value;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;

  /** The structural columns of each row, and their coefficients. */
  final int[][] columnsOf;

  final double[][] coefficientsOf;

  /** The rows from here on are not the LP's. Each says that a binary switches a variable off. */
  final int lpRows;

  /** For each variable, the literal that holds it at its lower bound and is nearest to true. */
  private final @Nullable Literal[] off;

  /** For each variable, the row that says so, or -1. */
  private final int[] switchRow;

  /** Whether the values are the LP's point, which a cut must then cut off. */
  final boolean hasPoint;

  private final Model model;
  private final List<Constraint> global = new ArrayList<>();
  private final long[] keys;
  private final Map<Long, Integer> productColumns = new HashMap<>();
  private final List<Variable> factors = new ArrayList<>();

  Equations(Relaxation node) {
    this(node, true);
  }

  Equations(Relaxation node, boolean hasPoint) {
    this.hasPoint = hasPoint;
    model = node.model();
    for (Relaxation.Row row : node.rows()) {
      if (row.isGlobal()) {
        global.add(row.constraint());
      }
    }
    lpRows = global.size();
    off = switches(node);
    switchRow = new int[off.length];
    for (Variable x : model.variables()) {
      Constraint row = switchRow(node, x, off[x.index()]);
      switchRow[x.index()] = row == null ? -1 : global.size();
      if (row != null) {
        global.add(row);
      }
    }
    rows = global.size();
    columnsOf = new int[rows][];
    coefficientsOf = new double[rows][];
    for (int r = 0; r < rows; r++) {
      Expression body = global.get(r).body();
      columnsOf[r] = columns(body);
      coefficientsOf[r] = coefficients(body);
    }
    structurals = model.variables().size() + productColumns.size();
    value = new double[structurals + rows];
    keys = new long[value.length];
    lower = new double[value.length];
    upper = new double[value.length];
    integer = new boolean[value.length];
    for (Variable x : model.variables()) {
      Interval bounds = node.globalBounds(x);
      describe(x.index(), node.value(x), bounds.lower(), bounds.upper(), x.isInteger());
    }
    for (int k = 0; k < factors.size(); k += 2) {
      describeProduct(node, model.variables().size() + k / 2, factors.get(k), factors.get(k + 1));
    }
    for (int r = 0; r < rows; r++) {
      describeActivity(r, global.get(r));
    }
  }

  /** Returns whether a node has an integer variable that is not whole, without which no cut is. */
  static boolean isFractional(Relaxation node) {
    for (Variable x : node.model().variables()) {
      if (x.isInteger() && Math.abs(node.value(x) - Math.rint(node.value(x))) > 1e3 * AT_BOUND) {
        return true;
      }
    }
    return false;
  }

  /** Returns the key by which a {@link Recipe} knows a column, or the row of an activity. */
  long key(int column) {
    int product = column - model.variables().size();
    if (keys[column] == 0) {
      keys[column] =
          column >= structurals
              ? Recipe.key(global.get(column - structurals).body(), model)
              : product < 0
                  ? Recipe.key(model.variable(column))
                  : Recipe.key(factors.get(2 * product), factors.get(2 * product + 1));
    }
    return keys[column];
  }

  /** Returns the size of a row's largest coefficient. */
  double largest(int r) {
    return Recipe.largest(global.get(r).body());
  }

  /** Returns how far a column is from its nearer bound. */
  double distance(int column) {
    return Math.min(value[column] - lower[column], upper[column] - value[column]);
  }

  /**
   * Returns by how much the errors of a sum's entries may change its value. An unbounded column
   * must not have lost its term; one that keeps it is off in the last place only.
   */
  double error(RowSum sum) {
    double error = 0;
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      double reach = Math.max(-lower[j], upper[j]);
      if (Double.isFinite(reach) || sum.error(j) > Tolerances.ROUNDING * Math.abs(sum.get(j))) {
        error += Outward.productUp(sum.error(j), reach);
      }
    }
    return error;
  }

  /** Returns the literal that holds a continuous column at its lower bound, or null. */
  @Nullable Literal off(int column) {
    return column < off.length ? off[column] : null;
  }

  /** Returns the row that bounds a column by that literal, or -1. */
  int switchRow(int column) {
    return column < off.length ? switchRow[column] : -1;
  }

  /** Returns whether the point is nearer to a column's lower bound than to its upper one. */
  boolean isNearLower(int column) {
    return value[column] - lower[column] <= upper[column] - value[column];
  }

  /** Returns the coefficient of a column that a row has. */
  double coefficient(int r, int column) {
    int k = 0;
    while (columnsOf[r][k] != column) {
      k++;
    }
    return coefficientsOf[r][k];
  }

  boolean isBinary(int column) {
    return integer[column] && lower[column] == 0 && upper[column] == 1;
  }

  /** Adds a multiple of a row's equation to a sum of equations. */
  void addRow(RowSum sum, int r, double multiplier) {
    for (int k = 0; k < columnsOf[r].length; k++) {
      sum.add(columnsOf[r][k], multiplier, coefficientsOf[r][k]);
    }
    sum.add(structurals + r, -1, multiplier);
  }

  /** Adds a multiple of a structural column to an expression. */
  void addColumn(Sum sum, int column, double coefficient) {
    int product = column - model.variables().size();
    if (product < 0) {
      sum.add(coefficient, model.variable(column));
    } else {
      sum.add(coefficient, factors.get(2 * product), factors.get(2 * product + 1));
    }
  }

  private static @Nullable Literal[] switches(Relaxation node) {
    @Nullable Literal[] best = new Literal[node.model().variables().size()];
    for (Implication implied : node.implications()) {
      Variable x = implied.variable();
      Literal known = best[x.index()];
      if (implied.sign() > 0
          && !x.isInteger()
          && implied.limit() <= node.globalBounds(x).lower()
          && (known == null || implied.literal().valueAt(node) > known.valueAt(node))) {
        best[x.index()] = implied.literal();
      }
    }
    Watch.step(node.implications().size());
    return best;
  }

  /** Returns x &le; u z for a variable in [0, u] that is switched off unless z is 1, or null. */
  private static @Nullable Constraint switchRow(
      Relaxation node, Variable x, @Nullable Literal off) {
    Interval range = node.globalBounds(x);
    return off == null || range.lower() != 0 || !range.isFinite() || range.upper() == 0
        ? null
        : new Sum().add(x).add(-range.upper(), off.negate().indicator()).build().atMost(0);
  }

  private int[] columns(Expression body) {
    Watch.step(4 + body.linearCount() + body.productCount());
    int[] columns = new int[body.linearCount() + body.productCount()];
    for (int k = 0; k < body.linearCount(); k++) {
      columns[k] = body.linearIndex(k);
    }
    for (int k = 0; k < body.productCount(); k++) {
      int next = model.variables().size() + productColumns.size();
      Integer known = productColumns.putIfAbsent(pair(body, k), next);
      if (known == null) {
        factors.add(model.variable(body.productLeft(k)));
        factors.add(model.variable(body.productRight(k)));
      }
      columns[body.linearCount() + k] = known == null ? next : known;
    }
    return columns;
  }

  private long pair(Expression body, int product) {
    return (long) body.productLeft(product) * model.variables().size() + body.productRight(product);
  }

  private static double[] coefficients(Expression body) {
    double[] coefficients = new double[body.linearCount() + body.productCount()];
    for (int k = 0; k < body.linearCount(); k++) {
      coefficients[k] = body.linearCoefficient(k);
    }
    for (int k = 0; k < body.productCount(); k++) {
      coefficients[body.linearCount() + k] = body.productCoefficient(k);
    }
    return coefficients;
  }

  private void describeProduct(Relaxation node, int column, Variable x, Variable y) {
    double least = POSITIVE_INFINITY;
    double most = NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double a = corner < 2 ? lower[x.index()] : upper[x.index()];
      double b = corner % 2 == 0 ? lower[y.index()] : upper[y.index()];
      least = Math.min(least, Outward.productDown(a, b));
      most = Math.max(most, Outward.productUp(a, b));
    }
    least = x.index() == y.index() ? Math.max(0, least) : least;
    describe(column, node.product(x, y), least, most, x.isInteger() && y.isInteger());
  }

  private void describeActivity(int r, Constraint row) {
    double activity = 0;
    boolean whole = row.lower() == Math.rint(row.lower()) && row.upper() == Math.rint(row.upper());
    for (int k = 0; k < columnsOf[r].length; k++) {
      double a = coefficientsOf[r][k];
      activity += a * value[columnsOf[r][k]];
      whole &= integer[columnsOf[r][k]] && a == Math.rint(a);
    }
    describe(structurals + r, activity, row.lower(), row.upper(), whole);
  }

  private void describe(int column, double at, double from, double to, boolean isInteger) {
    value[column] = at;
    lower[column] = from;
    upper[column] = to;
    integer[column] = isInteger && from == Math.rint(from) && to == Math.rint(to);
  }
}
