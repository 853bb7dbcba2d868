package io.quadcut.internal.tree;

import io.quadcut.internal.pool.UserView;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.model.Constraint;
import java.util.List;

/** The search's link to the user's problem, in the variables of the presolved model. */
public interface Primal extends Incumbent, UserView {
  /** Returns a value above which the objective holds nothing better than the incumbent. */
  double limit();

  /** Rounds a lower bound up to a value that the objective can take. */
  double strengthen(double bound);

  /** Returns the lazy constraints that have come to light, from the given position on. */
  List<Constraint> lazyConstraints(int from);
}
