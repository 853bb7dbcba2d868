package io.quadcut.internal.format.nl;

import java.util.Arrays;

/** A constraint's body, an objective or a defined variable: linear terms plus an expression. */
final class NlFunction {
  static final int ABSENT = -1;

  /** The expression's node on the tape. */
  int root = ABSENT;

  int[] indices = {};
  double[] coefficients = {};

  /** Reads linear terms. The arrays grow with what is there, not with what the count claims. */
  void readTerms(NlInput input, int count, int variables) {
    if (indices.length > 0) {
      throw input.error("these linear terms are given twice");
    }
    for (int k = 0; k < count; k++) {
      if (k == indices.length) {
        indices = Arrays.copyOf(indices, (int) Math.min(count, 2L * k + 64));
        coefficients = Arrays.copyOf(coefficients, indices.length);
      }
      indices[k] = input.record().index(variables, "variable");
      coefficients[k] = input.finite();
    }
  }
}
