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
    double[][] matrix = new double[support.length][support.length];
    for (int k = 0; k < expression.productCount(); k++) {
      int a = Arrays.binarySearch(support, expression.productLeft(k));
      int b = Arrays.binarySearch(support, expression.productRight(k));
      matrix[a][b] += expression.productCoefficient(k) / 2;
      matrix[b][a] += expression.productCoefficient(k) / 2;
    }
    List<Eigenpair> pairs = Spectrum.of(matrix);
    double largest = 0;
    for (Eigenpair pair : pairs) {
      largest = Math.max(largest, Math.abs(pair.value()));
    }
    List<Square> squares = new ArrayList<>();
    for (Eigenpair pair : pairs) {
      if (Math.abs(pair.value()) > ZERO_EIGENVALUE * largest) {
        Sum form = new Sum();
        for (int a = 0; a < support.length; a++) {
          if (Math.abs(pair.vector()[a]) > ZERO_ENTRY) {
            form.add(pair.vector()[a], variables.apply(support[a]));
          }
        }
        squares.add(new Square(pair.value(), form.buildLinear()));
      }
    }
    return squares;
  }
}
