package io.quadcut.internal.nonlinear;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Signomial} takes powers of: a variable, a function that is no power, or a sum.
 *
 * @param number its place among the bases of one model
 * @param expression its value, in the user's variables
 * @param range its range at feasible points
 * @param definition the function, if it is one
 */
record Base(int number, Expression expression, Interval range, @Nullable Definition definition)
    implements Comparable<Base> {
  boolean isNonnegative() {
    return range.lower() >= 0;
  }

  /** Returns the argument, if it is a function of a kind. */
  @Nullable Expression argumentOf(Class<? extends UnivariateFunction> kind) {
    return definition != null
            && definition.operation() == Definition.Operation.FUNCTION
            && kind.isInstance(definition.function())
        ? definition.arguments().get(0)
        : null;
  }

  @Override
  public int compareTo(Base other) {
    return Integer.compare(number, other.number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Base base && number == base.number;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
