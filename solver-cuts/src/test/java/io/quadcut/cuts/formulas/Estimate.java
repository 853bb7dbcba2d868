package io.quadcut.cuts.formulas;

/** Evaluates a formula in plain doubles. It suggests points to the oracle, and decides nothing. */
final class Estimate {
  private Estimate() {}

  /** Returns the value, or NaN if any part that is evaluated has no finite one. */
  static double of(Formula f, double... point) {
    double a = f.operands().isEmpty() ? 0 : of(f.operand(0), point);
    if (Double.isNaN(a)) {
      return a;
    }
    double value =
        switch (f.operator()) {
          case CONSTANT -> f.number();
          case VARIABLE -> point[f.index()];
          case DEFINED -> a;
          case PLUS -> a + of(f.operand(1), point);
          case MINUS -> a - of(f.operand(1), point);
          case TIMES -> a * of(f.operand(1), point);
          case OVER -> a / of(f.operand(1), point);
          case POWER -> StrictMath.pow(a, f.number());
          case VARIABLE_POWER -> a > 0 ? StrictMath.pow(a, of(f.operand(1), point)) : Double.NaN;
          case NEGATE -> -a;
          case SQRT -> StrictMath.sqrt(a);
          case EXP -> StrictMath.exp(a);
          case LOG -> StrictMath.log(a);
          case SIN -> StrictMath.sin(a);
          case COS -> StrictMath.cos(a);
          case TAN -> StrictMath.tan(a);
          case TANH -> StrictMath.tanh(a);
          case AT_MOST -> a <= of(f.operand(1), point) ? 1 : 0;
          case AT_LEAST -> a >= of(f.operand(1), point) ? 1 : 0;
          case ABOVE -> a > of(f.operand(1), point) ? 1 : 0;
          case AND -> a == 0 ? 0 : of(f.operand(1), point);
          case OR -> a != 0 ? 1 : of(f.operand(1), point);
          case IF -> of(f.operand(a != 0 ? 1 : 2), point);
        };
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
