package io.quadcut.internal.relaxation;

import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The products of an expression that lie in one connected component of its product graph. */
final class QuadraticBlock {
  /** An eigenvalue this small against the largest is rounding error. */
  private static final double ZERO_EIGENVALUE = 1e-14;

  /** An eigenvector's entry this near to a whole number, the largest being 1, is that number. */
  private static final double SNAP = 1e-14;

  /** An entry that elimination has cut to this share of its diagonals is rounding error. */
  private static final double ZERO_REMAINDER = 1e-13;

  /** Entries that differ by this share are equal, so that rounding does not choose the pivot. */
  private static final double TIE = 1e-9;

  /** Squares may miss an entry by this much, in the units of its two variables. */
  private static final double MISMATCH = 1e-8;

  private final Expression expression;
  private final List<Integer> products = new ArrayList<>();
  private final TreeSet<Integer> variables = new TreeSet<>();

  /**
   * The term weight (direction'x)^2, over the block's variables.
   *
   * @param weight has the sign of the eigenvalue
   * @param direction an eigenvector whose largest entry is 1
   */
  record Square(double weight, double[] direction) {
    double eigenvalue() {
      double squares = 0;
      for (double entry : direction) {
        squares += entry * entry;
      }
      return weight * squares;
    }
  }

  private QuadraticBlock(Expression expression) {
    this.expression = expression;
  }

  /** Splits the products of an expression. */
  static List<QuadraticBlock> of(Expression expression) {
    Components components = new Components();
    for (int k = 0; k < expression.productCount(); k++) {
      components.join(expression.productLeft(k), expression.productRight(k));
    }
    Map<Integer, QuadraticBlock> blocks = new LinkedHashMap<>();
    for (int k = 0; k < expression.productCount(); k++) {
      QuadraticBlock block =
          blocks.computeIfAbsent(
              components.find(expression.productLeft(k)), root -> new QuadraticBlock(expression));
      block.products.add(k);
      block.variables.add(expression.productLeft(k));
      block.variables.add(expression.productRight(k));
    }
    return List.copyOf(blocks.values());
  }

  /** Returns the positions of the block's products in the expression. */
  List<Integer> products() {
    return products;
  }

  /** Returns the indices of the block's variables, ascending. */
  List<Integer> variables() {
    return List.copyOf(variables);
  }

  /** Returns how many of the products are squares. */
  int squareCount() {
    int count = 0;
    for (int k : products) {
      count += expression.productLeft(k) == expression.productRight(k) ? 1 : 0;
    }
    return count;
  }

  /** Writes the block as a sum of squares of eigenvectors; empty if the method fails. */
  List<Square> spectrum() {
    int size = variables.size();
    SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(matrix())) {
      return List.of();
    }
    double largest = 0;
    for (int e = 0; e < size; e++) {
      largest = Math.max(largest, Math.abs(eigen.getEigenvalue(e).real));
    }
    List<Square> squares = new ArrayList<>();
    for (int e = 0; e < size; e++) {
      double value = eigen.getEigenvalue(e).real;
      DMatrixRMaj vector = eigen.getEigenVector(e);
      if (vector == null) {
        return List.of();
      }
      if (Math.abs(value) > ZERO_EIGENVALUE * largest) {
        squares.add(normalised(value, vector.getData().clone()));
      }
    }
    return squares;
  }

  /**
   * Writes a definite or semidefinite block as a sum of squares by completing them one at a time,
   * which gives sparser forms than eigenvectors; empty if rounding errors leave a remainder.
   */
  List<Square> completedSquares() {
    int size = variables.size();
    DMatrixRMaj original = matrix();
    DMatrixRMaj rest = original.copy();
    List<Square> squares = new ArrayList<>();
    for (int pivot = pivot(rest, original); pivot >= 0; pivot = pivot(rest, original)) {
      double weight = rest.get(pivot, pivot);
      double[] direction = new double[size];
      for (int i = 0; i < size; i++) {
        direction[i] = isNoise(rest, original, pivot, i) ? 0 : rest.get(pivot, i) / weight;
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; direction[i] != 0 && j < size; j++) {
          rest.add(i, j, -weight * direction[i] * direction[j]);
        }
      }
      squares.add(new Square(weight, direction));
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (!isNoise(rest, original, i, j)) {
          return List.of();
        }
      }
    }
    return squares;
  }

  /**
   * Returns whether squares add up to the block. Eigenvalues are accurate only against the largest,
   * so they lose the terms of a variable whose coefficients are small because its values are large.
   */
  boolean isSumOf(List<Square> squares) {
    int size = variables.size();
    DMatrixRMaj rest = matrix();
    double[] unit = units(rest);
    for (Square square : squares) {
      double[] direction = square.direction();
      for (int i = 0; i < size; i++) {
        double factor = square.weight() * direction[i];
        for (int j = 0; factor != 0 && j <= i; j++) {
          rest.data[i * size + j] -= factor * direction[j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(rest.get(i, j)) <= MISMATCH * unit[i] * unit[j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a size u for each variable such that u_i u_j is the natural size of an entry. */
  private static double[] units(DMatrixRMaj matrix) {
    double[] unit = new double[matrix.getNumRows()];
    for (int i = 0; i < unit.length; i++) {
      double largest = 0;
      for (int j = 0; j < unit.length; j++) {
        largest = Math.max(largest, Math.abs(matrix.get(i, j)));
      }
      unit[i] = Math.max(unit[i], Math.sqrt(Math.abs(matrix.get(i, i))));
      for (int j = 0; j < unit.length; j++) {
        unit[j] = Math.max(unit[j], Math.abs(matrix.get(i, j)) / Math.sqrt(largest));
      }
    }
    return unit;
  }

  /** Returns the diagonal entry that has lost least, a choice that no scaling changes. */
  private static int pivot(DMatrixRMaj rest, DMatrixRMaj original) {
    int best = -1;
    double most = ZERO_REMAINDER;
    for (int i = 0; i < rest.getNumRows(); i++) {
      double kept = rest.get(i, i) / original.get(i, i);
      if (kept > most) {
        best = i;
        most = kept;
      }
    }
    return best;
  }

  private static boolean isNoise(DMatrixRMaj rest, DMatrixRMaj original, int i, int j) {
    double size = Math.sqrt(Math.abs(original.get(i, i) * original.get(j, j)));
    return Math.abs(rest.get(i, j)) <= ZERO_REMAINDER * size;
  }

  private DMatrixRMaj matrix() {
    Map<Integer, Integer> position = new LinkedHashMap<>();
    for (int variable : variables) {
      position.put(variable, position.size());
    }
    DMatrixRMaj matrix = new DMatrixRMaj(variables.size(), variables.size());
    for (int k : products) {
      int i = position.getOrDefault(expression.productLeft(k), 0);
      int j = position.getOrDefault(expression.productRight(k), 0);
      matrix.add(i, j, expression.productCoefficient(k) / 2);
      matrix.add(j, i, expression.productCoefficient(k) / 2);
    }
    return matrix;
  }

  private static Square normalised(double value, double[] vector) {
    double pivot = 0;
    for (double entry : vector) {
      pivot = Math.abs(entry) > Math.abs(pivot) * (1 + TIE) ? entry : pivot;
    }
    for (int i = 0; i < vector.length; i++) {
      double entry = vector[i] / pivot;
      vector[i] = Math.abs(entry - Math.rint(entry)) < SNAP ? Math.rint(entry) + 0.0 : entry;
    }
    return new Square(value * pivot * pivot, vector);
  }
}
