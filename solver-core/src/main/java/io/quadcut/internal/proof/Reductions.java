package io.quadcut.internal.proof;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reductions of presolve that keep every feasible point, beyond propagation. Each new row is a
 * lemma.
 */
final class Reductions {
  /** A coefficient is tightened only if it loses this share. */
  private static final double LEAST_TIGHTENING = 0.01;

  /** Probing ends after this work of its propagator. */
  private static final long PROBING_WORK = 50_000_000;

  private final ProofLog log;
  private final RowPropagation propagation;
  private final Context context;
  private final Statistics.Line line;

  Reductions(ProofLog log, RowPropagation propagation, Context context) {
    this.log = log;
    this.propagation = propagation;
    this.context = context;
    line = context.statistics().line(Statistic.Kind.PRESOLVE, "lemmas");
  }

  /** Returns rows that say as much as the given ones, or null if the node has been closed. */
  @Nullable List<Integer> apply(List<Integer> given) {
    if (!context.options().get(Parameter.PRESOLVE)) {
      return given;
    }
    long start = System.nanoTime();
    if (context.options().get(Parameter.PROBING) && !probe()) {
      return null;
    }
    List<Integer> rows =
        new Substitutions(log, given).apply().stream().map(this::tightenCoefficients).toList();
    line.called(start);
    return rows;
  }

  /** Fixes the binaries one of whose values propagation refutes. False if that closes the node. */
  private boolean probe() {
    Problem problem = LpModel.of(log, Enclosure.ZERO, propagation.rows());
    Propagator propagator = new Propagator(problem);
    for (int x = 1; x <= problem.size() && !context.deadline().isOver(); x++) {
      for (int sign = 1; sign >= -1 && propagator.work() < PROBING_WORK; sign -= 2) {
        if (isBinary(x)) {
          double value = log.ranges.least(sign, x);
          Box box = log.ranges.box();
          (sign > 0 ? box.upper() : box.lower())[x - 1] = sign * value;
          if (!propagator.propagate(box.lower(), box.upper(), Double.POSITIVE_INFINITY)
              && !exclude(Enclosure.line(sign, x, 0), value)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Shows by propagation that a whole form passes a value. False if that closes the node. */
  private boolean exclude(Enclosure form, double value) {
    int mark = log.ranges.mark();
    log.beginLemma(form);
    log.split(form, value, value + 1);
    for (int side = 0; side < 2; side++) {
      if (side > 0 || propagation.since(mark)) {
        log.leaf(new Combination(), Double.NEGATIVE_INFINITY);
      }
    }
    line.count(1, 1);
    return log.tighten(1, log.rowCount() - 1) && propagation.since(mark);
  }

  /**
   * Shrinks the coefficient of each binary at one of whose values a linear row has room to spare.
   */
  private int tightenCoefficients(int given) {
    Enclosure first = log.row(given);
    if (log.isEquation(given) || !first.isLinear()) {
      return given;
    }
    int row = given;
    double least = log.least(1, first); // No step below changes it.
    for (int k = 0; k < first.size() && least < 0; k++) {
      int z = first.right[k];
      double size = Math.abs(first.value[k]);
      if (isBinary(z) && least + size > LEAST_TIGHTENING * size) {
        row = shrink(row, first.value[k] > 0 ? 1 : -1, z, least + size);
      }
    }
    return row;
  }

  /** Takes the room that a row has where sign z is greatest off the coefficient of z. */
  private int shrink(int row, int sign, int z, double room) {
    double tight = log.ranges.least(sign, z);
    double side = -log.row(row).coefficient(0, 0) - room * tight;
    Enclosure.Builder body = new Enclosure.Builder().add(1, log.row(row)).add(-sign * room, 0, z);
    log.beginLemma(body.build().rounded(false));
    log.split(Enclosure.line(sign, z, 0), tight, tight + 1);
    log.leaf(Combination.of(1, row), Double.NEGATIVE_INFINITY);
    log.leaf(new Combination(), Double.NEGATIVE_INFINITY);
    Enclosure lemma = log.row(log.rowCount() - 1);
    if (lemma.rounded(false).size() == 0
        || -lemma.coefficient(0, 0) < side - Tolerances.DATA_ERROR * Math.max(1, Math.abs(side))) {
      return row;
    }
    line.count(1, 1);
    return log.rowCount() - 1;
  }

  private boolean isBinary(int x) {
    return log.ranges.integer.get(x) && log.ranges.isTwoValued(x);
  }
}
