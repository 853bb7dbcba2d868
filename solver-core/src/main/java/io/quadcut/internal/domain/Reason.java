package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Problem;

/**
 * Why a bound has moved.
 *
 * @param index the row, the bound or the clause that the kind speaks of, or -1
 */
public record Reason(Kind kind, int index) {
  /** The steps that move bounds. */
  public enum Kind {
    /** A decision of the tree, or a trial of one in strong branching or in a dive. */
    BRANCHING("a branching"),
    /** What an ancestor of the node or an earlier search has deduced. */
    INHERITED("an ancestor"),
    INTEGRALITY("the rounding of an integer's bound"),
    /** The constraint of the index. */
    ROW("propagation"),
    /** The function row of the index. */
    FUNCTION("propagation of a function"),
    CUTOFF("propagation of the cutoff"),
    /** An implication of the bound of the index. */
    IMPLICATION("an implication"),
    /** The clause of the index. */
    CLAUSE("a learnt clause"),
    CONGRUENCE("the remainders in an equation"),
    POLYNOMIAL("the leading terms of a polynomial"),
    REDUCED_COST("reduced-cost fixing"),
    ROOT_DUALS("the duals of the root"),
    CONFLICT("a conflict"),
    OBBT("optimisation-based bound tightening"),
    SEMIDEFINITE_DUALS("the semidefinite duals"),
    /** A step that a certificate has written. */
    PROOF("a step of the proof");

    private final String text;

    Kind(String text) {
      this.text = text;
    }
  }

  /** Returns the reason of a kind that has no index. */
  public static Reason of(Kind kind) {
    return new Reason(kind, -1);
  }

  /** Returns whether the bound follows from the domain in which it was found. */
  public boolean isDeduction() {
    return kind != Kind.BRANCHING && kind != Kind.INHERITED;
  }

  /** Names the step, for a message about a problem. */
  String describe(Problem problem) {
    return kind == Kind.ROW
        ? kind.text + " of the row " + problem.constraints().get(index).name()
        : kind.text;
  }
}
