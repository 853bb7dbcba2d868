package io.quadcut.internal.relax;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.internal.relax.convex.QpDual;
import io.quadcut.internal.relax.lifted.Cone;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.lp.LpStatus;
import java.util.List;
import java.util.SortedMap;

/**
 * Follows a depth-first search on one thread, and writes its certificate. Its relaxators leave
 * every deduction to it: a bound moves, and a node closes, only by a step that has been written.
 */
public interface ProofListener {
  /** Takes the LP whose multipliers it is to read, and the manager whose cuts it is to admit. */
  void attach(LiftedLp lp, CutManager cuts);

  /** Takes the form that QPs are to bound, and returns false if it cannot justify that. */
  boolean attach(ConvexForm form);

  /** Returns the cones that the last rows of the problem are, by their positions. */
  SortedMap<Integer, Cone> cones();

  /** Returns whether a derivation proves a global row, which the LP may then take. */
  boolean admits(Row row, Derivation derivation);

  /** Moves on to the next node and propagates. Returns false if that has closed the node. */
  boolean enter(Domain domain);

  /** Returns whether the LP's last solve has closed the node. */
  boolean closes(LpStatus status);

  /** Returns whether a semidefinite relaxation over a box has closed the node. */
  boolean closes(SdpRelaxation relaxation, Box box);

  /** Returns whether the multipliers of a QP have closed the node, and keeps them if not. */
  boolean closes(QpDual dual);

  /** Keeps the multipliers of the LP's last solve, which has left the node open. */
  void keepMultipliers();

  /** Tightens by the multipliers that were kept. Returns false if that has closed the node. */
  boolean applyReducedCosts(Domain domain, boolean atRoot);

  /** Tightens by the multipliers of a probe's last minimum. A node that closes is made empty. */
  void applyMinimum(Domain domain, Probe probe);

  /** Propagates the node's tightenings. Returns false if the node is closed. */
  boolean propagate(Domain domain);

  /** Writes a branching, or a leaf if there is no child, and returns the children to search. */
  List<Child> branch(List<Child> children);
}
