package io.quadcut.internal.expression;

import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Measures by how much a point misses rows, relative to their {@link Tolerances#unit}s. The error
 * of a row's value counts against it. A miss is none if moving the row's continuous variables to
 * their neighbouring doubles changes the row by as much, since no point could do better.
 */
public final class Misses {
  /** No tolerance tells a smaller miss, or a smaller error, from none. */
  private static final double NEGLIGIBLE = 1e-11;

  private final Evaluation at;
  private final Graph graph;
  private final IntPredicate isInteger;
  private @Nullable Derivatives derivatives;
  private @Nullable Evaluation moved;

  /**
   * The terms of a sum that no continuous variable moves.
   *
   * @param constant those without any variable
   * @param all those and the ones in integers
   * @param isWhole whether their data is whole, and so not rounded
   */
  private record Fixed(double constant, Ball all, boolean isWhole) {
    static final Fixed NOTHING = new Fixed(0, Ball.of(0), true);

    boolean isNothing() {
      return isWhole
          && constant == 0
          && all.value() == 0
          && all.remainder() == 0
          && all.error() == 0;
    }

    Fixed plus(Ball factor, Fixed other) {
      if (other.isNothing()) {
        return this;
      }
      return new Fixed(
          constant + factor.value() * other.constant,
          all.plus(other.all.times(factor)),
          isWhole && other.isWhole && Exact.isWhole(factor.value()));
    }
  }

  public Misses(Evaluation at, IntPredicate isInteger) {
    this.at = at;
    this.isInteger = isInteger;
    graph = at.graph();
  }

  /** Returns the miss of lower &le; node &le; upper, which is infinite without a value. */
  public double of(int node, double lower, double upper) {
    Ball value = at.value(node);
    if (excess(value, lower, upper) != 0) {
      value = at.value(node, NEGLIGIBLE);
    }
    double excess = excess(value, lower, upper);
    if (excess == 0 || Double.isInfinite(excess)) {
      return Math.abs(excess);
    }
    double miss = Math.abs(excess) / unit(node, excess > 0 ? upper : lower);
    return miss > NEGLIGIBLE && isUnavoidable(node, excess) ? 0 : miss;
  }

  /** Returns by how much a value may pass the upper side, or if negative the lower one. */
  public static double excess(Ball value, double lower, double upper) {
    if (!value.exists() || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double above = value.value() - upper + value.remainder() + value.error();
    double below = lower - value.value() - value.remainder() + value.error();
    return above >= below ? Math.max(0, above) : -Math.max(0, below);
  }

  private boolean isUnavoidable(int node, double excess) {
    derivatives = derivatives == null ? new Derivatives(at) : derivatives;
    Map<Integer, Double> slopes = derivatives.gradient(node);
    slopes.entrySet().removeIf(slope -> isInteger.test(slope.getKey()) || slope.getValue() == 0);
    double[] point = at.point();
    double expected = 0;
    for (Map.Entry<Integer, Double> slope : slopes.entrySet()) {
      expected += Math.abs(slope.getValue()) * Math.ulp(point[slope.getKey()]);
    }
    if (!(Math.abs(excess) <= expected)) {
      return false;
    }
    // Cancellation or a pole can make slopes say anything, so the move is really made.
    Evaluation other = moved == null ? Evaluation.onDemand(graph, point.clone()) : moved;
    moved = other;
    slopes.forEach(
        (j, slope) ->
            other.point()[j] =
                slope * excess > 0 ? Math.nextDown(point[j]) : Math.nextUp(point[j]));
    other.update(graph.below(node));
    slopes.keySet().forEach(j -> other.point()[j] = point[j]);
    Ball gain = at.value(node, 0).minus(other.value(node)).times(Math.signum(excess));
    return Math.abs(excess) <= gain.range().lower();
  }

  private double unit(int node, double side) {
    Fixed fixed = fixed(node);
    double rest = fixed.all.exists() ? fixed.all.plus(-side).value() : 0;
    return Tolerances.unit(
        side - fixed.constant,
        Math.min(Math.abs(side), Math.abs(rest)),
        fixed.isWhole && Exact.isWhole(side));
  }

  private Fixed fixed(int root) {
    int[] nodes = graph.below(root);
    Fixed[] parts = new Fixed[nodes.length];
    boolean[] moves = new boolean[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      int i = nodes[n];
      Watch.step(1);
      Node node = graph.node(i);
      Fixed part = Fixed.NOTHING;
      for (int k = 0; k < node.arity(); k++) {
        int argument = graph.argument(i, k);
        int place = Arrays.binarySearch(nodes, 0, n, argument);
        moves[n] |= moves[place];
        if (node.isAdditive() && (node.kind() == Kind.SUM || !graph.node(argument).isConstant())) {
          part = part.plus(factor(i, k), parts[place]);
        }
      }
      if (node.kind() == Kind.TERMS) {
        part = fixed(node.terms());
        moves[n] = hasContinuous(node.terms());
      } else if (!moves[n] && (node.isConstant() || !node.isAdditive())) {
        double value = at.value(i).value();
        part = new Fixed(node.isConstant() ? value : 0, at.value(i), Exact.isWhole(value));
      }
      parts[n] = part;
    }
    return parts[nodes.length - 1];
  }

  /** Returns what an additive node multiplies an argument by. */
  private Ball factor(int i, int k) {
    return switch (graph.node(i).kind()) {
      case SUM -> Ball.of(graph.node(i).number(k));
      case PRODUCT -> at.argument(i, 0);
      default -> Ball.of(1).over(at.argument(i, 1));
    };
  }

  private Fixed fixed(Quadratic terms) {
    AccurateSum sum = new AccurateSum().add(terms.constant());
    boolean isWhole = Exact.isWhole(terms.constant());
    for (int k = 0; k < terms.size(); k++) {
      if (!isContinuous(terms, k)) {
        double right = terms.right(k) == Quadratic.NONE ? 1 : at.point()[terms.right(k)];
        sum.add(terms.coefficient(k), Math.rint(at.point()[terms.left(k)]), Math.rint(right));
        isWhole &= Exact.isWhole(terms.coefficient(k));
      }
    }
    return new Fixed(terms.constant(), Ball.of(sum, 0), isWhole);
  }

  private boolean hasContinuous(Quadratic terms) {
    boolean found = false;
    for (int k = 0; k < terms.size() && !found; k++) {
      found = isContinuous(terms, k);
    }
    return found;
  }

  private boolean isContinuous(Quadratic terms, int k) {
    return !isInteger.test(terms.left(k))
        || (terms.right(k) != Quadratic.NONE && !isInteger.test(terms.right(k)));
  }
}
