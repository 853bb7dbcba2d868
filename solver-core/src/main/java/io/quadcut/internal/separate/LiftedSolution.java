package io.quadcut.internal.separate;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Optional;

/**
 * A solved relaxation, in the variables of its own model. {@link NodeView} shows it to plug-ins.
 */
public interface LiftedSolution {
  Problem problem();

  /** Returns the bounds over which it was solved. */
  Box box();

  /** Returns x, which may be followed by other entries. The caller must not change it. */
  double[] point();

  /** Returns X_ij, or x_i x_j if that product is not lifted. */
  double product(int i, int j);

  boolean isLifted(int i, int j);

  /** Returns the variables whose product with one is lifted. */
  List<Variable> partners(Variable variable);

  /** Returns the connected components of the lifted products. */
  List<List<Variable>> blocks();

  /** Returns a safe range of a form over the relaxation, or else over the box. */
  Interval range(LinearForm form);

  /** Returns its rows. At the root all are global. */
  List<Relaxation.Row> rows(boolean atRoot);

  /** Returns the basis of the point, if a simplex method has found it. */
  default Optional<Relaxation.Basis> basis() {
    return Optional.empty();
  }
}
