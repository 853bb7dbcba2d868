package io.quadcut.cuts.families;

import io.quadcut.BranchingMode;
import io.quadcut.LpSolver;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import java.time.Duration;
import java.util.SplittableRandom;

/** The parameters under which a campaign solves the model of a seed. */
public final class Settings {
  /** The relative and the absolute gap, of which an optimal answer must close one. */
  public static final double GAP = 1e-4;

  public static final double ABSOLUTE_GAP = 1e-6;

  private Settings() {}

  /**
   * The node limit is reproducible. The time limit is only a backstop. Most models end before the
   * default has left GLOP, so half of them start on SoPlex.
   */
  public static Solver.Builder standard(long seed) {
    return Solver.builder()
        .threads(1)
        .set(Parameter.LP_SOLVER, seed / 10 % 2 == 0 ? LpSolver.AUTO : LpSolver.SOPLEX)
        .gap(GAP)
        .absoluteGap(ABSOLUTE_GAP)
        .nodeLimit(20_000)
        .timeLimit(Duration.ofSeconds(10));
  }

  /** Starts at the strong root, with techniques that the seed switches on and off. */
  public static Solver.Builder varied(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return standard(seed)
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
        .sdp(random.nextInt(4) > 0 ? SdpMode.AUTO : SdpMode.ON)
        .set(Parameter.QP, random.nextBoolean())
        .set(Parameter.HANDLERS, random.nextBoolean());
  }
}
