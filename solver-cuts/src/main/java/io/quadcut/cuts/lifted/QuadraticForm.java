package io.quadcut.cuts.lifted;

import io.quadcut.cuts.lifted.Spectrum.Eigenpair;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The products of an expression as x'Qx, on the variables that occur in them. */
public final class QuadraticForm {
  /** An eigenvalue below this share of the largest is rounding error. */
  private static final double ZERO_EIGENVALUE = 1e-13;

  /** An entry of a unit vector below this is rounding error. */
  private static final double ZERO_ENTRY = 1e-15;

  /** Squares may miss an entry by this much, in the units of its two variables. */
  private static final double MISMATCH = 1e-8;

  private final Expression expression;
  private final int[] support;

  /**
   * The term weight (v'x)<sup>2</sup>.
   *
   * @param weight the eigenvalue
   * @param form v'x for the eigenvector v
   */
  public record Square(double weight, LinearForm form) {}

  /** Takes the products of an expression. */
  public QuadraticForm(Expression expression) {
    this.expression = expression;
    int[] ends = new int[2 * expression.productCount()];
    for (int k = 0; k < expression.productCount(); k++) {
      ends[2 * k] = expression.productLeft(k);
      ends[2 * k + 1] = expression.productRight(k);
    }
    Arrays.sort(ends);
    int count = 0;
    for (int end : ends) {
      if (count == 0 || ends[count - 1] != end) {
        ends[count++] = end;
      }
    }
    support = Arrays.copyOf(ends, count);
  }

  /** Returns the indices of the variables, ascending. */
  public int[] support() {
    return support;
  }

  /**
   * Returns x'Qx as a sum of squares, the least weight first; none if the decomposition fails.
   *
   * @param variables the variable of each index
   */
  public List<Square> squares(IntFunction<? extends LinearForm> variables) {
    return squares(significant(matrix()), variables);
  }

  /**
   * Returns the same, or none if the squares do not add up to x'Qx. Eigenvalues are accurate only
   * against the largest, so they lose the terms of a variable whose coefficients are small because
   * its values are large. This is the method for variables that have not been scaled.
   */
  public List<Square> checkedSquares(IntFunction<? extends LinearForm> variables) {
    double[][] matrix = matrix();
    List<Eigenpair> pairs = significant(matrix);
    double[] unit = units(matrix);
    for (int a = 0; a < support.length; a++) {
      for (int b = 0; b <= a; b++) {
        double rest = matrix[a][b];
        for (Eigenpair pair : pairs) {
          rest -= pair.value() * pair.vector()[a] * pair.vector()[b];
        }
        if (!(Math.abs(rest) <= MISMATCH * unit[a] * unit[b])) {
          return List.of();
        }
      }
    }
    return squares(pairs, variables);
  }

  private List<Square> squares(List<Eigenpair> pairs, IntFunction<? extends LinearForm> variables) {
    List<Square> squares = new ArrayList<>();
    for (Eigenpair pair : pairs) {
      Sum form = new Sum();
      for (int a = 0; a < support.length; a++) {
        if (Math.abs(pair.vector()[a]) > ZERO_ENTRY) {
          form.add(pair.vector()[a], variables.apply(support[a]));
        }
      }
      squares.add(new Square(pair.value(), form.buildLinear()));
    }
    return squares;
  }

  private double[][] matrix() {
    double[][] matrix = new double[support.length][support.length];
    for (int k = 0; k < expression.productCount(); k++) {
      int a = Arrays.binarySearch(support, expression.productLeft(k));
      int b = Arrays.binarySearch(support, expression.productRight(k));
      matrix[a][b] += expression.productCoefficient(k) / 2;
      matrix[b][a] += expression.productCoefficient(k) / 2;
    }
    return matrix;
  }

  /** Returns a size u for each variable such that u_a u_b is the natural size of an entry. */
  private static double[] units(double[][] matrix) {
    double[] unit = new double[matrix.length];
    for (int a = 0; a < unit.length; a++) {
      double largest = 0;
      for (double entry : matrix[a]) {
        largest = Math.max(largest, Math.abs(entry));
      }
      unit[a] = Math.max(unit[a], Math.sqrt(Math.abs(matrix[a][a])));
      for (int b = 0; b < unit.length; b++) {
        unit[b] = Math.max(unit[b], Math.abs(matrix[a][b]) / Math.sqrt(largest));
      }
    }
    return unit;
  }

  private static List<Eigenpair> significant(double[][] matrix) {
    List<Eigenpair> pairs = Spectrum.of(matrix);
    double largest = 0;
    for (Eigenpair pair : pairs) {
      largest = Math.max(largest, Math.abs(pair.value()));
    }
    double zero = ZERO_EIGENVALUE * largest;
    pairs.removeIf(pair -> !(Math.abs(pair.value()) > zero));
    return pairs;
  }
}
