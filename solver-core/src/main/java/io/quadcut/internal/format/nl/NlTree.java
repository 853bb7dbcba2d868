package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.Quadratic;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression that is to be written, in the format's operators. Others may share it. */
final class NlTree {
  /** Sizes are counted no further. */
  static final int LARGE = 64;

  private static final Set<Operator> COMPARISONS =
      EnumSet.of(Operator.AT_LEAST, Operator.AT_MOST, Operator.EQUAL_TO);

  private static final Set<Operator> JUNCTIONS = EnumSet.of(Operator.AND, Operator.OR);

  /** Its place among all trees of the file, after those of its arguments. */
  final int number;

  /** A product may have any number of factors, and so may a sum have terms. */
  final Operator operator;

  final List<NlTree> arguments;

  /** What it is if it has no arguments: a number, a variable, or a sum of terms. */
  final @Nullable Quadratic terms;

  /** The operators and terms in it, if nothing were shared. */
  final int size;

  NlTree(int number, Operator operator, List<NlTree> arguments, @Nullable Quadratic terms) {
    this.number = number;
    this.operator = operator;
    this.arguments = arguments;
    this.terms = terms;
    int total = 1 + (terms == null ? 0 : terms.size());
    for (NlTree argument : arguments) {
      total += argument.size;
    }
    size = Math.min(total, LARGE);
  }

  boolean isNumber() {
    return terms != null && terms.size() == 0;
  }

  boolean isNumber(double value) {
    return terms != null && terms.size() == 0 && terms.constant() == value;
  }

  /** Returns whether it takes one line. */
  boolean isLeaf() {
    return terms != null && (terms.size() == 0 || terms.isVariable());
  }

  boolean isComparison() {
    return COMPARISONS.contains(operator);
  }

  /** Returns whether it is true or false, which the format keeps apart from numbers. */
  boolean isLogical() {
    return isComparison() || JUNCTIONS.contains(operator) || operator == Operator.NOT;
  }

  /** Returns whether it evaluates an argument wherever it is itself evaluated. */
  boolean alwaysEvaluates(int k) {
    return k == 0 || !(operator == Operator.IF || JUNCTIONS.contains(operator));
  }
}
