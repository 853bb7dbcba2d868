package io.quadcut.internal.postsolve;

import io.quadcut.internal.expression.Derivatives;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Misses;
import io.quadcut.internal.expression.Node;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The test of {@link Accuracy} for a model with functions, on its rows as they were written: a
 * slight move of a continuous variable must make up for each miss.
 *
 * <p>Near a pole no move is slight by its length alone. With y + z = x and z &ge; 0, the point x =
 * 1e-30, y = 1e-12 misses the row by next to nothing, and has y / x = 1e18. So a move must also
 * leave the objective, and the rows with such a pole, nearly as they are.
 */
public final class WrittenAccuracy {
  /** The presolved rows have passed the test, and a row here may be several of those. */
  private static final double LOOSENESS = 10;

  /** An argument below this is near the pole at zero. */
  private static final double NEAR_POLE = 1e-3;

  /** A slight move changes a function with a pole by no more than this share of it, or of 1. */
  private static final double SLIGHT_CHANGE = 1e-5;

  /** A miss is all but none if moves by this share of each value, and by this much, explain it. */
  private static final double EXACT_SHARE = 1e-10;

  private static final double EXACT_MOVE = 1e-14;

  private final Model user;
  private final double[] point;
  private final Evaluation at;
  private final Derivatives derivatives;

  /** The nodes with a function of continuous variables, and those with one near its pole. */
  private final BitSet curved = new BitSet();

  private final BitSet steep = new BitSet();

  /** How far each variable of such a pole may move. */
  private final Map<Integer, Double> leashes = new HashMap<>();

  private WrittenAccuracy(Model user, double[] point) {
    this.user = user;
    this.point = point;
    Graph graph = AsWritten.of(user).graph();
    at = AsWritten.of(user).at(point);
    derivatives = new Derivatives(at);
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      for (int k = 0; k < node.arity(); k++) {
        curved.set(i, curved.get(i) || curved.get(graph.argument(i, k)) || !node.isAdditive());
        steep.set(i, steep.get(i) || steep.get(graph.argument(i, k)));
      }
      if (node.hasPole()
          && Math.abs(at.value(graph.argument(i, node.arity() - 1)).value()) < NEAR_POLE) {
        steep.set(i);
      }
    }
  }

  /**
   * Returns whether a point passes that the presolved rows have not judged. Only those know the
   * model's scales, so it must meet every row all but exactly, as a projection onto the rows does.
   */
  public static boolean holdsEveryRow(Solution solution, double tolerance) {
    Model user = solution.model();
    double[] point = solution.toArray();
    AsWritten written = AsWritten.of(user);
    WrittenAccuracy test = new WrittenAccuracy(user, point);
    boolean holds = written.constraints().stream().allMatch(test::isAllButExact);
    for (int r = 0; holds && r < user.indicators().size(); r++) {
      Indicator indicator = user.indicators().get(r);
      holds =
          (point[indicator.binary().index()] > 0.5) != indicator.value()
              || test.isAllButExact(written.indicators().get(r));
    }
    return holds && holds(user, point, tolerance);
  }

  private boolean isAllButExact(Root row) {
    double miss = Math.abs(Misses.excess(at.value(row.node()), row.lower(), row.upper()));
    if (miss == 0) {
      return true;
    }
    double explained = 0;
    for (Map.Entry<Integer, Double> slope : derivatives.gradient(row.node()).entrySet()) {
      double size = Math.abs(point[slope.getKey()]);
      double move =
          user.variable(slope.getKey()).isInteger()
              ? Tolerances.LAST_PLACE * size
              : Math.min(EXACT_SHARE * size, Accuracy.slightMove(size)) + EXACT_MOVE;
      explained += Double.isFinite(slope.getValue()) ? Math.abs(slope.getValue()) * move : 0;
    }
    return miss <= explained + at.value(row.node()).error();
  }

  /** Returns whether a point of the user's, which is within the tolerance, passes. */
  static boolean holds(Model user, double[] point, double tolerance) {
    AsWritten written = AsWritten.of(user);
    WrittenAccuracy test = new WrittenAccuracy(user, point);
    test.leash(new Root(written.objective(), 0, 0));
    written.constraints().forEach(test::leash);
    double looseness = LOOSENESS * Math.max(1, tolerance / Tolerances.FEASIBILITY);
    return !test.leansOnJump(written)
        && written.constraints().stream().allMatch(row -> test.holds(row, looseness));
  }

  /**
   * The user's own arithmetic would put such a point on the other side, and it could have moved.
   */
  private boolean leansOnJump(AsWritten written) {
    Graph graph = written.graph();
    return IntStream.range(0, graph.size())
        .filter(at::leansOnJump)
        .flatMap(
            jump ->
                derivatives.gradient(graph.argument(jump, 0)).keySet().stream().mapToInt(j -> j))
        .anyMatch(
            j ->
                !user.variable(j).isInteger()
                    && user.variable(j).lower() < user.variable(j).upper());
  }

  private void leash(Root row) {
    if (!steep.get(row.node())) {
      return;
    }
    double value = at.value(row.node()).value();
    double room = Math.min(value - row.lower(), row.upper() - value);
    double change = Math.max(room, SLIGHT_CHANGE * Math.max(1, Math.abs(value)));
    derivatives
        .gradient(row.node())
        .forEach(
            (j, slope) ->
                leashes.merge(j, Double.isNaN(slope) ? 0 : change / Math.abs(slope), Math::min));
  }

  private boolean holds(Root row, double looseness) {
    double excess = Misses.excess(at.value(row.node()), row.lower(), row.upper());
    if (excess == 0 || (!curved.get(row.node()) && leashes.isEmpty())) {
      return true;
    }
    excess =
        Misses.excess(at.value(row.node(), Math.abs(excess) / LOOSENESS), row.lower(), row.upper());
    Map<Integer, Double> slopes = derivatives.gradient(row.node());
    slopes.keySet().removeIf(j -> user.variable(j).isInteger());
    boolean isLeashed =
        slopes.keySet().stream().anyMatch(j -> leash(j) < Accuracy.slightMove(point[j]));
    if (slopes.isEmpty() || !(isLeashed || curved.get(row.node()))) {
      return true;
    }
    double explained = isLeashed ? 0 : Accuracy.LP_NOISE;
    for (Map.Entry<Integer, Double> slope : slopes.entrySet()) {
      Variable x = user.variable(slope.getKey());
      double value = point[x.index()];
      double move = Math.min(leash(x.index()), Accuracy.slightMove(value));
      if (isLeashed) {
        move =
            Math.min(move, slope.getValue() * excess > 0 ? value - x.lower() : x.upper() - value);
      }
      move = Math.max(move, Math.ulp(value));
      explained = Math.max(explained, Math.abs(slope.getValue()) * move);
    }
    double miss = Math.abs(excess) / looseness;
    return !(miss > explained) || (!isLeashed && !(miss > Accuracy.SQUARED_MOVE * curvature(row)));
  }

  private double leash(int variable) {
    return leashes.getOrDefault(variable, Double.POSITIVE_INFINITY);
  }

  private double curvature(Root row) {
    double largest = 0;
    for (Map.Entry<Derivatives.Entry, Double> bend : derivatives.hessian(row.node()).entrySet()) {
      if (!user.variable(bend.getKey().row()).isInteger()
          && !user.variable(bend.getKey().column()).isInteger()) {
        largest = Math.max(largest, Math.abs(bend.getValue()));
      }
    }
    return largest;
  }
}
