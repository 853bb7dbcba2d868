package io.quadcut.internal.relaxation;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Writes a large sparse convex form as a sum of squares of short linear forms, by completing the
 * square of the variable with the fewest neighbours until none is left.
 */
final class SparseSquares {
  /** A pivot that elimination has cut to this share of its first value is zero. */
  private static final double ZERO = 1e-12;

  /** The form is given up as too dense after this many updates for each of its products. */
  private static final int UPDATES_PER_PRODUCT = 30;

  private final Map<Integer, Vertex> vertices = new TreeMap<>();

  /** The term weight times form squared. */
  record Term(double weight, LinearForm form) {}

  /** A row of the symmetric matrix. */
  private static final class Vertex {
    final int index;
    final Map<Integer, Double> neighbours = new TreeMap<>();
    double diagonal;
    double firstDiagonal;

    Vertex(int index) {
      this.index = index;
    }
  }

  private SparseSquares() {}

  /** Returns the squares, or none if sign times the products is not convex or fills in. */
  static List<Term> of(Expression products, int sign, Model.Builder variables) {
    SparseSquares matrix = new SparseSquares();
    for (int k = 0; k < products.productCount(); k++) {
      double value = sign * products.productCoefficient(k);
      int i = products.productLeft(k);
      int j = products.productRight(k);
      matrix.add(i, j, i == j ? value : value / 2);
      if (i == j) {
        matrix.vertex(i).firstDiagonal = value;
      } else {
        matrix.add(j, i, value / 2);
      }
    }
    return matrix.eliminate(sign, variables, (long) UPDATES_PER_PRODUCT * products.productCount());
  }

  private List<Term> eliminate(int sign, Model.Builder variables, long updates) {
    PriorityQueue<Long> queue = new PriorityQueue<>();
    vertices.values().forEach(vertex -> queue.add(key(vertex)));
    List<Term> terms = new ArrayList<>();
    while (!queue.isEmpty()) {
      long key = queue.remove();
      Vertex pivot = vertices.get((int) key);
      if (pivot == null || key(pivot) != key) {
        continue;
      }
      vertices.remove(pivot.index);
      updates -= (long) pivot.neighbours.size() * pivot.neighbours.size();
      if (pivot.neighbours.isEmpty() && Math.abs(pivot.diagonal) <= ZERO * pivot.firstDiagonal) {
        continue;
      }
      if (updates < 0 || pivot.diagonal <= ZERO * Math.abs(pivot.firstDiagonal)) {
        return List.of();
      }
      Sum form = new Sum().add(variables.variable(pivot.index));
      pivot.neighbours.forEach(
          (i, entry) -> {
            form.add(entry / pivot.diagonal, variables.variable(i));
            vertex(i).neighbours.remove(pivot.index);
            pivot.neighbours.forEach((j, other) -> add(i, j, -entry * other / pivot.diagonal));
            queue.add(key(vertex(i)));
          });
      terms.add(new Term(sign * pivot.diagonal, form.buildLinear()));
    }
    return terms;
  }

  private void add(int i, int j, double value) {
    if (i == j) {
      vertex(i).diagonal += value;
    } else {
      vertex(i).neighbours.merge(j, value, Double::sum);
    }
  }

  private Vertex vertex(int index) {
    return vertices.computeIfAbsent(index, Vertex::new);
  }

  private static long key(Vertex vertex) {
    return (long) vertex.neighbours.size() << 32 | vertex.index;
  }
}
