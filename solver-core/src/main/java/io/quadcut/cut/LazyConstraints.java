package io.quadcut.cut;

import io.quadcut.model.Constraint;
import io.quadcut.model.Solution;
import java.util.List;

/**
 * Constraints that are part of the problem and not of the model, because they are too many.
 *
 * <p>Unlike a {@link CutGenerator} this sees every candidate solution and may reject it, so the
 * solver makes no reduction that assumes that it knows all constraints. Calls never overlap.
 */
@FunctionalInterface
public interface LazyConstraints {
  /**
   * Returns linear or quadratic constraints, in the user's variables, that the candidate violates.
   * The candidate is accepted if it satisfies all that are returned.
   */
  List<Constraint> check(Solution candidate);
}
