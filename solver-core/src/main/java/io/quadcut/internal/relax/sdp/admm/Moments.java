package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The matrix Y read as the moments of a random x: its mean is the relaxation's x, and its
 * covariance X - xx' is the matrix of the inner products of one short vector for each variable.
 */
final class Moments {
  /** A variance below this share of the squared range is noise, and says nothing about others. */
  private static final double NOISE = 1e-4;

  private final Frame frame;
  private final int rank;
  private final double[] means;
  private final double[][] spreads;

  /** Takes rows f whose products f f' sum to Y. */
  Moments(Frame frame, float[][] factor) {
    this.frame = frame;
    rank = factor.length;
    means = new double[frame.order];
    spreads = new double[frame.order][rank];
    for (int k = 0; k < rank; k++) {
      for (int i = 0; i < frame.order; i++) {
        spreads[i][k] = factor[k][i];
      }
    }
    double[] unit = spreads[frame.one];
    Dense.scale(1 / (Dense.norm(unit, rank) + Double.MIN_NORMAL), unit, rank);
    for (int i = 0; i < frame.one; i++) {
      int j = frame.variables[i];
      double z = Dense.dot(spreads[i], unit, rank);
      means[i] = frame.centre[j] + frame.scale[j] * z;
      Dense.add(-z, unit, spreads[i], rank);
      Dense.scale(frame.scale[j], spreads[i], rank);
    }
    Arrays.fill(unit, 0);
  }

  /** Conditions on a child's box: the others follow each variable that must move or narrow. */
  void confine(Frame child) {
    for (int i = 0; i < frame.one; i++) {
      int j = frame.variables[i];
      double width = frame.upper[j] - frame.lower[j];
      double variance = Dense.dot(spreads[i], spreads[i], rank);
      if (child.upper[j] - child.lower[j] < width && variance > NOISE * width * width) {
        double mean = Math.max(child.lower[j], Math.min(child.upper[j], means[i]));
        double allowed = (mean - child.lower[j]) * (child.upper[j] - mean);
        double narrowing = 1 - Math.sqrt(Math.min(1, allowed / variance));
        double[] pivot = spreads[i].clone();
        double shift = mean - means[i];
        for (int k = 0; k < frame.one; k++) {
          double regression = Dense.dot(spreads[k], pivot, rank) / variance;
          means[k] += regression * shift;
          Dense.add(-regression * narrowing, pivot, spreads[k], rank);
        }
      }
    }
  }

  /** Writes the moments as a point of a frame, moved into its box. */
  void write(Frame child, double[] point) {
    double[][] vectors = new double[child.order][];
    double[] row = new double[child.order];
    for (int i = 0; i < child.order; i++) {
      vectors[i] = new double[rank + 1];
      vectors[i][rank] = 1;
      if (i < child.one) {
        int j = child.variables[i];
        double z = (means[frame.slots[j]] - child.centre[j]) / child.scale[j];
        z = Math.max(child.low[i], Math.min(child.high[i], z));
        double allowed = Math.sqrt((z - child.low[i]) * (child.high[i] - z));
        double[] spread = spreads[frame.slots[j]];
        double deviation = Dense.norm(spread, rank) + Double.MIN_NORMAL;
        Dense.add(Math.min(1 / child.scale[j], allowed / deviation), spread, vectors[i], rank);
        vectors[i][rank] = z;
      }
      Dense.dots(vectors[i], vectors, i + 1, row, rank + 1);
      Packed.setRow(point, i, row);
    }
  }

  /** Draws the lifted variables of x from the normal distribution, moved into the box. */
  void sample(SplittableRandom random, double[] x) {
    double[] normal = new double[rank];
    for (int k = 0; k < rank; k++) {
      normal[k] = random.nextGaussian();
    }
    for (int i = 0; i < frame.one; i++) {
      int j = frame.variables[i];
      double value = means[i] + Dense.dot(spreads[i], normal, rank);
      x[j] = Math.max(frame.lower[j], Math.min(frame.upper[j], value));
    }
  }
}
