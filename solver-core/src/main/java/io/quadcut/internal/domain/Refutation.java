package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import java.util.BitSet;

/** An argument that some boxes hold no better solution, such as the duals of a pruned LP. */
public interface Refutation {
  /** Returns whether it shows that of a box. */
  boolean refutes(Box box);

  /** Marks the bounds of such a box on which that rests, numbered as in {@link BoundChanges}. */
  void explain(Box box, BitSet bounds);
}
