package io.quadcut.internal.nlp;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Starts for local solves of one model, within the ranges that its rows leave the variables. */
final class StartingPoints {
  private static final int ROUNDS = 3;

  /** A range wider than this, relative to its value nearest zero, is sampled near that value. */
  private static final double SAMPLED_WIDTH = 1e4;

  /** The central start is drawn from this share of the ranges, so that no two values are equal. */
  private static final double JITTER = 0.05;

  /** At most this share of a solution's variables is drawn anew. */
  private static final double MOST_REDRAWN = 0.3;

  private static final double FEWEST_FREED = 8;

  private final Model model;
  final SplittableRandom random;
  private Range[] ranges = {};

  StartingPoints(Model model, long seed) {
    this.model = model;
    random = new SplittableRandom(seed);
  }

  /** Returns the model's own starting values, with zero where it has none. */
  double[] given() {
    double[] point = new double[model.variables().size()];
    model.start().forEach((x, value) -> point[x.index()] = value);
    return point;
  }

  /** Returns a point near the middle of the ranges. */
  double[] central() {
    double[] point = new double[ranges().length];
    Arrays.setAll(point, j -> sample(j, 0, 1, 0.5 + JITTER * (random.nextDouble() - 0.5)));
    return point;
  }

  /** Returns a random point, whose values of vast ranges are of one random order of size. */
  double[] random() {
    double reach = Math.pow(10, 3 * random.nextDouble() - 1);
    double[] point = given();
    boolean isPositive = random.nextBoolean();
    for (int j = 0; j < ranges().length; j++) {
      double share = random.nextDouble();
      boolean hasMiddle = ranges[j].lower() < 0 && ranges[j].upper() == Double.POSITIVE_INFINITY;
      point[j] = sample(j, point[j], reach, isPositive && hasMiddle ? (1 + share) / 2 : share);
    }
    return point;
  }

  /** Returns a solution with some variables drawn anew: good minima tend to lie near each other. */
  double[] near(double[] solution) {
    double[] point = solution.clone();
    double share = Math.max(2.0 / point.length, MOST_REDRAWN * random.nextDouble());
    for (int j = 0; j < ranges().length; j++) {
      if (!model.variable(j).isInteger() && random.nextDouble() < share) {
        point[j] = sample(j, point[j], 2, random.nextDouble());
      }
    }
    return point;
  }

  /** Returns the share of some integers to free near a solution: a few of them, up to most. */
  double freedShare(int integers) {
    return Math.pow(Math.min(1, FEWEST_FREED / integers), random.nextDouble());
  }

  /** Returns a first barrier weight. Large ones lead most starts to the same few minima. */
  double barrierWeight() {
    return Math.pow(10, -1 - 2.5 * random.nextDouble());
  }

  private double sample(int j, double near, double reach, double share) {
    double centre = ranges[j].clamp(near);
    double size = Math.max(1, Math.abs(centre));
    double least = ranges[j].lower();
    double most = ranges[j].upper();
    if (!(most - least <= SAMPLED_WIDTH * size)) {
      least = Math.max(least, centre - reach * size);
      most = Math.min(most, centre + reach * size);
    }
    return least + share * (most - least);
  }

  private Range[] ranges() {
    if (ranges.length == 0) {
      Range[] bounds = new Range[model.variables().size()];
      for (Variable x : model.variables()) {
        bounds[x.index()] = new Range(x.lower(), x.upper());
      }
      AsWritten written = AsWritten.of(model);
      Enclosures enclosures = new Enclosures(written.graph(), bounds);
      enclosures.require(written.objective(), Range.ALL);
      for (Root row : written.constraints()) {
        enclosures.require(row.node(), new Range(row.lower(), row.upper()));
      }
      for (int round = 0; round < ROUNDS; round++) {
        enclosures.forward().backward();
      }
      ranges = bounds;
    }
    return ranges;
  }
}
