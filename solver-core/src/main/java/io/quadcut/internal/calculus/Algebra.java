package io.quadcut.internal.calculus;

import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;

/** The arithmetic in which a {@link Formula} is evaluated. */
public interface Algebra<T> {
  /** Returns a number that lies in a range. */
  T number(Range value);

  T variable(int index);

  /** Returns a + weight b. */
  T plus(T a, double weight, T b);

  /** Returns a b. A square has the very same object twice. */
  T times(T a, T b);

  T over(T a, T b);

  /** Applies a function that {@link Formula#isSmooth} accepts. */
  T apply(UnivariateFunction f, T a);
}
