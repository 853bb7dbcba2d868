package io.quadcut.internal.search.tree;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.problem.TermRow;
import java.util.List;

/** One side of a disjunction: the bounds and the local rows that a child adds to its parent's. */
public record Branch(BoundChanges bounds, List<TermRow> rows) {
  /** The whole of the parent. */
  public static final Branch WHOLE = new Branch(BoundChanges.NONE, List.of());
}
