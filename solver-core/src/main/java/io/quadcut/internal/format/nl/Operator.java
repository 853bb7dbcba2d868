package io.quadcut.internal.format.nl;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The nodes of .nl expressions, with their codes in the file and their numbers of arguments. */
enum Operator {
  NUMBER(-1, 0),
  VARIABLE(-1, 0),
  PLUS(0, 2),
  MINUS(1, 2),
  TIMES(2, 2),
  DIVIDE(3, 2),
  MOD(4, 2),
  POWER(5, 2),
  LESS(6, 2),
  MIN(11),
  MAX(12),
  FLOOR(13, 1),
  CEIL(14, 1),
  ABS(15, 1),
  NEGATE(16, 1),
  OR(20, 2),
  AND(21, 2),
  LESS_THAN(22, 2),
  AT_MOST(23, 2),
  EQUAL_TO(24, 2),
  AT_LEAST(28, 2),
  GREATER_THAN(29, 2),
  NOT_EQUAL_TO(30, 2),
  NOT(34, 1),
  IF(35, 3),
  TANH(37, 1),
  TAN(38, 1),
  SQRT(39, 1),
  SINH(40, 1),
  SIN(41, 1),
  LOG10(42, 1),
  LOG(43, 1),
  EXP(44, 1),
  COSH(45, 1),
  COS(46, 1),
  ATANH(47, 1),
  ATAN2(48, 2),
  ATAN(49, 1),
  ASINH(50, 1),
  ASIN(51, 1),
  ACOSH(52, 1),
  ACOS(53, 1),
  SUM(54),
  DIV(55, 2),
  PRECISION(56, 2),
  ROUND(57, 2),
  TRUNC(58, 2),
  COUNT(59),
  NUMBEROF(60),
  SYMBOLIC_NUMBEROF(61),
  ATLEAST(62, 2),
  ATMOST(63, 2),
  PIECEWISE_LINEAR(64),
  SYMBOLIC_IF(65, 3),
  EXACTLY(66, 2),
  NOT_ATLEAST(67, 2),
  NOT_ATMOST(68, 2),
  NOT_EXACTLY(69, 2),
  FORALL(70),
  EXISTS(71),
  IMPLIES(72, 3),
  IFF(73, 2),
  ALLDIFF(74),
  NOT_ALLDIFF(75),
  POWER_OF_CONSTANT_EXPONENT(76, 2),
  SQUARE(77, 1),
  POWER_OF_CONSTANT_BASE(78, 2),
  LOGISTIC(79, 1),
  SIGNED_POWER(80, 2);

  /** The arity of an operator whose number of arguments follows it in the file. */
  static final int LISTED = -1;

  private static final @Nullable Operator[] BY_CODE = new Operator[SIGNED_POWER.code + 1];

  static {
    for (Operator operator : values()) {
      if (operator.code >= 0) {
        BY_CODE[operator.code] = operator;
      }
    }
  }

  final int code;
  final int arity;

  Operator(int code, int arity) {
    this.code = code;
    this.arity = arity;
  }

  Operator(int code) {
    this(code, LISTED);
  }

  static @Nullable Operator of(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
  }

  /** Returns the comparison that it is, for one that compares a number with a count. */
  Operator asComparison() {
    return switch (this) {
      case ATLEAST -> AT_MOST;
      case ATMOST -> AT_LEAST;
      case EXACTLY -> EQUAL_TO;
      case NOT_ATLEAST -> GREATER_THAN;
      case NOT_ATMOST -> LESS_THAN;
      case NOT_EXACTLY -> NOT_EQUAL_TO;
      default -> this;
    };
  }

  String refusal() {
    return "the function "
        + name().toLowerCase(Locale.ROOT).replace('_', '-')
        + " is not supported";
  }
}
