package io.quadcut.internal.relax.convex;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Switches;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings a function to its {@link ConvexForm}, whether it has squares of residuals or is multiplied
 * out. Fewer residuals than variables are the factor as they stand. More of them are multiplied out
 * first, since their Gram matrix is smaller and has a diagonal to give.
 *
 * <p>With z = (x, 1), each residual's term is a square (v'z)^2. All roundings on the way move the
 * sum of T of them by at most (T + 12) u (n + 1) times the sum of v_i^2 z_i^2, which is taken from
 * the diagonal and from the constant.
 */
public final class ConvexFunction {
  /** The dense matrix of more variables would take hundreds of megabytes. */
  private static final int MOST_COUPLED = 4000;

  /** A larger form is factored densely only if it has this share of all products. */
  private static final int SMALL = 200;

  private static final double LEAST_DENSITY = 0.05;

  /**
   * The diagonal is for the switches, and a little for unbounded variables, whose bound needs it.
   */
  private static final double UNBOUNDED_WORTH = 1e-3;

  private final Expression function;
  private final Residuals residuals;
  private final BitSet replaced = new BitSet();
  private final int[] variables;
  private final int coupled;
  private final long terms;
  private final boolean hasProducts;

  /** Sorts the variables of a function, and computes nothing yet. */
  public ConvexFunction(Expression function, Residuals residuals) {
    this.function = function;
    this.residuals = residuals;
    BitSet linked = new BitSet();
    long count = 0;
    for (int k = 0; k < function.productCount(); k++) {
      if (function.productLeft(k) != function.productRight(k)) {
        linked.set(function.productLeft(k));
        linked.set(function.productRight(k));
        count++;
      }
    }
    Watch.step(1 + function.productCount() / 10);
    hasProducts = count > 0;
    BitSet others = new BitSet();
    for (int k = 0; k < function.productCount(); k++) {
      int j = function.productLeft(k);
      others.set(j);
      if (!linked.get(j) && residuals.rowOf(j) >= 0 && function.productCoefficient(k) > 0) {
        count += replace(j, linked);
      }
    }
    for (int k = 0; k < function.linearCount(); k++) {
      others.set(function.linearIndex(k));
    }
    others.andNot(linked);
    others.andNot(replaced);
    terms = count;
    coupled = linked.cardinality();
    variables = Arrays.copyOf(linked.stream().toArray(), coupled + others.cardinality());
    System.arraycopy(others.stream().toArray(), 0, variables, coupled, others.cardinality());
  }

  /** Returns the variables that are in products or in the equations of residuals. */
  public int[] coupled() {
    return Arrays.copyOf(variables, coupled);
  }

  /** Returns the residuals that the form replaces. */
  public int[] residuals() {
    return replaced.stream().toArray();
  }

  /** Returns whether some variables are coupled, and densely enough for dense arithmetic. */
  public boolean isDense() {
    double all = hasProducts ? coupled * (coupled - 1.0) / 2 : coupled * replaced.cardinality();
    return coupled > 1
        && (coupled <= MOST_COUPLED || !isMultipliedOut())
        && (coupled <= SMALL || terms >= LEAST_DENSITY * all);
  }

  /** Returns whether its residuals' squares, or its products, must be split by a factorisation. */
  public boolean isMultipliedOut() {
    return hasProducts || replaced.cardinality() >= coupled;
  }

  /**
   * Returns the form, or null if the coupled part is far from convex. The others keep their
   * squares, of either sign.
   */
  public @Nullable ConvexForm form(Switches switches, Box box) {
    int[] place =
        new int[1 + Math.max(replaced.length(), Arrays.stream(variables).max().orElse(0))];
    for (int k = 0; k < variables.length; k++) {
      place[variables[k]] = k;
    }
    int[] gone = residuals();
    for (int t = 0; t < gone.length; t++) {
      place[gone[t]] = variables.length + t;
    }
    double[] linear = new double[variables.length + gone.length];
    double[] diagonal = new double[linear.length];
    for (int k = 0; k < function.linearCount(); k++) {
      linear[place[function.linearIndex(k)]] = function.linearCoefficient(k);
    }
    for (int k = 0; k < function.productCount(); k++) {
      if (function.productLeft(k) == function.productRight(k)) {
        diagonal[place[function.productLeft(k)]] = function.productCoefficient(k);
      }
    }
    double[][] rows = new double[gone.length][];
    double constant = expand(gone, place, linear, diagonal, rows);
    if (isMultipliedOut()) {
      double[] weights =
          Arrays.stream(coupled())
              .mapToDouble(
                  j ->
                      switches.of(j) >= 0 ? 1 : Double.isFinite(box.width(j)) ? 0 : UNBOUNDED_WORTH)
              .toArray();
      DiagonalSplit split = DiagonalSplit.of(matrix(place, diagonal, rows), weights);
      if (split == null) {
        return null;
      }
      System.arraycopy(split.diagonal(), 0, diagonal, 0, coupled);
      rows = split.factor();
    }
    linear = Arrays.copyOf(linear, variables.length);
    diagonal = Arrays.copyOf(diagonal, variables.length);
    return Double.isFinite(constant + Dense.dot(linear, diagonal, variables.length))
        ? new ConvexForm(variables, constant, linear, diagonal, rows, gone)
        : null;
  }

  /** Replaces a residual, which couples all others of its equation. Returns their number. */
  private int replace(int residual, BitSet linked) {
    Expression body = residuals.equation(residual).body();
    Watch.step(body.linearCount());
    for (int k = 0; k < body.linearCount(); k++) {
      linked.set(body.linearIndex(k));
    }
    linked.clear(residual);
    replaced.set(residual);
    return body.linearCount() - 1;
  }

  /** Writes each residual's v as a row, adds its linear terms, and returns the constant. */
  private double expand(
      int[] gone, int[] place, double[] linear, double[] diagonal, double[][] rows) {
    double constant = function.constant();
    double size = Math.abs(constant);
    double[] shifts = new double[coupled];
    for (int t = 0; t < gone.length; t++) {
      Constraint row = residuals.equation(gone[t]);
      double root = Math.sqrt(diagonal[place[gone[t]]]);
      double centre = linear[place[gone[t]]] / (2 * root);
      double scale = root / residuals.coefficient(gone[t]);
      rows[t] = new double[coupled];
      Watch.step(row.body().linearCount() + coupled / 10);
      for (int k = 0; k < row.body().linearCount(); k++) {
        if (row.body().linearIndex(k) != gone[t]) {
          rows[t][place[row.body().linearIndex(k)]] = -scale * row.body().linearCoefficient(k);
        }
      }
      double offset = scale * row.lower() + centre;
      Dense.add(2 * offset, rows[t], shifts, coupled);
      constant += offset * offset - centre * centre;
      size += Math.pow(Math.abs(scale * row.lower()) + Math.abs(centre), 2);
    }
    double rounding = gone.length == 0 ? 0 : (gone.length + 12.0) * (coupled + 1) * Math.ulp(1.0);
    double[] squares = Dense.columnSquares(rows, coupled);
    for (int k = 0; k < coupled; k++) {
      // The rounding of c + shift is at most u |c x| or |shift x|, and 2 |c x| <= c^2 / s + s x^2.
      size += shifts[k] == 0 ? 0 : linear[k] * linear[k] / squares[k];
      linear[k] += shifts[k];
      diagonal[k] -= rounding * (squares[k] + Math.abs(diagonal[k]));
    }
    return constant - rounding * size;
  }

  /** Returns the lower triangle of the coupled variables' matrix. */
  private double[][] matrix(int[] place, double[] diagonal, double[][] rows) {
    double[][] matrix = new double[coupled][];
    for (int i = 0; i < coupled; i++) {
      Watch.step(1 + (long) i * (1 + rows.length) / 50);
      matrix[i] = new double[i + 1];
      matrix[i][i] = diagonal[i];
      for (double[] row : rows) {
        Dense.add(row[i], row, matrix[i], i + 1);
      }
    }
    for (int k = 0; k < function.productCount(); k++) {
      int i = place[function.productLeft(k)];
      int j = place[function.productRight(k)];
      if (i != j) {
        matrix[Math.max(i, j)][Math.min(i, j)] += function.productCoefficient(k) / 2;
      }
    }
    Watch.step(function.productCount() / 10);
    return matrix;
  }
}
