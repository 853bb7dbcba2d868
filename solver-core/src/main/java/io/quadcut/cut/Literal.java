package io.quadcut.cut;

import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The statement that a binary variable has a value.
 *
 * @param binary a variable of {@link Relaxation#model()}
 * @param value true for 1, and false for 0
 */
public record Literal(Variable binary, boolean value) {
  /** Returns the literal of the other value. */
  public Literal negate() {
    return new Literal(binary, !value);
  }

  /** Returns the form that is 1 where the literal holds, and 0 elsewhere. */
  public LinearForm indicator() {
    return value ? binary : binary.negate().plus(1);
  }

  /** Returns the value of that form at a node's point. */
  public double valueAt(Relaxation node) {
    return value ? node.value(binary) : 1 - node.value(binary);
  }

  /** Returns twice the variable's index, plus its value: a position in an array of all literals. */
  public int index() {
    return 2 * binary.index() + (value ? 1 : 0);
  }

  // The methods that Java would generate take 20 ms to link, a tenth of a small solve.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal that && value == that.value && binary.equals(that.binary);
  }

  @Override
  public int hashCode() {
    return 31 * binary.hashCode() + Boolean.hashCode(value);
  }
}
