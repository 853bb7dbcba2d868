package io.quadcut.internal.nlp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The system (H + D) d + J'y = a, J d - delta y = b of a {@link Formulation}, with D diagonal. The
 * extra variables are eliminated first, so all formulations of a program share one pattern.
 */
final class NewtonSystem {
  /** One factorisation may take some seconds at most. */
  private static final long MOST_WORK = 4_000_000_000L;

  private static final int MOST_REFINEMENTS = 6;

  /** The relative residuals at which a solution is done, and still of use. */
  private static final double ACCURATE = 1e-12;

  private static final double USABLE = 1e-6;

  private final Nlp nlp;
  private final int order;

  /** The entries: the Hessian's, the Jacobian's and the diagonal. */
  private final int[] first;

  private final int[] second;
  private final double[] entries;
  private final FrontalLdl ldl;
  private final double[] weights;
  private final double[] side;
  private final double[] solution;
  private final double[] residual;
  private double[] diagonal = {};
  private long work;

  private NewtonSystem(Nlp nlp, MinimumDegree ordering, int[] first, int[] second) {
    this.nlp = nlp;
    this.first = first;
    this.second = second;
    order = nlp.size + nlp.rowCount;
    entries = new double[first.length];
    ldl = new FrontalLdl(ordering, first, second);
    weights = new double[nlp.rowCount + 1];
    side = new double[order];
    solution = new double[order];
    residual = new double[order];
    work = 4 * ordering.work() + 200L * order;
  }

  /** Returns the system of a program, or null if its factor would be too dense. */
  static @Nullable NewtonSystem of(Nlp nlp) {
    int order = nlp.size + nlp.rowCount;
    int next = nlp.tape.hessianRows.length;
    int count = next + order;
    for (int r = 0; r < nlp.rowCount; r++) {
      count += nlp.functions[r].variables.length;
    }
    int[] first = Arrays.copyOf(nlp.tape.hessianRows, count);
    int[] second = Arrays.copyOf(nlp.tape.hessianColumns, count);
    for (int r = 0; r < nlp.rowCount; r++) {
      for (int j : nlp.functions[r].variables) {
        first[next] = j;
        second[next++] = nlp.size + r;
      }
    }
    for (int j = 0; j < order; j++) {
      first[next] = j;
      second[next++] = j;
    }
    MinimumDegree ordering = new MinimumDegree(order, first, second);
    return ordering.order(MOST_WORK) ? new NewtonSystem(nlp, ordering, first, second) : null;
  }

  /**
   * Sets J and H where the tape has been differentiated.
   *
   * @param multipliers those of the Lagrangian whose Hessian H is, or null for H = 0
   */
  void linearise(Formulation form, double @Nullable [] multipliers) {
    int next = nlp.tape.hessianRows.length;
    if (multipliers == null) {
      Arrays.fill(entries, 0, next, 0);
    } else {
      for (int r = 0; r < weights.length; r++) {
        weights[r] = form.scale[r] * (r < nlp.rowCount ? multipliers[r] : 1);
      }
      nlp.tape.hessian(nlp.functions, weights, entries);
    }
    for (int r = 0; r < nlp.rowCount; r++) {
      for (double slope : nlp.functions[r].gradient) {
        entries[next++] = form.scale[r] * slope;
      }
    }
    work += 2L * entries.length;
  }

  /**
   * Factors with D = given + shift. Returns 0 if H + D is positive definite along the rows, 1 if it
   * has a direction of negative curvature there, and -1 if the system is singular.
   */
  int factor(Formulation form, double[] given, double shift, double delta) {
    diagonal = diagonal.length == form.size ? diagonal : new double[form.size];
    for (int j = 0; j < form.size; j++) {
      diagonal[j] = given[j] + shift;
    }
    int start = entries.length - order;
    System.arraycopy(diagonal, 0, entries, start, nlp.size);
    Arrays.fill(entries, start + nlp.size, entries.length, -delta);
    for (int e = 0; e < form.extraRow.length; e++) {
      entries[start + nlp.size + form.extraRow[e]] -= 1 / diagonal[nlp.size + e];
    }
    return Integer.signum(ldl.factor(entries) - nlp.rowCount);
  }

  /** Replaces (a, b) by (d, y), and returns whether they solve the system well enough. */
  boolean solve(Formulation form, double[] a, double[] b) {
    int n = nlp.size;
    System.arraycopy(a, 0, side, 0, n);
    System.arraycopy(b, 0, side, n, nlp.rowCount);
    for (int e = 0; e < form.extraRow.length; e++) {
      side[n + form.extraRow[e]] -= form.extraSign[e] * a[n + e] / diagonal[n + e];
    }
    double error = solveRefined();
    System.arraycopy(solution, 0, a, 0, n);
    System.arraycopy(solution, n, b, 0, nlp.rowCount);
    for (int e = 0; e < form.extraRow.length; e++) {
      a[n + e] = (a[n + e] - form.extraSign[e] * b[form.extraRow[e]]) / diagonal[n + e];
    }
    return error <= USABLE;
  }

  /** Makes later factorisations more stable, and returns false if it cannot. */
  boolean pivotMoreCarefully() {
    return ldl.pivotMoreCarefully();
  }

  /** Returns the work so far, with that of the tape. */
  long work() {
    return work + ldl.work() + nlp.tape.work();
  }

  void charge(long amount) {
    work += amount;
  }

  private double solveRefined() {
    Arrays.fill(solution, 0);
    System.arraycopy(side, 0, residual, 0, order);
    double sideSize = Norms.largest(side);
    double error = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS && sideSize != 0; round++) {
      ldl.solve(residual);
      for (int j = 0; j < order; j++) {
        solution[j] += residual[j];
        residual[j] = side[j];
      }
      for (int k = 0; k < entries.length; k++) {
        residual[first[k]] -= entries[k] * solution[second[k]];
        if (first[k] != second[k]) {
          residual[second[k]] -= entries[k] * solution[first[k]];
        }
      }
      work += 4L * entries.length;
      double before = error;
      error =
          Norms.largest(residual) / (sideSize + Math.min(Norms.largest(solution), 1e6 * sideSize));
      if (!(error > ACCURATE && error < before / 2)) {
        break;
      }
    }
    return sideSize == 0 ? 0 : error;
  }
}
