package io.quadcut.cli;

import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** What info says of a quadratic function that is to be kept small, from best to worst. */
enum Curvature {
  LINEAR,
  CONVEX,
  UNDECIDED,
  NONCONVEX;

  /** The Cholesky factor of a larger block would take many seconds. */
  private static final int LARGEST_BLOCK = 2000;

  /** With a unit diagonal, an eigenvalue above minus this is zero but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** Tests each connected block of products, scaled to a unit diagonal, by Cholesky's method. */
  static Curvature of(Expression function) {
    Map<Integer, Double> squares = new HashMap<>();
    Map<Integer, List<Integer>> products = new HashMap<>();
    for (int k = 0; k < function.productCount(); k++) {
      if (function.productLeft(k) == function.productRight(k)) {
        squares.put(function.productLeft(k), function.productCoefficient(k));
      }
      products.computeIfAbsent(function.productLeft(k), j -> new ArrayList<>()).add(k);
      products.computeIfAbsent(function.productRight(k), j -> new ArrayList<>()).add(k);
    }
    if (products.keySet().stream().anyMatch(j -> squares.getOrDefault(j, 0.0) <= 0)) {
      return NONCONVEX;
    }
    Curvature worst = LINEAR;
    for (int first : squares.keySet()) {
      if (products.containsKey(first)) {
        worst = worst.or(ofBlock(function, first, squares, products));
      }
    }
    return worst;
  }

  /** Returns the worse of two. */
  Curvature or(Curvature other) {
    return compareTo(other) > 0 ? this : other;
  }

  /** Takes the block of a variable out of the products, and tests it. */
  private static Curvature ofBlock(
      Expression function,
      int first,
      Map<Integer, Double> squares,
      Map<Integer, List<Integer>> products) {
    record Entry(int row, int column, double value) {}
    List<Integer> block = new ArrayList<>(List.of(first));
    Map<Integer, Integer> places = new HashMap<>(Map.of(first, 0));
    List<Entry> entries = new ArrayList<>();
    boolean dominant = true;
    for (int row = 0; row < block.size(); row++) {
      int variable = block.get(row);
      double beside = 0;
      for (int k : products.getOrDefault(variable, List.of())) {
        int other = function.productLeft(k) + function.productRight(k) - variable;
        if (places.putIfAbsent(other, block.size()) == null) {
          block.add(other);
        }
        if (other != variable) {
          double half = function.productCoefficient(k) / 2;
          double scale =
              Math.sqrt(squares.getOrDefault(variable, 1.0) * squares.getOrDefault(other, 1.0));
          entries.add(new Entry(row, places.getOrDefault(other, 0), half / scale));
          beside += Math.abs(half);
        }
      }
      dominant &= beside <= squares.getOrDefault(variable, 0.0) * (1 + ROUNDING);
      products.remove(variable);
    }
    if (dominant || block.size() > LARGEST_BLOCK) {
      return dominant ? CONVEX : UNDECIDED;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(block.size(), block.size());
    for (int i = 0; i < block.size(); i++) {
      matrix.set(i, i, 1 + ROUNDING);
    }
    entries.forEach(entry -> matrix.set(entry.row(), entry.column(), entry.value()));
    return DecompositionFactory_DDRM.chol(block.size(), true).decompose(matrix)
        ? CONVEX
        : NONCONVEX;
  }
}
