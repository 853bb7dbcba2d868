package io.quadcut.branch;

import io.quadcut.model.LinearForm;

/**
 * The disjunction form &le; below or form &ge; above. If the form can take a value between the two,
 * a third child covers those.
 *
 * @param form a variable or any linear form, of the user's model or of the relaxation's
 * @param below where the first child ends
 * @param above where the last child begins
 */
public record Branching(LinearForm form, double below, double above) {
  /**
   * Checks the ends.
   *
   * @throws IllegalArgumentException unless they are finite and in order
   */
  public Branching {
    if (!Double.isFinite(below) || !Double.isFinite(above) || below > above) {
      throw new IllegalArgumentException(
          "a branching needs finite ends in order, not " + below + " and " + above);
    }
  }

  /** Splits at a value. A form of whole values is split between that value's floor and the next. */
  public static Branching at(LinearForm form, double value) {
    return new Branching(form, value, value);
  }
}
