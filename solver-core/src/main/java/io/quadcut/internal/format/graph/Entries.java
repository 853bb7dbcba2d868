package io.quadcut.internal.format.graph;

import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.Interruption;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;

/**
 * Reads the lines "i j weight" of an edge list or a QUBO into the objective of a model in binaries.
 */
final class Entries {
  /**
   * Vertices without edges let a short file describe many. It may claim this many, or one for each
   * character.
   */
  private static final int ALWAYS_CREDIBLE = 200_000;

  private final Fields fields;
  private final Model.Builder builder;
  private final int credible;
  private final Sum objective = new Sum();
  private int first;
  private int size;

  /** What a line adds to the objective. */
  interface Term {
    void add(Sum objective, Variable i, Variable j, double weight);
  }

  Entries(String name, Fields fields, int characters) {
    this.fields = fields;
    builder = Model.builder(name);
    credible = Math.max(ALWAYS_CREDIBLE, characters);
  }

  /** Reads a count from the current line. */
  int count(String what) {
    int count = fields.integer();
    if (count < 0) {
      throw fields.error("the number of " + what + " is negative");
    }
    return count;
  }

  /** Reads the number of variables, and declares them as xK from a first K on. */
  void declare(String what, int firstNumber) {
    first = firstNumber;
    size = count(what);
    if (size > credible) {
      throw fields.error("a file of this length cannot hold " + size + " " + what);
    }
    for (int j = 0; j < size; j++) {
      Interruption.check(j);
      builder.binary("x" + (first + j));
    }
  }

  /** Reads so many lines, which must be the last, and returns the model. */
  Model read(long lines, Sense sense, Term term) {
    for (long k = 1; k <= lines; k++) {
      if (!fields.nextLine()) {
        throw fields.error(
            "the file ends after "
                + (k - 1)
                + " of its "
                + lines
                + " entries; it may be cut short");
      }
      term.add(objective, variable(), variable(), fields.finite());
      fields.endLine();
    }
    if (fields.nextLine()) {
      throw fields.error(
          "there are more entries than the " + lines + " that the first line announces");
    }
    Expression sum = objective.build();
    if (!sum.isFinite()) {
      throw fields.error("the weights add up to more than a number can hold");
    }
    return builder.optimize(sense, sum).build();
  }

  private Variable variable() {
    int number = fields.integer();
    if (number < first || number - first >= size) {
      throw fields.error(
          "expected a number between "
              + first
              + " and "
              + (first + size - 1)
              + ", found "
              + number);
    }
    return builder.variable(number - first);
  }
}
