package io.quadcut.internal.sdp;

/**
 * Projects a slowly changing matrix M onto a face of the semidefinite cone.
 *
 * <p>The result has low rank, so only the eigenvectors of the positive eigenvalues and a few more
 * are tracked from call to call. One step rotates them into Ritz vectors (v, t) of the new M, and
 * corrects each by Newton's step (t - M)^-1 (M v - t v). In the inverse, M is replaced by the
 * untracked part of its last full decomposition, which is renewed when the vectors have drifted.
 * The result is always semidefinite; its error costs iterations and never validity.
 */
class ConeProjection {
  /** Tracked vectors beyond the rank, in which a new positive eigenvalue can appear. */
  private static final int GUARDS = 4;

  /** Above this share of tracked vectors, a full decomposition is as cheap as a step. */
  private static final double TRACKED_SHARE = 0.75;

  /** Steps after which the untracked eigenvalues are too old to trust. */
  private static final int AGE_LIMIT = 40;

  /** The sum of the steps' largest corrections, in radians, that calls for a renewal. */
  private static final double DRIFT_LIMIT = 1.5;

  private final int order;
  private final Face face;
  private final Spectrum spectrum;
  private final double[][] matrix;
  private final double[][] small;
  private final double[][] vectors;
  private final double[][] images;
  private final double[][] rotation;
  private final double[][] spare;
  private final double[][] rest;
  private final double[][] restByColumn;
  private final double[] restValues;
  private final double[] values;
  private final double[] weights;
  private final double[] scratch;
  private int tracked;
  private int rank;
  private int age = AGE_LIMIT;
  private double drift;
  private long work;

  ConeProjection(int order, Face face) {
    this.order = order;
    this.face = face;
    int dimension = face.dimension();
    spectrum = new Spectrum(order);
    matrix = new double[order][order];
    small = new double[dimension][dimension];
    vectors = new double[dimension][order];
    images = new double[dimension][order];
    rotation = new double[dimension][dimension];
    spare = new double[dimension][order];
    rest = new double[dimension][];
    restByColumn = new double[order][dimension];
    restValues = new double[dimension];
    values = new double[dimension];
    weights = new double[order];
    scratch = new double[order];
  }

  /** Sets the leading entries of out to the projection of a {@link Packed} matrix. */
  void project(double[] packed, double[] out) {
    Packed.unpack(packed, order, matrix);
    boolean crowded = rank == tracked || tracked > TRACKED_SHARE * face.dimension();
    if (crowded || age >= AGE_LIMIT || drift > DRIFT_LIMIT) {
      decompose();
    } else {
      track();
    }
    for (int i = 0; i < order; i++) {
      assembleRow(i, out);
    }
    work += (long) order * order * (8 + rank) / Dense.MULTIPLICATIONS_PER_WORK;
  }

  /** Learns that the matrix's negative eigenvalues have been multiplied by a factor. */
  void scaleNegative(double factor) {
    Dense.scale(factor, restValues, restValues.length);
  }

  /** Returns rows f whose products f f' sum to the last projection. */
  float[][] factor() {
    float[][] factor = new float[rank][order];
    for (int k = 0; k < rank; k++) {
      double length = Math.sqrt(Math.max(0, values[k]));
      for (int i = 0; i < order; i++) {
        factor[k][i] = (float) (length * vectors[k][i]);
      }
    }
    return factor;
  }

  long work() {
    return work;
  }

  private void decompose() {
    int dimension = face.dimension();
    work += face.reduce(matrix, small) + Spectrum.work(dimension, order);
    face.copyBasis(vectors, dimension);
    spectrum.decompose(small, dimension, vectors, order);
    System.arraycopy(spectrum.values, 0, values, 0, dimension);
    countRank(dimension);
    tracked = Math.min(dimension, rank + GUARDS);
    for (int k = tracked; k < dimension; k++) {
      rest[k - tracked] = vectors[k];
      restValues[k - tracked] = values[k];
      Dense.setColumn(restByColumn, k - tracked, order, vectors[k]);
    }
    age = 0;
    drift = 0;
  }

  private void track() {
    for (int k = 0; k < tracked; k++) {
      Dense.combine(vectors[k], matrix, order, images[k], order);
      Dense.dots(images[k], vectors, k + 1, small[k], order);
      Dense.setColumn(small, k, k, small[k]);
    }
    Dense.identity(rotation, tracked);
    spectrum.decompose(small, tracked, rotation, tracked);
    for (int k = 0; k < tracked; k++) {
      Dense.combine(rotation[k], vectors, tracked, spare[k], order);
    }
    double largest = 0;
    for (int k = 0; k < tracked; k++) {
      double angle = correct(k);
      largest = values[k] > 0 ? Math.max(largest, angle) : largest;
      adopt(k);
    }
    countRank(tracked);
    age++;
    drift += largest;
    long products = 3L * order * tracked * (order + 2 * tracked);
    work += products / Dense.MULTIPLICATIONS_PER_WORK + Spectrum.work(tracked, tracked);
  }

  /** Takes Newton's step for Ritz vector k, and returns its length. */
  private double correct(int k) {
    int count = face.dimension() - tracked;
    double value = spectrum.values[k];
    Dense.combine(rotation[k], images, tracked, scratch, order);
    Dense.add(-value, spare[k], scratch, order);
    Dense.combine(scratch, restByColumn, order, weights, count);
    values[k] = value + divideByGaps(value, count);
    Dense.accumulate(weights, rest, count, spare[k], order);
    return Dense.norm(weights, count);
  }

  /**
   * Turns the residual's coordinates into those of the step, and returns the eigenvalue's change.
   * No gap counts as less than the residual, which keeps the step within one radian.
   */
  private double divideByGaps(double value, int count) {
    double least = Dense.norm(weights, count) + Double.MIN_NORMAL;
    double change = 0;
    for (int j = 0; j < count; j++) {
      double gap = value - restValues[j];
      double step = weights[j] / (gap > least ? gap : least);
      change += step * weights[j];
      weights[j] = step;
    }
    return change / (1 + Dense.dot(weights, weights, count));
  }

  /** Makes corrected vector k orthonormal to those before it, and tracks it. */
  private void adopt(int k) {
    double[] vector = spare[k];
    spare[k] = vectors[k];
    Dense.dots(vector, vectors, k, weights, order);
    Dense.scale(-1, weights, k);
    Dense.accumulate(weights, vectors, k, vector, order);
    Dense.scale(1 / Dense.norm(vector, order), vector, order);
    vectors[k] = vector;
  }

  private void countRank(int count) {
    rank = count;
    while (rank > 0 && values[rank - 1] <= 0) {
      rank--;
    }
  }

  private void assembleRow(int i, double[] out) {
    for (int k = 0; k < rank; k++) {
      weights[k] = values[k] > 0 ? values[k] * vectors[k][i] : 0;
    }
    Dense.combine(weights, vectors, rank, scratch, i + 1);
    Packed.setRow(out, i, scratch);
  }
}
