package io.quadcut.cuts.lifted;

import io.quadcut.lifted.Spectrum;
import io.quadcut.lifted.Spectrum.Eigenpair;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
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

  /** Over an unbounded variable, squares may miss an entry in its last places only. */
  private static final double UNBOUNDED_NOISE = 10 * Tolerances.LAST_PLACE;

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
   * Returns by how much squares may differ from x'Qx within some bounds, which may be infinity.
   * Eigenvalues are accurate only against the largest, so they lose the terms of a variable whose
   * coefficients are small because its values are large.
   *
   * @param squares those of this form, in its own variables
   * @param bounds the bounds of the variable of each index
   */
  public double mismatch(List<Square> squares, IntFunction<Interval> bounds) {
    double[][] matrix = matrix();
    double[][] vectors = new double[squares.size()][support.length];
    for (int s = 0; s < vectors.length; s++) {
      LinearForm form = squares.get(s).form();
      for (int k = 0; k < form.linearCount(); k++) {
        vectors[s][Arrays.binarySearch(support, form.linearIndex(k))] = form.linearCoefficient(k);
      }
    }
    double[] reach = new double[support.length];
    AccurateSum entry = new AccurateSum();
    double error = 0;
    for (int a = 0; a < support.length; a++) {
      Interval range = bounds.apply(support[a]);
      reach[a] = Math.max(-range.lower(), range.upper());
      for (int b = 0; b <= a; b++) {
        Watch.step(vectors.length);
        entry.clear().add(matrix[a][b]);
        for (int s = 0; s < vectors.length; s++) {
          entry.add(-squares.get(s).weight(), vectors[s][a], vectors[s][b]);
        }
        double most = 2 * Math.max(-entry.lower(), entry.upper());
        double area = Outward.productUp(reach[a], reach[b]);
        double size =
            Math.max(Math.abs(matrix[a][b]), Math.sqrt(Math.abs(matrix[a][a] * matrix[b][b])));
        if (Double.isFinite(area) || most > UNBOUNDED_NOISE * size) {
          error += Outward.productUp(most, area);
        }
      }
    }
    return error;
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
