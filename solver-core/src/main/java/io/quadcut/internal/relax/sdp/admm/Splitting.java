package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;

/**
 * The alternating direction method of multipliers between the polyhedron of the {@link Polyhedron}
 * and the cone. With the penalty p, the cone's point Z and the scaled dual U, one iteration is
 *
 * <pre>
 *   X = projection of Z - U - C / p onto the polyhedron
 *   M = Z + U + RELAXATION (X - Z)
 *   Z = projection of M onto the cone,  U = M - Z
 * </pre>
 *
 * <p>The first projection is a few sweeps from the last multipliers. The variables outside the
 * matrix have their box in place of the cone.
 */
final class Splitting {
  /** Over-relaxation, which must stay below 2. */
  private static final double RELAXATION = 1.7;

  /**
   * One sweep is enough for the rows of a box. Among nearly parallel rows it is not, and the method
   * circles. So the sweeps double while a further one moves X by this share of its residual.
   */
  private static final double INEXACT = 0.3;

  /** They halve again below this part of that share. */
  private static final double AMPLE = 0.25;

  private static final int SWEEP_LIMIT = 16;

  /** The first penalty, over |C| / trace. */
  private static final double FIRST_PENALTY = 1.5;

  /** The penalty that is aimed at, over |dual| / |primal|. */
  private static final double BALANCE = 0.3;

  /** The most that the penalty changes at once. */
  private static final double PENALTY_STEP = 1.5;

  /** A smaller change of the penalty is not worth the disturbance. */
  private static final double LEAST_CHANGE = 0.15;

  /** The most by which the residuals move the penalty from its aim. */
  private static final double SKEW_LIMIT = 9;

  /**
   * The same once the point says that the node can be pruned: a smaller one makes the dual feasible
   * sooner.
   */
  private static final double PRUNING_BALANCE = 0.07;

  private final Frame frame;
  private final Polyhedron rows;
  private final Projection cone;
  private final double[] cost;
  private final double[] x;
  private final double[] z;
  private final double[] m;
  private final double[] previous;
  private int sweeps = 1;
  private double penalty;
  private double primalResidual;
  private double dualResidual;
  private long work;

  Splitting(Frame frame, Polyhedron rows, Projection cone, double[] cost) {
    this.frame = frame;
    this.rows = rows;
    this.cone = cone;
    this.cost = cost;
    x = new double[frame.size];
    z = new double[frame.size];
    m = new double[frame.size];
    previous = new double[frame.size];
    double norm = Packed.DIAGONAL * Dense.norm(cost, frame.size);
    penalty = norm > 0 ? FIRST_PENALTY * norm / frame.traceLimit : 1;
    z[frame.position(frame.one)] = 1 / Packed.DIAGONAL;
    m[frame.position(frame.one)] = 1 / Packed.DIAGONAL;
  }

  /** Continues from a parent, whose multipliers the rows must have. Then U = A'y - C / p. */
  void resume(Iterate parent) {
    penalty = parent.penalty();
    parent.restorePoint(frame, z);
    System.arraycopy(z, 0, m, 0, m.length);
    Dense.add(-1 / penalty, cost, m, m.length);
    rows.combine(1, rows.weights(1), m);
    project();
  }

  /** Prepares iterations, after any change of the rows or the penalty. */
  void prepare() {
    Watch.step(rows.entries() + x.length);
    System.arraycopy(z, 0, x, 0, x.length);
    Dense.add(1, z, -1, m, x, x.length);
    Dense.add(-1 / penalty, cost, x, x.length);
    rows.combine(1, rows.weights(1), x);
    work += rows.entries() + x.length;
  }

  void iterate() {
    sweep(sweeps);
    step();
  }

  /** An iteration that also records the residuals, and adapts the number of sweeps. */
  void iterateAndMeasure() {
    sweep(sweeps);
    System.arraycopy(x, 0, previous, 0, x.length);
    sweep(1);
    primalResidual = distance(x, z);
    double error = distance(x, previous) / (INEXACT * primalResidual);
    step();
    dualResidual = distance(z, previous);
    if (error > 1) {
      sweeps = Math.min(SWEEP_LIMIT, 2 * sweeps);
    } else if (error < AMPLE) {
      sweeps = Math.max(1, sweeps / 2);
    }
  }

  private void sweep(int count) {
    for (int k = 0; k < count; k++) {
      Watch.step(rows.entries() / 4);
      rows.sweep(x);
    }
    work += count * (rows.entries() + 2L * rows.count());
  }

  private void step() {
    int size = x.length;
    System.arraycopy(z, 0, previous, 0, size);
    Dense.add(RELAXATION, x, -RELAXATION, z, m, size);
    project();
    // X moves with Z - U = 2 Z - M.
    Dense.scale(1 - RELAXATION, x, size);
    Dense.add(RELAXATION - 2, previous, 2, z, x, size);
    work += size;
  }

  private static double distance(double[] p, double[] q) {
    double sum = 0;
    for (int k = 0; k < p.length; k++) {
      sum += (p[k] - q[k]) * (p[k] - q[k]);
    }
    return Math.sqrt(sum);
  }

  private void project() {
    cone.project(m, z);
    for (int i = frame.order; i < frame.variables.length; i++) {
      int position = frame.position(i);
      z[position] = Math.max(frame.low[i], Math.min(frame.high[i], m[position]));
    }
  }

  /**
   * Moves the penalty towards one at which |U| and |Z| are in proportion. The residuals correct
   * that aim within limits: balancing them alone can run away, as their ratio may not respond.
   */
  void adaptPenalty(boolean isPrunable) {
    double skew = Math.pow(primalResidual / dualResidual, 2);
    skew = Math.max(1 / SKEW_LIMIT, Math.min(SKEW_LIMIT, skew));
    double wanted =
        (isPrunable ? PRUNING_BALANCE : BALANCE) * skew * distance(m, z) / Dense.norm(z, z.length);
    double factor = Math.max(1 / PENALTY_STEP, Math.min(PENALTY_STEP, wanted));
    if (!(Math.abs(factor - 1) > LEAST_CHANGE)) {
      return;
    }
    penalty *= factor;
    rows.scaleMultipliers(1 / factor);
    Dense.scale(1 / factor, m, m.length);
    Dense.add(1 - 1 / factor, z, m, m.length);
    cone.scaleNegative(1 / factor);
  }

  /** Returns Z, which must not be changed. */
  double[] point() {
    return z;
  }

  double penalty() {
    return penalty;
  }

  /** Returns |X - Z|. */
  double primalResidual() {
    return primalResidual;
  }

  /** Returns the length of the last step of Z. */
  double dualResidual() {
    return dualResidual;
  }

  long work() {
    return work;
  }
}
