package io.quadcut.model;

import io.quadcut.internal.expression.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the variables of one builder. A builder that continues a model has the variables that
 * the model had then, under the same indices, and so accepts expressions in those.
 */
final class Owner {
  private final List<String> names = new ArrayList<>();

  private final @Nullable Owner parent;
  private final int inherited;

  /** Whether expressions remember how they were written. Those of derived models do not. */
  boolean keepsForms;

  /** Finds what the doubles stand for, if they were read from a file. */
  @Nullable Supplier<Literals> literals;

  Owner(boolean keepsForms) {
    this.keepsForms = keepsForms;
    parent = null;
    inherited = 0;
  }

  Owner(Owner parent, int inherited) {
    keepsForms = parent.keepsForms;
    literals = parent.literals;
    this.parent = parent;
    this.inherited = inherited;
  }

  /** Learns a variable's name. A variant of a model declares the same ones again. */
  synchronized void note(Variable variable) {
    if (variable.index() == names.size()) {
      names.add(variable.name());
    }
  }

  synchronized String name(int index) {
    return names.get(index);
  }

  /** Returns whether an expression is written in these variables. */
  boolean accepts(Expression expression) {
    return expression.owner == null
        || equals(expression.owner)
        || inherits(expression.owner, Expressions.lastIndex(expression));
  }

  /** Returns whether it has the variables of another, up to an index. */
  boolean inherits(Owner other, int lastIndex) {
    for (Owner at = this; at.parent != null && lastIndex < at.inherited; at = at.parent) {
      if (at.parent.equals(other)) {
        return true;
      }
    }
    return false;
  }

  /** Throws unless an expression is finite and in these variables. */
  void check(Expression expression, String role, String name) {
    if (!accepts(expression)) {
      throw new IllegalArgumentException(role + " " + name + " has a variable of another model");
    }
    if (!expression.isFinite()) {
      throw new IllegalArgumentException(role + " " + name + " has an infinite or NaN number");
    }
  }
}
