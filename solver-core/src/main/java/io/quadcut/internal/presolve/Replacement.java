package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;
import java.util.function.IntFunction;

/** An expression for the variable of each index. It spares a cold JVM the linking of a lambda. */
final class Replacement implements IntFunction<Expression> {
  final Expression[] byIndex;

  Replacement(Expression[] byIndex) {
    this.byIndex = byIndex;
  }

  @Override
  public Expression apply(int index) {
    return byIndex[index];
  }
}
