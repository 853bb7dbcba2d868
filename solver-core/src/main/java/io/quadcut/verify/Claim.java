package io.quadcut.verify;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What offering a cut asserts: each feasible point of a model that meets the premises satisfies it.
 *
 * @param model the model in whose variables the cut is written
 * @param premises the bounds and rows that the generator may rely on, in the variables of any model
 */
record Claim(Model model, List<Constraint> premises, Constraint cut, boolean isGlobal, int depth) {
  /**
   * The least violation that counts, relative to the cut's largest number. It is 100 times the
   * tolerance of a solution, which the search would otherwise exploit.
   */
  private static final double VIOLATION = 1e-4;

  /** A wrong cut usually shows at once; proving a tight one may never end. */
  private static final long NODE_LIMIT = 100;

  /** A nearly worst point makes the fault plain, and the very worst adds nothing. */
  private static final double GAP = 0.1;

  /** The end of a search for a violating point. Without one, the cut may have been proved. */
  record Outcome(boolean proved, Optional<Counterexample> counterexample) {}

  /** Maximises the violation of each side of the cut, with no help from any generator. */
  Outcome test() {
    Solver solver =
        Solver.builder()
            .cuts(List.of())
            .sdp(SdpMode.OFF)
            .threads(1)
            .nodeLimit(NODE_LIMIT)
            .gap(GAP)
            .build();
    boolean proved = true;
    for (Expression excess : excesses()) {
      List<Constraint> rows = new ArrayList<>(premises);
      rows.removeIf(premise -> !model.owns(premise.body()));
      rows.add(excess.atLeast(VIOLATION));
      Result result =
          solver.solve(model.withConstraints(rows).withObjective(Sense.MAXIMIZE, excess));
      if (result.solution().isPresent()) {
        Solution point = new Solution(model, result.solution().get().toArray());
        return new Outcome(false, Optional.of(new Counterexample(cut, isGlobal, depth, point)));
      }
      proved &= result.status() == Status.INFEASIBLE;
    }
    return new Outcome(proved, Optional.empty());
  }

  /** Returns, for each finite side, by how much a point passes it, on the scale of 1. */
  private List<Expression> excesses() {
    List<Expression> excesses = new ArrayList<>();
    if (Double.isFinite(cut.upper())) {
      excesses.add(normalised(cut.body().minus(cut.upper())));
    }
    if (Double.isFinite(cut.lower())) {
      excesses.add(normalised(cut.body().negate().plus(cut.lower())));
    }
    return excesses;
  }

  private static Expression normalised(Expression excess) {
    double largest = Math.abs(excess.constant());
    for (int k = 0; k < excess.linearCount(); k++) {
      largest = Math.max(largest, Math.abs(excess.linearCoefficient(k)));
    }
    for (int k = 0; k < excess.productCount(); k++) {
      largest = Math.max(largest, Math.abs(excess.productCoefficient(k)));
    }
    return largest < Double.MIN_NORMAL ? excess : excess.times(1 / largest);
  }
}
