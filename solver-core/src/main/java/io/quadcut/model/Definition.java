package io.quadcut.model;

import java.util.List;

/**
 * Says which function of earlier variables an auxiliary variable stands for. Not for users: how
 * functions are stored may change in any release.
 *
 * @param variable the auxiliary variable
 * @param operation the function
 * @param arguments its arguments, in variables of smaller index
 * @hidden
 */
public record Definition(Variable variable, Operation operation, List<Expression> arguments) {
  /** The functions that an auxiliary variable can stand for. */
  public enum Operation {
    /** The one argument itself. */
    IDENTITY,
    /** The product of three or more variables, sorted by index, with repeats for powers. */
    PRODUCT,
    /** The first argument divided by the second. */
    QUOTIENT,
    /** The square root of the one argument, which must not be negative. */
    SQRT,
    /** The absolute value of the one argument. */
    ABS,
    /** The least of the arguments. */
    MIN,
    /** The greatest of the arguments. */
    MAX
  }

  /** Copies the arguments. */
  public Definition {
    arguments = List.copyOf(arguments);
  }

  /** Returns the function's value. A root of a negative number counts as 0, and as a violation. */
  double valueAt(double[] point) {
    double value = arguments.get(0).valueAt(point);
    for (int k = 1; k < arguments.size(); k++) {
      double next = arguments.get(k).valueAt(point);
      value =
          switch (operation) {
            case QUOTIENT -> value / next;
            case MIN -> Math.min(value, next);
            case MAX -> Math.max(value, next);
            default -> value * next;
          };
    }
    return switch (operation) {
      case SQRT -> Math.sqrt(Math.max(0, value));
      case ABS -> Math.abs(value);
      default -> value;
    };
  }

  /** Returns how far a point lies outside the domain of a square root. */
  double violationAt(double[] point) {
    return operation == Operation.SQRT ? Math.max(0, -arguments.get(0).valueAt(point)) : 0;
  }
}
