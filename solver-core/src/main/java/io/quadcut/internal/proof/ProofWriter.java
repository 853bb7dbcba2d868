package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.Strength;
import io.quadcut.internal.search.Search;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.stop.Watch;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Writes one certificate that no solution is better than a target: the model's facts, the cutoff
 * and the first bounds, and then the nodes of a search.
 */
final class ProofWriter {
  private final Head head;
  private final Context context;
  private final ProofLog log;
  private final Goal goal;
  private final RowPropagation propagation;

  /** Writes the head of the file. */
  ProofWriter(Head head, Context context, Writer out) {
    this.head = head;
    this.context = context;
    ProofText text = new ProofText(out);
    head.write(text);
    log = new ProofLog(text);
    goal = new Goal(log, ModelFacts.enter(head.statement, head.facts, log));
    propagation = new RowPropagation(log);
  }

  /**
   * Writes the proof, and returns its bound on the objective to minimise.
   *
   * @param target the bound to aim for, or infinity to show that there is no point
   * @param allowance the gap that the user allows, which sets the scale of margins
   * @param stage the tree to search; the strong one stands in for a semidefinite one with rows
   * @param leftOut gets the names of the generators whose cuts have no derivation
   */
  double prove(double target, double allowance, Stage stage, Set<String> leftOut) {
    List<Integer> rows = new ArrayList<>();
    for (int row = goal.spentRows.nextClearBit(0);
        row < log.rowCount();
        row = goal.spentRows.nextClearBit(row + 1)) {
      rows.add(row);
      propagation.watch(row);
    }
    log.functions.rows().forEach(propagation::watch);
    if (!findBounds(target)) {
      return log.bound();
    }
    boolean isSemidefinite = stage == Stage.SEMIDEFINITE && rows.isEmpty() && acceptsSemidefinite();
    List<Integer> searched =
        isSemidefinite
            ? rows
            : SquareForms.derive(log, propagation, goal, rows, context.deadline());
    if (searched != null) {
      Problem problem = LpModel.of(log, goal.objective(), searched);
      NodeProofs nodes = new NodeProofs(log, goal, propagation, searched, leftOut);
      Task task = new Task(problem, new Target(goal, allowance, problem, head), context);
      try (Search search = new Search(task, nodes)) {
        search.grow(
            stage == Stage.SEMIDEFINITE && !isSemidefinite ? Stage.STRONG : stage,
            NodeBudget.ofWork(Long.MAX_VALUE));
      }
      Watch.look(); // An abandoned node may have left a step half written.
      nodes.finish();
    }
    return log.bound();
  }

  /** Imposes the cutoff and bounds the variables. Returns false if that has ended the proof. */
  private boolean findBounds(double target) {
    if (log.refuteRanges(1, log.ranges.size())
        || !propagation.all()
        || (Double.isFinite(target) && !goal.cutOff(target))) {
      return false;
    }
    if (goal.cutoffRow() >= 0) {
      propagation.watch(goal.cutoffRow());
    }
    return propagation.all() && new Boxing(log, propagation, context.deadline()).run();
  }

  private boolean acceptsSemidefinite() {
    Box box = log.ranges.box();
    return new SdpModel(LpModel.of(log, goal.objective(), List.of()), Strength.FULL, true)
        .accepts(box.lower(), box.upper());
  }
}
