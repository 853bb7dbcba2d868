package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Floats;
import io.quadcut.internal.linalg.KernelChoice;
import io.quadcut.stop.Watch;

/**
 * Projects a slowly changing matrix M onto a face of the semidefinite cone, in single precision.
 *
 * <p>The result has low rank, so only the eigenvectors V of the positive eigenvalues and a few more
 * are tracked from call to call. One step makes V M V' nearly diagonal, and corrects each pair (v,
 * t) by Newton's step (t - M)^-1 (M v - t v). In the inverse, M is replaced by the untracked part
 * of its last full decomposition, which is renewed when the vectors have drifted. The result is
 * always semidefinite; its error costs iterations and never validity.
 */
class ConeProjection implements Projection {
  /** Tracked vectors beyond the rank, in which a new positive eigenvalue can appear. */
  private static final int GUARDS = 4;

  /** Above this share of tracked vectors, a full decomposition is as cheap as a step. */
  private static final double TRACKED_SHARE = 0.9;

  /** Steps after which the untracked eigenvalues are too old to trust. */
  private static final int AGE_LIMIT = 40;

  /** The sum of the steps' largest corrections, in radians, that calls for a renewal. */
  private static final double DRIFT_LIMIT = 1.5;

  private final int order;
  private final Face face;
  private final TridiagonalQl spectrum;
  private final RitzBasis basis;
  private final double[][] exact;
  private final double[][] reduced;
  private final double[][] eigenvectors;
  private final float[][] matrix;
  private final float[][] rest;
  private final float[][] restByColumn;
  private final float[] restValues;

  /** The residuals' coordinates among the untracked vectors, and then those of the steps. */
  private final float[][] steps;

  private final float[][] factor;
  private final float[][] factorByColumn;
  private final float[] first;

  private int rank;
  private int age = AGE_LIMIT;
  private double drift;
  private long work;

  ConeProjection(int order, Face face) {
    this.order = order;
    this.face = face;
    int dimension = face.dimension();
    spectrum = new TridiagonalQl(order);
    basis = new RitzBasis(dimension, order);
    exact = new double[order][order];
    reduced = dimension == order ? exact : new double[dimension][dimension];
    eigenvectors = new double[dimension][order];
    matrix = new float[order][order];
    rest = new float[dimension][order];
    restByColumn = new float[order][dimension];
    restValues = new float[dimension];
    steps = new float[dimension][dimension];
    factor = new float[dimension][order];
    factorByColumn = new float[order][dimension];
    first = new float[order];
  }

  @Override
  public void project(double[] packed, double[] out) {
    Watch.step(packed.length);
    long before = work;
    boolean crowded = rank == basis.count() || basis.count() > TRACKED_SHARE * face.dimension();
    if (crowded || age >= AGE_LIMIT || drift > DRIFT_LIMIT) {
      decompose(packed);
    } else {
      track(packed);
    }
    rank = basis.factorPositivePart(factor);
    assemble(out);
    work += (long) order * order * (30 + rank) / Floats.MULTIPLICATIONS_PER_WORK;
    KernelChoice.note(work - before);
  }

  @Override
  public void scaleNegative(double multiple) {
    Floats.scale((float) multiple, restValues, restValues.length);
  }

  @Override
  public float[][] factor() {
    float[][] copy = new float[rank][];
    for (int k = 0; k < rank; k++) {
      copy[k] = factor[k].clone();
    }
    return copy;
  }

  @Override
  public long work() {
    return work;
  }

  private void decompose(double[] packed) {
    int dimension = face.dimension();
    Packed.unpack(packed, order, exact);
    work += face.reduce(exact, reduced) + TridiagonalQl.work(dimension, order);
    face.copyBasis(eigenvectors, dimension);
    spectrum.decompose(reduced, dimension, eigenvectors, order);
    int positive = 0;
    while (positive < dimension && spectrum.values[positive] > 0) {
      positive++;
    }
    int tracked = Math.min(dimension, positive + GUARDS);
    basis.reset(eigenvectors, spectrum.values, tracked);
    for (int k = tracked; k < dimension; k++) {
      Floats.round(eigenvectors[k], rest[k - tracked], order);
      restValues[k - tracked] = (float) spectrum.values[k];
    }
    Floats.transpose(rest, restByColumn, dimension - tracked, order);
    age = 0;
    drift = 0;
  }

  private void track(double[] packed) {
    int tracked = basis.count();
    int others = face.dimension() - tracked;
    Packed.unpack(packed, order, matrix);
    basis.measure(matrix);
    Floats.multiply(basis.residuals, restByColumn, steps, tracked, order, others);
    float largest = 0;
    for (int k = 0; k < tracked; k++) {
      float angle = divideByGaps(k, others);
      largest = basis.value(k) > 0 ? Math.max(largest, angle) : largest;
    }
    Floats.accumulate(steps, rest, basis.vectors, tracked, others, order);
    basis.orthonormalize();
    age++;
    drift += largest;
    work +=
        (long) order
            * tracked
            * (3L * order + 2L * tracked + 100)
            / Floats.MULTIPLICATIONS_PER_WORK;
  }

  /**
   * Turns a residual's coordinates into those of the step, corrects its eigenvalue, and returns the
   * step's length. No gap counts as less than the residual, which keeps the step within one radian.
   */
  private float divideByGaps(int k, int count) {
    float[] step = steps[k];
    float value = basis.value(k);
    float least = (float) Math.sqrt(Floats.dot(step, step, count)) + Float.MIN_NORMAL;
    System.arraycopy(step, 0, first, 0, count);
    for (int j = 0; j < count; j++) {
      step[j] /= Math.max(value - restValues[j], least);
    }
    float squares = Floats.dot(step, step, count);
    basis.raiseValue(k, Floats.dot(step, first, count) / (1 + squares));
    return (float) Math.sqrt(squares);
  }

  private void assemble(double[] out) {
    Floats.transpose(factor, factorByColumn, rank, order);
    Floats.multiplyLower(factorByColumn, factor, matrix, order, rank);
    for (int i = 0; i < order; i++) {
      Packed.setRow(out, i, matrix[i]);
    }
  }
}
