package io.quadcut.internal.relax.sdp;

import io.quadcut.Parameter;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.Task;
import java.util.SplittableRandom;

/**
 * Rounds random points around a semidefinite relaxation's x, within a share of the relaxations'
 * work.
 */
final class SdpRounding {
  private static final String NAME = "semidefinite rounding";

  /** Random points that are rounded each time; the relaxation's own x comes first. */
  private static final int SAMPLES = 6;

  private static final double WORK_SHARE = 0.1;

  private final Heuristics heuristics;
  private final Deadline deadline;
  private final SplittableRandom random;
  private final double share;
  private long work;

  SdpRounding(Task task, Heuristics heuristics) {
    this.heuristics = heuristics;
    deadline = task.deadline();
    random = new SplittableRandom(task.options().seed());
    share = WORK_SHARE * task.options().get(Parameter.HEURISTIC_EFFORT);
  }

  /** Rounds samples, given the work of all relaxations so far. */
  void sample(SdpRelaxation relaxation, Box box, long relaxationWork) {
    for (double[] point : relaxation.samples(SAMPLES, random)) {
      if (work >= share * relaxationWork || deadline.isOver()) {
        return;
      }
      long before = heuristics.work();
      round(point, box);
      work += heuristics.work() - before;
    }
  }

  void round(double[] point, Box box) {
    heuristics.descend(point, box.lower(), box.upper(), NAME);
  }
}
