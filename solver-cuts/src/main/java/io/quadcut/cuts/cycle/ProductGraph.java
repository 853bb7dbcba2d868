package io.quadcut.cuts.cycle;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The lifted products of a node as a graph on its bounded variables, each scaled to u in [-1, 1].
 *
 * <p>At a corner of the box, the product of u_i u_j along a closed walk is 1. So with signs s whose
 * product is -1, some edge has s u_i u_j = -1, and the sum of the lengths (1 - s u_i u_j) / 2 is at
 * least 1. That sum is linear in each variable, so this holds in the whole box (Theorem 3.2).
 */
final class ProductGraph {
  /** A walk must be this much shorter than 1 to be worth a row. */
  static final double LEAST_VIOLATION = 0.02;

  /** Bounds the rounding error of a cut, relative to the magnitudes of its terms. */
  private static final double ROUNDING = 1e-14;

  /** The neighbours of each variable, and the relaxation's u_i u_j for each. */
  final int[][] neighbours;

  final double[][] products;

  private final Relaxation node;
  private final LiftedPoint point;

  ProductGraph(Relaxation node) {
    this.node = node;
    point = new LiftedPoint(node);
    neighbours = new int[point.size()][];
    products = new double[point.size()][];
    for (int i = 0; i < point.size(); i++) {
      List<Variable> partners = isVertex(i) ? point.partners(i) : List.of();
      neighbours[i] = new int[partners.size()];
      products[i] = new double[partners.size()];
      int count = 0;
      for (Variable partner : partners) {
        Watch.step(1);
        int j = partner.index();
        if (j != i && isVertex(j)) {
          neighbours[i][count] = j;
          double product = scaled(i) * scaled(j) + 4 * point.scaledResidual(i, j);
          products[i][count++] = Math.max(-1, Math.min(1, product));
        }
      }
      neighbours[i] = Arrays.copyOf(neighbours[i], count);
    }
  }

  int size() {
    return neighbours.length;
  }

  /**
   * Offers the inequality of a closed walk.
   *
   * @param signs the sign of the edge from each vertex to the next; their product must be -1
   */
  void offer(int[] walk, int[] signs, CutSink cuts) {
    Sum sum = new Sum();
    boolean global = true;
    double magnitude = 0;
    for (int k = 0; k < walk.length; k++) {
      int i = walk[k];
      int j = walk[(k + 1) % walk.length];
      sum.add(signs[k], form(i), form(j));
      boolean exact = point.variable(i).isBinary() && point.variable(j).isBinary();
      magnitude += exact ? 0 : reach(i) * reach(j);
      Interval range = node.globalBounds(point.variable(i));
      global &= range.lower() == point.lower(i) && range.upper() == point.upper(i);
    }
    Constraint cut = sum.build().atMost(walk.length - 2 + ROUNDING * magnitude);
    cuts.noteRecipe(cut, () -> recipe(walk, signs));
    if (global) {
      cuts.addGlobal(cut, () -> triangles(walk, signs));
    } else {
      cuts.addLocal(cut, () -> triangles(walk, signs));
    }
  }

  /** Offers the walk of each recipe whose variables are all vertices, and whose signs are odd. */
  Consumer<Recipe> replayer(CutSink cuts) {
    Map<Long, Variable> variables = Recipe.variables(node.model());
    return recipe -> {
      int[] walk = new int[recipe.columns().size()];
      int[] signs = new int[walk.length];
      int length = 0;
      int product = 1;
      for (Map.Entry<Long, Double> entry : recipe.columns().entrySet()) {
        Variable x = variables.get(entry.getKey());
        if (x == null || !isVertex(x.index())) {
          return;
        }
        walk[length] = x.index();
        signs[length] = entry.getValue() > 0 ? 1 : -1;
        product *= signs[length++];
      }
      if (length > 2 && product < 0) {
        offer(walk, signs, cuts);
      }
    };
  }

  private Recipe recipe(int[] walk, int[] signs) {
    Map<Long, Double> edges = new LinkedHashMap<>();
    for (int k = 0; k < walk.length; k++) {
      edges.put(Recipe.key(point.variable(walk[k])), (double) signs[k]);
    }
    return new Recipe(Map.of(), edges);
  }

  /**
   * Writes a walk's inequality as a fan of triangles from its first vertex, whose chords cancel.
   */
  private Derivation triangles(int[] walk, int[] signs) {
    List<Derivation> fan = new ArrayList<>();
    int sign = signs[0];
    for (int k = 1; k + 1 < walk.length; k++) {
      fan.add(
          Derivation.triangle(
              form(walk[0]), form(walk[k]).times(-sign), form(walk[k + 1]).times(sign * signs[k])));
      sign *= signs[k];
    }
    return Derivation.sum(fan);
  }

  private boolean isVertex(int i) {
    return Double.isFinite(point.upper(i) - point.lower(i)) && !point.isFixed(i);
  }

  private double scaled(int i) {
    return (2 * point.value(i) - point.lower(i) - point.upper(i)) / point.scale(i);
  }

  private LinearForm form(int i) {
    double middle = (point.lower(i) + point.upper(i)) / 2;
    return point.variable(i).minus(middle).times(2 / point.scale(i));
  }

  /** Bounds the sum of the magnitudes of the terms of u. */
  private double reach(int i) {
    return 4 * Math.max(Math.abs(point.lower(i)), Math.abs(point.upper(i))) / point.scale(i);
  }
}
