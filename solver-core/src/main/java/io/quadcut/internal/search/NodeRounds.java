package io.quadcut.internal.search;

import io.quadcut.internal.relax.CuttingRelaxator;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.Rounds;
import io.quadcut.internal.separate.SeparationContext;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of cuts at one node. They end when it closes, or when they stall or pass their limits.
 */
final class NodeRounds implements Rounds {
  /** A round stalls if it closes less than this share of the gap. */
  private static final double STALL = 0.003;

  private final Task task;
  private final CuttingRelaxator relaxator;
  private final Node node;
  private final CuttingRelaxator.RoundLimits limits;
  private final long startWork;
  private int stalls;

  NodeRounds(Task task, CuttingRelaxator relaxator, Node node) {
    this.task = task;
    this.relaxator = relaxator;
    this.node = node;
    limits = relaxator.roundLimits(node);
    startWork = relaxator.work();
  }

  @Override
  public @Nullable SeparationContext next(int round) {
    boolean withinLimits =
        round < limits.rounds()
            && stalls < limits.stalls()
            && relaxator.work() - startWork <= limits.work();
    return withinLimits && relaxator.hasPoint() && !task.isClosed(node)
        ? relaxator.context(node, round)
        : null;
  }

  @Override
  public double resolve() {
    double before = relaxator.bound();
    double gap = gap();
    relaxator.resolve(node);
    double after = Math.min(relaxator.bound(), task.incumbent().value());
    double gain = after > before ? after - before : 0;
    stalls = gain > STALL * gap ? 0 : stalls + 1;
    return gain;
  }

  @Override
  public double gap() {
    return task.incumbent().gap(relaxator.bound());
  }

  @Override
  public long solveWork() {
    return relaxator.solveWork();
  }
}
