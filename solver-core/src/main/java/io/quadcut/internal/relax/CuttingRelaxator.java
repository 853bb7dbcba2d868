package io.quadcut.internal.relax;

import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.CutManager;

/** A relaxator that takes cuts, in rounds. */
public interface CuttingRelaxator extends Relaxator {
  /**
   * When a node's rounds of cuts end.
   *
   * @param stalls the rounds in a row that may gain next to nothing
   */
  record RoundLimits(int rounds, int stalls, long work) {}

  CutManager cuts();

  RoundLimits roundLimits(Node node);

  /** Solves the relaxation again after a round of cuts, and raises the node's bound. */
  void resolve(Node node);

  /** Returns the relaxation's own last bound. */
  double bound();

  /** Returns the work of an average solve. */
  long solveWork();
}
