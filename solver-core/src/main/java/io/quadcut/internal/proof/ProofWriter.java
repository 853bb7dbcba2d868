package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.Cone;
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
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes one certificate that no solution is better than a target: the model's facts, the cutoff
 * and the first bounds, and then the nodes of a search.
 */
final class ProofWriter {
  private final Head head;
  private final Context context;
  private final ProofLog log;
  private final Goal goal;
  private final double allowance;
  private final Set<String> leftOut;
  private final RowPropagation propagation;

  /**
   * Writes the head of the file.
   *
   * @param allowance the gap that the user allows, which sets the scale of margins
   * @param leftOut gets the names of the generators whose cuts have no derivation
   */
  ProofWriter(Head head, Context context, Writer out, double allowance, Set<String> leftOut) {
    this.allowance = allowance;
    this.leftOut = leftOut;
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
   * @param stage the tree to search; the strong one stands in where that is refused
   */
  double prove(double target, Stage stage) {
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
    rows = new Reductions(log, propagation, context).apply(rows);
    if (rows == null) {
      return log.bound();
    }
    boolean isOwnTree =
        stage == Stage.QUADRATIC || (stage == Stage.SEMIDEFINITE && acceptsSemidefinite(rows));
    if (isOwnTree) {
      Problem problem = LpModel.of(log, goal.objective(), rows);
      if (search(problem, rows, new TreeMap<>(), stage)) {
        return log.bound();
      }
    }
    ConeRows cones = new ConeRows(log, propagation, rows);
    List<Integer> others =
        propagation.all()
            ? SquareForms.derive(log, propagation, goal, cones.others(), context.deadline())
            : null;
    if (others != null) {
      Problem problem = LpModel.of(log, goal.objective(), cones.after(others));
      search(
          problem,
          cones.after(others),
          cones.in(problem),
          stage == Stage.QUICK ? stage : Stage.STRONG);
    }
    return log.bound();
  }

  /** Writes the tree of a stage, and returns false if its relaxation refuses the problem. */
  private boolean search(
      Problem problem, List<Integer> rows, SortedMap<Integer, Cone> cones, Stage stage) {
    NodeProofs nodes = new NodeProofs(log, goal, propagation, problem, rows, cones, leftOut);
    Task task = new Task(problem, new Target(goal, allowance, problem, head), context);
    try (Search search = new Search(task, nodes)) {
      if (search.tree(stage) == null) {
        return false;
      }
      search.grow(stage, NodeBudget.ofWork(Long.MAX_VALUE));
    }
    Watch.look(); // An abandoned node may have left a step half written.
    nodes.finish();
    return true;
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

  private boolean acceptsSemidefinite(List<Integer> rows) {
    Box box = log.ranges.box();
    return new SdpModel(LpModel.of(log, goal.objective(), rows), Strength.FULL, true)
        .accepts(box.lower(), box.upper());
  }
}
