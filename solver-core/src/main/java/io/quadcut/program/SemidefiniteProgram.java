package io.quadcut.program;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.relax.sdp.admm.Strength;
import io.quadcut.model.Model;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Estimates the solution of a minimisation with its products replaced by the entries of a
 * semidefinite [1 x'; x X], and with no rows but its own. Nothing that it returns is a bound.
 */
public final class SemidefiniteProgram {
  /** Residuals below this move a bound by less than a hundredth of a usual gap. */
  private static final double CONVERGED = 1e-5;

  private final SdpRelaxation relaxation;

  /** Takes a model whose variables in products are bounded. */
  public SemidefiniteProgram(Model model) {
    Box box = Box.of(model);
    relaxation =
        new SdpRelaxation(
            new SdpModel(Problem.of(model), Strength.PLAIN, false),
            box.lower(),
            box.upper(),
            List.of(),
            null);
  }

  /** Iterates until it converges, has done some rounds or some work, or is told to stop. */
  public void solve(int rounds, long work, BooleanSupplier stop) {
    do {
      relaxation.advance(stop);
    } while (relaxation.rounds() < rounds
        && relaxation.work() < work
        && relaxation.residual() > CONVERGED
        && !stop.getAsBoolean());
  }

  /** Returns a constraint's multiplier, positive for its lower side. */
  public double multiplier(int constraint) {
    return relaxation.dual(constraint);
  }

  /** Returns x. */
  public double[] point() {
    return relaxation.point();
  }

  /** Returns the work so far. */
  public long work() {
    return relaxation.work();
  }
}
