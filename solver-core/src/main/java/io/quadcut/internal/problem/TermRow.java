package io.quadcut.internal.problem;

import io.quadcut.model.Constraint;
import io.quadcut.model.Sum;

/**
 * The inequality lower &le; sum of values[k] terms[k] &le; upper. It means the same to every
 * worker, however that has numbered its columns, and is never changed.
 *
 * @param isGlobal whether it holds in the whole tree, or in one subtree only
 */
public record TermRow(Term[] terms, double[] values, double lower, double upper, boolean isGlobal) {
  /** Returns the row as a constraint in a model's variables. */
  public Constraint toConstraint(Problem problem) {
    Sum body = new Sum();
    for (int k = 0; k < terms.length; k++) {
      terms[k].addTo(body, values[k], problem);
    }
    return body.build().between(lower, upper);
  }
}
