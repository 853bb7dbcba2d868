package io.quadcut.examples;

import io.quadcut.branch.Branching;
import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.Relaxation;
import java.util.Comparator;
import java.util.Optional;

/** A branching rule: halves the widest range among the forms whose squares are too large. */
public final class WidestFirst implements BranchingRule {
  @Override
  public Optional<Branching> branch(Relaxation node) {
    return node.violatedUnivariates().stream()
        .filter(t -> node.bounds(t).isFinite())
        .max(Comparator.comparingDouble(t -> node.bounds(t).width()))
        .map(t -> Branching.at(t, node.bounds(t).lower() + node.bounds(t).width() / 2));
  }
}
