package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix [2 F'F, A'; A, 0] of a model, scaled so that its entries are at most 1. Its elements
 * are the model's columns and then its rows. A line is made when it is first needed.
 */
final class KktMatrix {
  /** The lines that are kept have at most this many entries, and then all are forgotten. */
  private static final long MOST_KEPT = 8_000_000;

  /** An element's own value is the scale times that which it has here. */
  final double[] scales;

  final int columns;
  private final QpModel model;
  private final double[][] factor;
  private final double[] @Nullable [] lines;
  private long kept;
  private long work;

  KktMatrix(QpModel model) {
    this.model = model;
    columns = model.size();
    factor = model.form.factor();
    scales = new double[columns + model.rows.size()];
    lines = new double[scales.length][];
    for (int j = 0; j < columns; j++) {
      double curvature = 2 * (model.norms[j] * model.norms[j] + Math.abs(model.diagonal[j]));
      scales[j] = curvature > 0 ? 1 / Math.sqrt(curvature) : 0;
    }
    scaleRows();
  }

  int size() {
    return scales.length;
  }

  long work() {
    return work;
  }

  /** Returns an element's row, which is its column too. The caller must not change it. */
  double[] line(int element) {
    double[] line = lines[element];
    if (line == null) {
      kept += size();
      if (kept > MOST_KEPT) {
        Arrays.fill(lines, null);
        kept = 0;
      }
      double[] unit = new double[size()];
      unit[element] = 1;
      line = times(unit);
      lines[element] = line;
    }
    return line;
  }

  /** Returns the product with a vector, most of whose entries are zero. */
  double[] times(double[] vector) {
    double[] own = new double[size()];
    for (int e = 0; e < own.length; e++) {
      own[e] = scales[e] * vector[e];
    }
    double[] product = new double[size()];
    addTwiceTransposed(product, image(own));
    for (int i = 0; i < model.rows.size(); i++) {
      QpRow row = model.rows.get(i);
      product[columns + i] = row.activity(own);
      for (int k = 0; own[columns + i] != 0 && k < row.columns().length; k++) {
        product[row.columns()[k]] += own[columns + i] * row.values()[k];
      }
      work += 2L * row.columns().length;
    }
    for (int e = 0; e < own.length; e++) {
      product[e] *= scales[e];
    }
    return product;
  }

  /** Returns Fx, in the model's own units. */
  double[] image(double[] x) {
    double[] image = new double[factor.length];
    for (int j = 0; j < model.form.coupled(); j++) {
      for (int t = 0; x[j] != 0 && t < image.length; t++) {
        image[t] += factor[t][j] * x[j];
      }
    }
    return image;
  }

  /** Adds 2 F'w to a vector in the model's own units. */
  void addTwiceTransposed(double[] sum, double[] w) {
    int length = model.form.coupled();
    for (int t = 0; t < w.length; t++) {
      if (w[t] != 0) {
        Dense.add(2 * w[t], factor[t], sum, length);
      }
    }
    work += (long) w.length * length + 4L * size();
    Watch.step(1 + (long) w.length * length / 50);
  }

  /** Scales the rows by the curved columns, and then the other columns by the rows. */
  private void scaleRows() {
    double typical = Arrays.stream(scales).filter(s -> s > 0).min().orElse(1);
    double[] largest = new double[columns];
    for (int i = 0; i < model.rows.size(); i++) {
      QpRow row = model.rows.get(i);
      double curved = 0;
      double any = Double.MIN_NORMAL;
      for (int k = 0; k < row.columns().length; k++) {
        curved = Math.max(curved, Math.abs(row.values()[k]) * scales[row.columns()[k]]);
        any = Math.max(any, Math.abs(row.values()[k]) * typical);
      }
      scales[columns + i] = 1 / (curved > 0 ? curved : any);
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        largest[j] = Math.max(largest[j], Math.abs(row.values()[k]) * scales[columns + i]);
      }
    }
    for (int j = 0; j < columns; j++) {
      scales[j] = scales[j] > 0 ? scales[j] : largest[j] > 0 ? 1 / largest[j] : typical;
    }
  }
}
