package io.quadcut.internal.relax.qp;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Box;

/**
 * Reduced-cost fixing for a QP: it removes the values of a column at which its term of the {@link
 * Lagrangian} rises by more than the gap. Each end is first estimated, and then proved.
 */
final class QpTightening {
  private static final Reason REASON = Reason.of(Reason.Kind.REDUCED_COST);

  /** An end is estimated for a rise this much greater, so that its proof seldom fails. */
  private static final double MARGIN = 1 + 1e-6;

  /** A continuous range must lose this share of its width to be worth a change. */
  private static final double LEAST_STEP = 0.2;

  private final QpModel model;
  private final Lagrangian lagrangian;
  private final Domain domain;

  QpTightening(Qp qp, Domain domain) {
    model = qp.model;
    lagrangian = qp.lagrangian;
    this.domain = domain;
  }

  /** Tightens all columns, given how far the last bound may rise. */
  void apply(double room) {
    Box box = domain.box();
    for (int j = 0; j < model.size(); j++) {
      if (!model.mayBeOn(j, box)) {
        continue;
      }
      if (model.mayBeOff(j, box)) {
        if (lagrangian.riseIfOn(j, model.lower(j, box), model.upper(j, box)) > room) {
          domain.reduce(model.switches[j], 0, REASON);
        } else if (lagrangian.riseIfOff(j) > room) {
          domain.raise(model.switches[j], 1, REASON);
        }
      } else if (model.isInteger(j) || model.diagonal[j] < 0) {
        narrow(j, -1, room);
        narrow(j, 1, room);
      }
    }
  }

  /** Moves the lower (-1) or the upper (1) end of a column's range. Zero stays if it may be off. */
  void narrow(int j, int direction, double room) {
    Box box = domain.box();
    double lower = model.lower(j, box);
    double upper = model.upper(j, box);
    double old = direction * (direction > 0 ? upper : lower);
    double end = direction * lagrangian.reach(j, direction, MARGIN * room);
    end = model.isInteger(j) ? Math.floor(end) : end;
    end = Math.max(end, direction * (direction > 0 ? lower : upper));
    end = model.mayBeOff(j, box) ? Math.max(end, 0) : end;
    double width = Math.min(upper - lower, Double.MAX_VALUE);
    if (!(model.isInteger(j) ? end < old : old - end > LEAST_STEP * width)) {
      return;
    }
    double first = direction * (model.isInteger(j) ? end + 1 : end);
    if (direction > 0 && lagrangian.riseIfOn(j, first, upper) > room) {
      domain.reduce(model.variables[j], end, REASON);
    } else if (direction < 0 && lagrangian.riseIfOn(j, lower, first) > room) {
      domain.raise(model.variables[j], 0 - end, REASON);
    }
  }
}
