package io.quadcut.internal.proof;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lp.PlainLp;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.Strength;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Exact;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes one certificate: a depth-first search that tries to show that no solution is better than a
 * target.
 */
public final class Prover {
  private static final int GREATEST_DEPTH = 1500;

  /** Once a node is stuck, the search goes on for as many nodes again, and these. */
  private static final long NODES_AFTER_STUCK = 10_000;

  private final Setting setting;
  private final ProofLog log;
  private final RowPropagation propagation;
  private final Goal goal;
  private boolean isHard;
  private @Nullable LpProofs lp;
  private long lastNode = Long.MAX_VALUE;

  /**
   * What the certificates of one solve share.
   *
   * @param solution the one to put into the file, if any
   * @param allowance the gap that the user allows, which sets the scale of margins
   * @param earlier the statistics of the first search
   * @param leftOut gets the names of the generators whose cuts have no derivation
   */
  public record Setting(
      Model model,
      @Nullable Solution solution,
      double allowance,
      List<Statistic> earlier,
      Options options,
      SolveStatus status,
      Reporter reporter,
      Deadline deadline,
      Statistics statistics,
      Set<String> leftOut) {
    /**
     * Returns new generators, without those that are expensive, have run in the first search and
     * have gained nothing.
     */
    List<CutGenerator> generators() {
      List<CutGenerator> all = options.newCutGenerators();
      for (Statistic line : earlier) {
        if (line.kind() == Statistic.Kind.CUTS && line.gain() == 0) {
          all.removeIf(
              generator ->
                  generator.schedule() == Schedule.EXPENSIVE
                      && generator.name().equals(line.name()));
        }
      }
      return all;
    }

    public boolean hasUsedSemidefinite() {
      return options.sdp() == SdpMode.ON
          || earlier.stream().anyMatch(line -> line.name().equals("semidefinite"));
    }
  }

  private Prover(Setting setting, ProofText text) {
    this.setting = setting;
    log = new ProofLog(text);
    goal = new Goal(log, ModelFacts.enter(setting.model, log));
    propagation = new RowPropagation(log);
  }

  /**
   * Writes a certificate, and returns its bound on the objective to minimise.
   *
   * @param target the bound to aim for, or infinity to show that there is no point
   * @param nodes how many nodes it may solve, within the limits of the solve
   * @param isHard whether expensive cuts are worth a trial
   */
  public static double write(
      Setting setting, double target, long nodes, boolean isHard, Writer out) {
    ProofText text = new ProofText(out);
    text.word("quadcut-certificate").integer(1).end();
    text.word("model")
        .integer(setting.model.variables().size())
        .integer(setting.model.constraints().size())
        .end();
    Solution solution = setting.solution;
    text.word("solution").integer(solution == null ? 0 : 1);
    for (int k = 0; solution != null && k < setting.model.declaredVariables().size(); k++) {
      text.number(solution.value(setting.model.declaredVariables().get(k)));
    }
    text.end();
    Prover prover = new Prover(setting, text);
    prover.isHard = isHard;
    prover.lastNode = setting.status.nodes() + Math.min(nodes, Long.MAX_VALUE / 2);
    try {
      prover.prove(target);
    } finally {
      if (prover.lp != null) {
        prover.lp.close();
      }
    }
    return prover.log.bound();
  }

  private void prove(double value) {
    if (log.refuteRanges(1, log.ranges.size())) {
      return;
    }
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < log.rowCount(); row++) {
      if (!goal.spentRows.get(row)) {
        rows.add(row);
        propagation.watch(row);
      }
    }
    if (!propagation.all()) {
      return;
    }
    if (Double.isFinite(value) && !goal.cutOff(value)) {
      return;
    }
    if (goal.cutoffRow() >= 0) {
      propagation.watch(goal.cutoffRow());
    }
    if (!propagation.all() || !new Boxing(log, propagation, setting.deadline).run()) {
      return;
    }
    Target target = new Target(goal, setting.allowance);
    if (rows.isEmpty() && setting.hasUsedSemidefinite()) {
      Problem model = LpModel.of(log, goal.objective(), rows);
      SdpModel sdp = new SdpModel(model, Strength.FULL, true);
      if (sdp.accepts(log.ranges.box().lower(), log.ranges.box().upper())) {
        Supplier<Bounder> fallback = () -> (lp == null ? lp(model, rows, target) : lp).cold();
        search(
            new SdpProofs(log, goal, target, sdp, fallback, task(model, target)).cold(),
            0,
            new Combination());
        return;
      }
    }
    List<Integer> rewritten = SquareForms.derive(log, propagation, goal, rows, setting.deadline);
    if (rewritten != null) {
      search(
          lp(LpModel.of(log, goal.objective(), rewritten), rewritten, target).cold(),
          0,
          new Combination());
    }
  }

  private LpProofs lp(Problem model, List<Integer> rows, Target target) {
    PlainLp plain = new PlainLp(task(model, target), setting.generators(), isHard);
    lp =
        new LpProofs(
            log, goal, target, propagation, rows, plain, setting.leftOut, setting.deadline);
    return lp;
  }

  /** Strong branching must not count on conflicts, which the proof lacks. */
  private Task task(Problem model, Target target) {
    Options options =
        Solver.builder()
            .set(Parameter.REDUCED_COST_FIXING, false)
            .set(Parameter.LP_SOLVER, setting.options.get(Parameter.LP_SOLVER))
            .set(Parameter.CUT_EFFORT, setting.options.get(Parameter.CUT_EFFORT))
            .build()
            .options();
    target.view = new SameIndices(setting.model, model, Optional.ofNullable(setting.solution));
    Context own = Context.of(options, Sense.MINIMIZE, setting.deadline);
    return new Task(
        model,
        target,
        new Context(
            options,
            setting.deadline,
            setting.status,
            setting.reporter,
            setting.statistics,
            own.epochs()));
  }

  /** Closes the log's present node, if need be with the multipliers of its parent. */
  private void search(Bounder bounder, int depth, Combination inherited) {
    if (log.bound() < goal.limit() && goal.closes(inherited)) {
      return;
    }
    if (setting.deadline.isOver()
        || setting.status.nodes() >= lastNode
        || !setting.status.admitNode()) {
      goal.giveUp(inherited);
      return;
    }
    Bounder.Open open = bounder.bound(depth == 0);
    if (open == null) {
      return;
    }
    Combination duals =
        goal.better(open.duals(), inherited, setting.deadline.isOver() || open.split() == null);
    Split split = open.split();
    if (split == null || depth == GREATEST_DEPTH) {
      lastNode = Math.min(lastNode, 2 * setting.status.nodes() + NODES_AFTER_STUCK);
      goal.giveUp(duals);
      return;
    }
    int x = split.variable() + 1;
    int mark = log.ranges.mark();
    // Any value inside its range parts the two values of a variable that is at its ends.
    double below =
        log.ranges.atEnds.get(x)
            ? log.ranges.lower[x] / 2 + log.ranges.upper[x] / 2
            : split.below();
    double above = log.ranges.integer.get(x) && Exact.isWhole(below) ? split.above() : below;
    int sign = open.upFirst() ? -1 : 1;
    log.split(Enclosure.line(sign, x, 0), sign > 0 ? below : -above, sign > 0 ? above : -below);
    for (int side = 0; side < 2; side++) {
      if (!log.refuteRanges(x, x + 1) && propagation.since(mark)) {
        search(open.next(), depth + 1, duals);
      }
    }
  }

  /** The user's variables keep their indices in a proof. */
  private record SameIndices(Model original, Problem model, Optional<Solution> incumbent)
      implements UserView {
    @Override
    public Expression translate(Expression expression) {
      if (!original.owns(expression)) {
        throw new IllegalArgumentException(expression + " is not of the model " + original.name());
      }
      return expression.substitute(model::variable);
    }

    @Override
    public double value(Expression expression, double[] point) {
      return expression.valueAt(point);
    }
  }
}
