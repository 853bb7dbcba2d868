package io.quadcut.internal.branch;

import io.quadcut.Statistic;
import io.quadcut.branch.Branching;
import io.quadcut.branch.BranchingRule;
import io.quadcut.internal.relax.Relaxator;
import io.quadcut.internal.run.Plugin;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Asks one worker's instances of the users' branching rules, in their order. */
public final class UserRules {
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(BranchingRule rule, Plugin plugin) {}

  public UserRules(Task task) {
    for (Supplier<? extends BranchingRule> maker : task.options().branchingRules()) {
      BranchingRule rule = maker.get();
      Statistics.Line line = task.statistics().line(Statistic.Kind.RELAXATION, rule.name());
      entries.add(new Entry(rule, new Plugin("branching rule", line)));
    }
  }

  /** Returns the branches of the first rule whose answer splits the node, or none. */
  public List<Branch> branch(Node node, Relaxator relaxator) {
    for (Entry entry : entries) {
      NodeView view = relaxator.view(node);
      Branching wish = entry.plugin.call(() -> entry.rule.branch(view).orElse(null));
      if (wish != null) {
        List<Branch> branches =
            new Partition(node, relaxator.domain().box(), relaxator.problem())
                .of(translate(wish, view, entry), wish.below(), wish.above());
        entry.plugin.line().count(1, branches.isEmpty() ? 0 : 1);
        if (!branches.isEmpty()) {
          return branches;
        }
      }
    }
    return List.of();
  }

  /** Returns the form in the relaxation's variables, or a constant if it is not linear in them. */
  private static LinearForm translate(Branching wish, NodeView view, Entry entry) {
    if (!view.model().owns(wish.form()) && !view.original().owns(wish.form())) {
      throw entry.plugin.failure("branched on a variable of another model", null);
    }
    Expression own = view.translate(wish.form());
    return own != null && own.isLinear() && own.isFinite() ? own.linearPart() : Expression.of(0);
  }
}
