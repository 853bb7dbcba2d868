package io.quadcut.internal.format.nl;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Adds logical constraints: as indicators where they have that shape, and otherwise as rows. */
final class NlLogic {
  private final Tape tape;
  private final NlExpressions expressions;
  private final Model.Builder builder;

  NlLogic(Tape tape, NlExpressions expressions, Model.Builder builder) {
    this.tape = tape;
    this.expressions = expressions;
    this.builder = builder;
  }

  void add(String name, int root) {
    try {
      if (!addIndicator(name, root)) {
        builder.require(name, expressions.holds(root).atLeast(1));
      }
    } catch (IllegalArgumentException e) {
      throw expressions.error(root, String.valueOf(e.getMessage()));
    }
  }

  /** Adds b = 1 ==> comparisons [else comparisons], or its equivalent b != 1 or comparisons. */
  private boolean addIndicator(String name, int root) {
    Operator operator = tape.operator(root);
    if (operator != Operator.IMPLIES && operator != Operator.OR) {
      return false;
    }
    int test = root + 1;
    boolean isEqual = tape.operator(test) == Operator.EQUAL_TO;
    List<Integer> then = new ArrayList<>();
    List<Integer> otherwise = new ArrayList<>();
    if ((!isEqual && tape.operator(test) != Operator.NOT_EQUAL_TO)
        || !collect(tape.second(root), then)
        || (operator == Operator.IMPLIES && !collect(tape.end(tape.second(root)), otherwise))) {
      return false;
    }
    Expression difference =
        expressions.written(test + 1).minus(expressions.written(tape.second(test)));
    if (!difference.isLinear() || difference.linearCount() != 1) {
      return false;
    }
    double tested = -difference.constant() / difference.linearCoefficient(0);
    Variable binary = builder.variable(difference.linearIndex(0));
    if ((tested != 0 && tested != 1)
        || !binary.isInteger()
        || binary.lower() < 0
        || binary.upper() > 1) {
      return false;
    }
    boolean valueWhereTrue = isEqual == (tested == 1);
    boolean value = valueWhereTrue == (operator == Operator.IMPLIES);
    then.forEach(node -> builder.requireIf(name, binary, value, comparison(node)));
    otherwise.forEach(node -> builder.requireIf(name, binary, !valueWhereTrue, comparison(node)));
    return true;
  }

  /** Lists the comparisons of a conjunction, and returns false if it has anything else. */
  private boolean collect(int root, List<Integer> comparisons) {
    for (int node = root; node < tape.end(root); ) {
      Operator operator = tape.operator(node);
      if (operator == Operator.AND
          || operator == Operator.FORALL
          || (operator == Operator.NUMBER && tape.value(node) != 0)) {
        node++;
      } else if (List.of(Operator.AT_MOST, Operator.AT_LEAST, Operator.EQUAL_TO)
          .contains(operator)) {
        comparisons.add(node);
        node = tape.end(node);
      } else {
        return false;
      }
    }
    return true;
  }

  private Constraint comparison(int node) {
    Expression left = expressions.written(node + 1);
    Expression right = expressions.written(tape.second(node));
    return switch (tape.operator(node)) {
      case AT_MOST -> left.atMost(right);
      case AT_LEAST -> left.atLeast(right);
      default -> left.equalTo(right);
    };
  }
}
