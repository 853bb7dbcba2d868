package io.quadcut.cuts.families;

import io.quadcut.BranchingMode;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import java.time.Duration;
import java.util.SplittableRandom;

/**
 * Solves a model with parameters that its seed draws. By default a small model ends in the short
 * search, and never meets the strong root's cuts or a semidefinite tree.
 */
final class VariedTrial {
  private VariedTrial() {}

  static Trial run(Family family, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solver.Builder settings =
        Trial.settings(seed)
            .nodeLimit(500)
            .timeLimit(Duration.ofMillis(500))
            .set(Parameter.RESTART, false)
            .set(Parameter.HEURISTIC_EFFORT, (double) random.nextInt(2))
            .set(Parameter.CUT_EFFORT, random.nextBoolean() ? 1.0 : 10.0)
            .set(Parameter.PRESOLVE, random.nextInt(4) > 0)
            .set(Parameter.OBBT, random.nextInt(4) > 0)
            .set(
                Parameter.BRANCHING,
                random.nextInt(4) > 0 ? BranchingMode.AUTO : BranchingMode.UNIVARIATE)
            .sdp(random.nextInt(4) > 0 ? SdpMode.AUTO : SdpMode.ON);
    return Trial.run(family, seed, settings);
  }
}
