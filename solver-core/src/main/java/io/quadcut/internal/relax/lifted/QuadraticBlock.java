package io.quadcut.internal.relax.lifted;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.DisjointSets;
import io.quadcut.model.Expression;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Detached;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The products of an expression that lie in one connected component of its product graph. */
final class QuadraticBlock {
  /** An eigenvalue this small against the largest is rounding error. */
  private static final double ZERO_EIGENVALUE = 1e-14;

  /** An eigenvector's entry this near to a whole number, the largest being 1, is that number. */
  private static final double SNAP = 1e-14;

  /** Entries that differ by this share are equal, so that rounding does not choose the pivot. */
  private static final double TIE = 1e-9;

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
    DisjointSets components = new DisjointSets();
    Map<Integer, Integer> places = new HashMap<>();
    IntUnaryOperator place = j -> places.computeIfAbsent(j, unused -> places.size());
    for (int k = 0; k < expression.productCount(); k++) {
      components.join(
          place.applyAsInt(expression.productLeft(k)),
          place.applyAsInt(expression.productRight(k)));
    }
    Map<Integer, QuadraticBlock> blocks = new LinkedHashMap<>();
    for (int k = 0; k < expression.productCount(); k++) {
      QuadraticBlock block =
          blocks.computeIfAbsent(
              components.find(place.applyAsInt(expression.productLeft(k))),
              root -> new QuadraticBlock(expression));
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
    DMatrixRMaj matrix = matrix();
    if (!Detached.compute((200 + 3L * size) * size * size, () -> eigen.decompose(matrix))) {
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
   * Returns by how much squares may differ from the block within a box. Eigenvalues are accurate
   * only against the largest, so they lose the terms of a variable whose coefficients are small
   * because its values are large.
   */
  double mismatch(List<Square> squares, Box box) {
    int size = variables.size();
    DMatrixRMaj rest = matrix();
    double[] reach = new double[size];
    int position = 0;
    for (int variable : variables) {
      reach[position++] = box.reach(variable);
    }
    AccurateSum entry = new AccurateSum();
    double error = 0;
    for (int i = 0; i < size && error < POSITIVE_INFINITY; i++) {
      for (int j = 0; j <= i; j++) {
        Watch.step(squares.size());
        entry.clear().add(rest.get(i, j));
        for (Square square : squares) {
          entry.add(-square.weight(), square.direction()[i], square.direction()[j]);
        }
        double most = (i == j ? 1 : 2) * Math.max(-entry.lower(), entry.upper());
        error += Outward.productUp(most, Outward.productUp(reach[i], reach[j]));
      }
    }
    return error * (1 + Tolerances.ROUNDING * size);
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
