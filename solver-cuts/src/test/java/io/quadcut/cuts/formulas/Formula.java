package io.quadcut.cuts.formulas;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A formula as its author wrote it. Every number in it is a double, and is meant exactly.
 *
 * @param number a constant's value, a variable's index or a power's exponent
 */
record Formula(Operator operator, double number, List<Formula> operands) {
  /** What a node computes. A condition has the value 1 or 0. */
  enum Operator {
    CONSTANT("", -1),
    VARIABLE("x", -1),
    DEFINED("defined", -1),
    PLUS("+", 0),
    MINUS("-", 1),
    TIMES("*", 2),
    OVER("/", 3),
    POWER("^", 5),
    VARIABLE_POWER("^", 5),
    NEGATE("-", 16),
    TANH("tanh", 37),
    TAN("tan", 38),
    SQRT("sqrt", 39),
    SIN("sin", 41),
    LOG("log", 43),
    EXP("exp", 44),
    COS("cos", 46),
    OR("or", 20),
    AND("and", 21),
    AT_MOST("<=", 23),
    AT_LEAST(">=", 28),
    ABOVE(">", 29),
    IF("if", 35);

    private final String symbol;
    private final int opcode;

    Operator(String symbol, int opcode) {
      this.symbol = symbol;
      this.opcode = opcode;
    }

    /** Returns the operator's number in an .nl file. */
    int opcode() {
      return opcode;
    }
  }

  static Formula of(double value) {
    return new Formula(Operator.CONSTANT, value, List.of());
  }

  static Formula variable(int index) {
    return new Formula(Operator.VARIABLE, index, List.of());
  }

  Formula plus(Formula other) {
    return node(Operator.PLUS, this, other);
  }

  Formula plus(double value) {
    return value == 0 ? this : plus(of(value));
  }

  Formula minus(Formula other) {
    return node(Operator.MINUS, this, other);
  }

  Formula minus(double value) {
    return value == 0 ? this : minus(of(value));
  }

  Formula times(Formula other) {
    return node(Operator.TIMES, this, other);
  }

  Formula times(double factor) {
    return factor == 1 ? this : of(factor).times(this);
  }

  Formula over(Formula other) {
    return node(Operator.OVER, this, other);
  }

  Formula over(double divisor) {
    return over(of(divisor));
  }

  Formula power(double exponent) {
    return new Formula(Operator.POWER, exponent, List.of(this));
  }

  /** Returns a power that requires a positive base. */
  Formula power(Formula exponent) {
    return node(Operator.VARIABLE_POWER, this, exponent);
  }

  Formula squared() {
    return power(2);
  }

  Formula negate() {
    return node(Operator.NEGATE, this);
  }

  Formula sqrt() {
    return node(Operator.SQRT, this);
  }

  Formula exp() {
    return node(Operator.EXP, this);
  }

  Formula log() {
    return node(Operator.LOG, this);
  }

  Formula sin() {
    return node(Operator.SIN, this);
  }

  Formula cos() {
    return node(Operator.COS, this);
  }

  Formula tan() {
    return node(Operator.TAN, this);
  }

  Formula tanh() {
    return node(Operator.TANH, this);
  }

  Formula isAtMost(double value) {
    return node(Operator.AT_MOST, this, of(value));
  }

  Formula isAtLeast(double value) {
    return node(Operator.AT_LEAST, this, of(value));
  }

  Formula isAbove(double value) {
    return node(Operator.ABOVE, this, of(value));
  }

  /** Returns a conjunction that evaluates the other condition only where this one holds. */
  Formula and(Formula other) {
    return node(Operator.AND, this, other);
  }

  /** Returns a disjunction that evaluates the other condition only where this one fails. */
  Formula or(Formula other) {
    return node(Operator.OR, this, other);
  }

  /** Returns the branch that this condition takes. The other one is not evaluated. */
  Formula choose(Formula then, Formula otherwise) {
    return node(Operator.IF, this, then, otherwise);
  }

  /** Returns the same value, which an .nl file holds as a defined variable. */
  Formula defined() {
    return node(Operator.DEFINED, this);
  }

  Formula operand(int k) {
    return operands.get(k);
  }

  int index() {
    return (int) number;
  }

  boolean is(Operator kind) {
    return operator == kind;
  }

  boolean uses(Operator kind) {
    return is(kind) || operands.stream().anyMatch(operand -> operand.uses(kind));
  }

  boolean usesVariable(int index) {
    return is(Operator.VARIABLE)
        ? index() == index
        : operands.stream().anyMatch(operand -> operand.usesVariable(index));
  }

  @Override
  public String toString() {
    if (operands.isEmpty()) {
      return is(Operator.CONSTANT) ? Double.toString(number) : operator.symbol + index();
    }
    if (is(Operator.POWER)) {
      return "(" + operand(0) + " ^ " + number + ")";
    }
    if (operands.size() == 2) {
      return "(" + operand(0) + " " + operator.symbol + " " + operand(1) + ")";
    }
    return operands.stream()
        .map(Formula::toString)
        .collect(Collectors.joining(", ", operator.symbol + "(", ")"));
  }

  private static Formula node(Operator operator, Formula... operands) {
    return new Formula(operator, 0, List.of(operands));
  }
}
