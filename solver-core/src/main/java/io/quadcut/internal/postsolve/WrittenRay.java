package io.quadcut.internal.postsolve;

import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Derivatives;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Misses;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.Map;

/**
 * Confirms on the model as written a ray that has been proved for the presolved one. That may have
 * points which the user's lacks: at 0 / 0 a quotient can fall without any variable of the user's
 * moving. So far along the ray the rows must hold, and the objective must keep falling.
 */
final class WrittenRay {
  /** Each point is this many times farther out than the one before. */
  private static final double STRIDE = 1e3;

  /** A stride must multiply the objective's fall by this much. */
  private static final double GROWTH = 100;

  /** Linear terms may lead at first, and rounding spoils what stays still at last. */
  private static final int STRIDES = 6;

  private WrittenRay() {}

  /** Returns whether a direction from a solution, both of the presolved model, is a ray. */
  static boolean holds(Translation translation, double[] point, double[] direction) {
    Model user = translation.user();
    AsWritten written = AsWritten.of(user);
    double step = Math.max(1, largest(point)) / largest(direction);
    double start = value(user, at(translation, point, direction, 0));
    double fall = 0;
    for (int k = 0; k < STRIDES; k++) {
      step *= STRIDE;
      Evaluation far = at(translation, point, direction, step);
      double next = holdsRows(user, written, far) ? start - value(user, far) : Double.NaN;
      if (fall > 0 && next >= GROWTH * fall) {
        return true;
      }
      fall = next;
    }
    return false;
  }

  /** Integers need not be whole, as some multiple of a rational direction is. */
  private static Evaluation at(
      Translation translation, double[] point, double[] direction, double step) {
    double[] far = new double[point.length];
    Arrays.setAll(far, j -> point[j] + step * direction[j]);
    return Evaluation.at(
        AsWritten.of(translation.user()).graph(),
        translation.lowered().toUser(translation.presolved().toInput(far)));
  }

  private static boolean holdsRows(Model user, AsWritten written, Evaluation at) {
    Derivatives derivatives = new Derivatives(at);
    boolean holds = written.constraints().stream().allMatch(row -> holds(row, at, derivatives));
    for (int k = 0; holds && k < user.indicators().size(); k++) {
      Indicator indicator = user.indicators().get(k);
      holds =
          (at.point()[indicator.binary().index()] > 0.5) != indicator.value()
              || holds(written.indicators().get(k), at, derivatives);
    }
    return holds;
  }

  /** The direction is rounded, so a row may be missed by the tolerance's share of its terms. */
  private static boolean holds(Root row, Evaluation at, Derivatives derivatives) {
    Ball value = at.value(row.node());
    double miss = Math.abs(Misses.excess(value, row.lower(), row.upper()));
    if (miss == 0 || !value.exists()) {
      return miss == 0;
    }
    double size = Math.max(1, Math.abs(value.value()));
    for (Map.Entry<Integer, Double> slope : derivatives.gradient(row.node()).entrySet()) {
      size += Math.abs(slope.getValue() * at.point()[slope.getKey()]);
    }
    return !(miss > 10 * Tolerances.FEASIBILITY * size);
  }

  private static double value(Model user, Evaluation at) {
    return user.sense().sign() * at.digits(AsWritten.of(user).objective());
  }

  private static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
