package io.quadcut.internal.expression;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/** The piecewise-linear function of a node, whether that gives points or slopes. */
public final class Polyline {
  /** A point of each piece, which for all but the first is its left end. */
  private final double[] knots;

  private final Ball[] heights;
  private final Ball[] slopes;

  public Polyline(Node node) {
    Watch.step(node.numberCount());
    double[] numbers = node.numbers();
    int pieces = node.kind() == Kind.POINTS ? numbers.length / 2 - 1 : numbers.length / 2 + 1;
    knots = new double[pieces];
    heights = new Ball[pieces];
    slopes = new Ball[pieces];
    if (node.kind() == Kind.POINTS) {
      for (int k = 0; k < pieces; k++) {
        knots[k] = numbers[2 * k];
        heights[k] = Ball.of(numbers[2 * k + 1]);
        slopes[k] =
            Ball.of(numbers[2 * k + 3])
                .minus(heights[k])
                .over(Ball.of(numbers[2 * k + 2]).plus(-knots[k]));
      }
      return;
    }
    Arrays.setAll(knots, k -> numbers[Math.max(1, 2 * k - 1)]);
    Arrays.setAll(slopes, k -> Ball.of(numbers[2 * k]));
    int origin = piece(Ball.of(0));
    heights[origin] = slopes[origin].times(knots[origin]);
    for (int k = origin + 1; k < pieces; k++) {
      heights[k] = on(k - 1, Ball.of(knots[k]));
    }
    for (int k = origin - 1; k >= 0; k--) {
      heights[k] = heights[k + 1].plus(slopes[k].times(Ball.of(knots[k]).plus(-knots[k + 1])));
    }
  }

  /** Returns the value. The error of x counts with the steepest slope, as it may pass a knot. */
  public Ball at(Ball x) {
    double steepest = 0;
    for (int k = 0; x.error() > 0 && k < slopes.length; k++) {
      steepest = Math.max(steepest, Math.abs(slopes[k].value()));
    }
    return on(piece(x), x).widened(steepest * x.error());
  }

  /** Returns the slope at a point, and at a knot that to its right. */
  public double slope(double x) {
    return slopes[piece(Ball.of(x))].value();
  }

  Range image(Range x) {
    Range image = RangeArithmetic.hull(end(x.lower(), 0), end(x.upper(), knots.length - 1));
    for (int k = 1; k < knots.length; k++) {
      image =
          x.clamp(knots[k]) == knots[k] ? RangeArithmetic.hull(image, heights[k].range()) : image;
    }
    return image;
  }

  private Range end(double x, int outerPiece) {
    if (Double.isFinite(x)) {
      return at(Ball.of(x)).range();
    }
    Range run = new Range(Math.min(0, x), Math.max(0, x));
    return RangeArithmetic.plus(
        heights[outerPiece].range(), RangeArithmetic.times(slopes[outerPiece].range(), run));
  }

  private Ball on(int piece, Ball x) {
    return heights[piece].plus(slopes[piece].times(x.plus(-knots[piece])));
  }

  private int piece(Ball x) {
    int k = 0;
    while (k + 1 < knots.length && x.value() - knots[k + 1] + x.remainder() >= 0) {
      k++;
    }
    return k;
  }
}
