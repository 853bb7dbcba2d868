package io.quadcut.cuts.milp;

import io.quadcut.cut.Derivation;
import io.quadcut.cut.Relaxation;
import io.quadcut.lifted.Spectrum;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.stop.Detached;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A quadratic row as a pair of second-order cones. Write the row as (x, 1)' M (x, 1) &le; 0. If M
 * has one negative eigenvalue, its eigenvectors turn the row into |u(x)| &le; |w(x)| with linear u
 * and w. That covers rotated cones, x y &ge; 1 and perspectives such as z (b + q) &le; q b.
 * Wherever w keeps its sign, the row is convex.
 */
final class Cone {
  /** The eigenvalues of a larger row cost more than its cuts are likely to earn. */
  private static final int MOST_VARIABLES = 100;

  /** An eigenvalue or an entry of a unit vector below this is the decomposition's own rounding. */
  private static final double ZERO = 4e-15;

  /** An eigenvalue between that and this has too few correct digits to build a cone on. */
  private static final double DOUBTFUL = 1e-7;

  /**
   * A cone whose apex is farther out than this may hide its constant in an eigenvalue's rounding.
   */
  private static final double FARTHEST_APEX = 1e3;

  /** A point must miss the cone by this share of |u|, or an LP could not tell. */
  private static final double LEAST_VIOLATION = 1e-7;

  /**
   * The error of u and w against the scaled coordinates, if no eigenvalue is small. It grows with
   * one over the root of the least.
   */
  private static final double ERROR = 1e-14;

  private final List<LinearForm> sides;
  private final LinearForm axis;
  private final LinearForm negatedAxis;

  /** The sum of these forms' sizes bounds the error of a tangent. */
  private final List<LinearForm> errors;

  private Cone(List<LinearForm> sides, LinearForm axis, List<LinearForm> errors) {
    this.errors = errors;
    this.sides = sides;
    this.axis = axis;
    negatedAxis = axis.negate();
  }

  /** Returns the cones of body &le; 0, if it has that form and is not convex as it stands. */
  static Optional<Cone> of(Model model, Expression body) {
    Map<Integer, Integer> position = new LinkedHashMap<>();
    for (int k = 0; k < body.productCount(); k++) {
      position.putIfAbsent(body.productLeft(k), position.size());
      position.putIfAbsent(body.productRight(k), position.size());
    }
    int factors = position.size();
    for (int k = 0; k < body.linearCount(); k++) {
      position.putIfAbsent(body.linearIndex(k), position.size());
    }
    // A linear term beside a negative direction of the products makes a second one.
    if (position.size() > factors || factors > MOST_VARIABLES || !mayBeCone(body)) {
      return Optional.empty();
    }
    DMatrixRMaj matrix = new DMatrixRMaj(factors + 1, factors + 1);
    for (int k = 0; k < body.productCount(); k++) {
      add(
          matrix,
          position.getOrDefault(body.productLeft(k), 0),
          position.getOrDefault(body.productRight(k), 0),
          body.productCoefficient(k));
    }
    for (int k = 0; k < body.linearCount(); k++) {
      add(
          matrix,
          position.getOrDefault(body.linearIndex(k), 0),
          factors,
          body.linearCoefficient(k));
    }
    add(matrix, factors, factors, body.constant());
    List<LinearForm> coordinates = new ArrayList<>();
    for (int j : position.keySet()) {
      coordinates.add(model.variable(j));
    }
    coordinates.add(Expression.of(1));
    return decompose(matrix, coordinates);
  }

  /** Returns w. */
  LinearForm axis() {
    return axis;
  }

  /**
   * Returns the tangent at a node's point of the cone in which w has a sign, if the point is
   * outside it: d'u(x) &le; sign w(x) + slack for the unit vector d along u at the point.
   */
  Optional<Constraint> tangent(Relaxation node, double sign, double slack) {
    double[] values = new double[sides.size()];
    double squares = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] = node.value(sides.get(k));
      squares += values[k] * values[k];
    }
    double norm = Math.sqrt(squares);
    if (norm == 0 || norm - sign * node.value(axis) <= LEAST_VIOLATION * norm) {
      return Optional.empty();
    }
    Sum sum = new Sum().add(-sign, axis);
    for (int k = 0; k < values.length; k++) {
      sum.add(values[k] / norm, sides.get(k));
    }
    double error = 0;
    for (LinearForm form : errors) {
      Interval range = node.globalBounds(form);
      double reach = Math.max(-range.lower(), range.upper());
      error += Double.isFinite(reach) ? reach : Math.abs(node.value(form));
    }
    return Optional.of(sum.build().atMost(slack + error));
  }

  /** Returns the derivation of that tangent, for the cone of the row at a position. */
  Derivation derivation(Relaxation node, double sign, int row) {
    double[] values = sides.stream().mapToDouble(node::value).toArray();
    double norm = Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    LinearForm w = sign > 0 ? axis : negatedAxis;
    double[] unit = Arrays.stream(values).map(value -> value / norm).toArray();
    return Derivation.coneTangent(row, w, w, sides, unit).times(0.5);
  }

  /**
   * Rules out, without eigenvalues, most rows that are convex, having only positive squares and
   * convex 2 x 2 minors, and those with two negative squares that no product couples.
   */
  private static boolean mayBeCone(Expression body) {
    Map<Integer, Double> squares = new HashMap<>();
    int negative = 0;
    for (int k = 0; k < body.productCount(); k++) {
      if (body.productLeft(k) == body.productRight(k)) {
        squares.put(body.productLeft(k), body.productCoefficient(k));
        negative += body.productCoefficient(k) < 0 ? 1 : 0;
      }
    }
    boolean indefinite = negative > 0;
    for (int k = 0; k < body.productCount(); k++) {
      double half = body.productCoefficient(k) / 2;
      indefinite |=
          half * half
              > squares.getOrDefault(body.productLeft(k), 0.0)
                  * squares.getOrDefault(body.productRight(k), 0.0);
    }
    return indefinite && (negative < 2 || squares.size() < body.productCount());
  }

  private static boolean isFar(double[] unit) {
    boolean far = false;
    for (double size : unit) {
      far |= unit[unit.length - 1] > FARTHEST_APEX * size;
    }
    return far;
  }

  private static void add(DMatrixRMaj matrix, int i, int j, double coefficient) {
    matrix.add(i, j, coefficient / 2);
    matrix.add(j, i, coefficient / 2);
  }

  /**
   * Returns the factors that bring rows and columns to one size, so that no true eigenvalue passes
   * for zero. Those of the variables come from the products alone, since a far apex makes the
   * linear terms large.
   */
  private static double[] units(DMatrixRMaj matrix) {
    int last = matrix.numRows - 1;
    double[] unit = new double[last + 1];
    unit[last] = Math.sqrt(Math.abs(matrix.get(last, last)));
    for (int i = 0; i < last; i++) {
      for (int j = 0; j < last; j++) {
        unit[i] = Math.max(unit[i], Math.sqrt(Math.abs(matrix.get(i, j))));
      }
      unit[i] = matrix.get(i, i) != 0 ? Math.sqrt(Math.abs(matrix.get(i, i))) : unit[i];
      unit[last] = Math.max(unit[last], Math.abs(matrix.get(i, last)) / unit[i]);
    }
    return unit;
  }

  private static Optional<Cone> decompose(DMatrixRMaj matrix, List<LinearForm> coordinates) {
    int size = coordinates.size();
    double[] unit = units(matrix);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.set(i, j, matrix.get(i, j) == 0 ? 0 : matrix.get(i, j) / (unit[i] * unit[j]));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!Detached.compute(Spectrum.work(size), () -> eigen.decompose(matrix))) {
      return Optional.empty();
    }
    List<LinearForm> positive = new ArrayList<>();
    List<LinearForm> negative = new ArrayList<>();
    double least = 1;
    for (int k = 0; k < size; k++) {
      double eigenvalue = eigen.getEigenvalue(k).real;
      DMatrixRMaj vector = eigen.getEigenVector(k);
      if (Math.abs(eigenvalue) < DOUBTFUL && (Math.abs(eigenvalue) > ZERO || isFar(unit))) {
        return Optional.empty();
      }
      if (Math.abs(eigenvalue) > ZERO && vector != null) {
        least = Math.min(least, Math.abs(eigenvalue));
        Sum form = new Sum();
        for (int i = 0; i < size; i++) {
          double entry = Math.abs(vector.get(i)) > ZERO ? vector.get(i) : 0;
          form.add(Math.sqrt(Math.abs(eigenvalue)) * entry * unit[i], coordinates.get(i));
        }
        (eigenvalue > 0 ? positive : negative).add(form.buildLinear());
      }
    }
    List<LinearForm> errors = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      errors.add(coordinates.get(i).times(unit[i] * ERROR / Math.sqrt(least)));
    }
    return negative.size() == 1 && !positive.isEmpty()
        ? Optional.of(new Cone(positive, negative.get(0), errors))
        : Optional.empty();
  }
}
