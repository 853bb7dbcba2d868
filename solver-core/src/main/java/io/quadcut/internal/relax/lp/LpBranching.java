package io.quadcut.internal.relax.lp;

import io.quadcut.internal.branch.ReliabilityBranching;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.separate.NodeView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns an LP node's candidates into children: those of the best variable, or of a better form. */
final class LpBranching {
  /** How often a path may be split without a hint from the LP before it is given up. */
  private static final int BLIND_SPLITS = 8;

  /** A relative gap this small is the LP's noise, which splitting seldom removes. */
  private static final double FINEST_GAP = 1e-8;

  /** So many nodes within that gap are split all the same, since that may close a few. */
  private static final int NOISY_SPLITS = 200;

  /**
   * An integer goes up first unless it is this far from there: fixing to 1 decides more than to 0.
   */
  private static final double UP_BIAS = 0.7;

  private final LpRoot root;
  private final Incumbent incumbent;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final Domain domain;
  private final NodePropagation propagation;
  private final ReliabilityBranching variables;
  private final UnivariateBranching forms;
  private int noisySplits;

  LpBranching(
      LpRoot root,
      LiftedLp lp,
      ProductErrors errors,
      Domain domain,
      NodePropagation propagation,
      UnivariateBranching forms) {
    this.root = root;
    this.lp = lp;
    this.errors = errors;
    this.domain = domain;
    this.forms = forms;
    incumbent = root.task.incumbent();
    variables = new ReliabilityBranching(root.task, root.pseudocosts);
    this.propagation = propagation;
  }

  /** Chooses among splits that the LP's point violates. The point is lost. */
  List<Child> choose(Node node, List<Split> splits, NodeView view, long solverWork) {
    if (isLostInNoise(node)) {
      root.task.leaveUnresolved(node, "the gap asked for is finer than the LP's accuracy");
      return List.of();
    }
    LpStart start = new LpStart(lp.bindingCuts(), lp.bases().save(), null, blindSplits(node));
    double bound = lp.bound();
    UnivariateBranching.Disjunction form =
        splits.get(0).kind() == Split.Kind.SPATIAL ? forms.propose(view) : null;
    Tangents.separate(lp, errors);
    ReliabilityBranching.Choice choice =
        variables.choose(
            splits,
            new StrongBranching(root, lp, domain, propagation, start.basis()),
            bound,
            solverWork,
            form != null);
    if (form != null) {
      lp.load(domain);
      lp.bases().restore(start.basis());
      List<Child> children = forms.compete(form, bound, choice, start);
      if (!children.isEmpty()) {
        return children;
      }
    }
    return children(node, choice, bound, start);
  }

  /** Returns the children of a disjunction from elsewhere. */
  List<Child> children(Node node, List<Branch> branches) {
    LpStart start = new LpStart(lp.bindingCuts(), lp.bases().save(), null, blindSplits(node));
    List<Child> children = new ArrayList<>();
    for (Branch branch : branches) {
      children.add(new Child(branch, Double.NEGATIVE_INFINITY, RelaxationType.LP, start));
    }
    return children;
  }

  /** Splits a node whose LP failed, or shows no fault and yet leaves a gap; or gives up. */
  List<Child> splitBlindly(Node node, List<Split> widest) {
    if (widest.isEmpty() || blindSplits(node) >= BLIND_SPLITS) {
      return List.of();
    }
    double none = Double.NEGATIVE_INFINITY;
    LpStart start = new LpStart(lp.bindingCuts(), lp.bases().save(), null, blindSplits(node) + 1);
    return children(
        node, new ReliabilityBranching.Choice(widest.get(0), none, none, true), none, start);
  }

  /** Teaches the pseudocosts the bound of a child that strong branching has not tried. */
  void learn(@Nullable LpStart start, double bound) {
    LpStart.Trial trial = start == null ? null : start.trial();
    if (trial != null) {
      variables.learn(trial.split(), trial.up(), trial.parentBound(), bound);
    }
  }

  private List<Child> children(
      Node node, ReliabilityBranching.Choice choice, double bound, LpStart start) {
    boolean upFirst = prefersUp(choice);
    List<Child> children = new ArrayList<>();
    for (boolean up : new boolean[] {upFirst, !upFirst}) {
      LpStart own =
          choice.isTried()
              ? start
              : new LpStart(
                  start.cuts(),
                  start.basis(),
                  new LpStart.Trial(choice.split(), up, bound),
                  start.blindSplits());
      double known = incumbent.strengthen(up ? choice.up() : choice.down());
      children.add(
          new Child(
              up
                  ? choice.split().branch(true)
                  : root.orbits.lowerSide(choice.split(), node, domain),
              known,
              RelaxationType.LP,
              own));
    }
    return children;
  }

  private boolean prefersUp(ReliabilityBranching.Choice choice) {
    Split split = choice.split();
    if (split.kind() == Split.Kind.OUTWARD) {
      return Double.isFinite(domain.box().upper()[split.variable()]);
    }
    if (!split.isSpatial()) {
      return split.upSize() < UP_BIAS;
    }
    if (choice.isTried()) {
      return choice.up() < choice.down();
    }
    return variables.expectsLessGainUp(split);
  }

  private boolean isLostInNoise(Node node) {
    double value = incumbent.value();
    return Double.isFinite(value)
        && value - node.bound() <= FINEST_GAP * Math.abs(value)
        && ++noisySplits > NOISY_SPLITS;
  }

  private static int blindSplits(Node node) {
    LpStart start = node.warmStart(LpStart.class);
    return start == null ? 0 : start.blindSplits();
  }
}
