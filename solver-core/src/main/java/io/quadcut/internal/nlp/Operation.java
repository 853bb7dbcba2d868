package io.quadcut.internal.nlp;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Polyline;
import java.util.Arrays;

/** One step of a {@link Tape}, with its value and its sparse gradient at the last point. */
abstract class Operation {
  private static final Operation[] NONE = {};

  /** A derivative is cut off here, so that a root at zero stops no step. */
  private static final double STEEPEST = 1e30;

  final Operation[] arguments;

  /** The derivative by each argument. */
  final double[] slopes;

  double value;

  /** The derivative of the Lagrangian by this operation. */
  double adjoint;

  /** The variables that it depends on, and its derivatives by them. */
  int[] variables = {};

  double[] gradient = {};

  /** Where in the gradient those of the arguments go, one after another. */
  int[] places = {};

  Operation(Operation... arguments) {
    this.arguments = arguments;
    slopes = new double[arguments.length];
  }

  abstract void evaluate();

  abstract void setSlopes();

  /** Returns how many products of two arguments make up the second-order Taylor term. */
  int bendCount() {
    return 0;
  }

  /** Returns a factor, the 0th or the 1st, of such a product. */
  Operation factor(int bend, int side) {
    return arguments[0];
  }

  /** Returns the coefficient of such a product. */
  double bend(int bend) {
    return 0;
  }

  final boolean isConstant() {
    return this instanceof Leaf && variables.length == 0;
  }

  /** Sets the gradient by the chain rule. */
  final void differentiate() {
    setSlopes();
    Arrays.fill(gradient, 0);
    int place = 0;
    for (int k = 0; k < arguments.length; k++) {
      double slope = slopes[k];
      for (double entry : arguments[k].gradient) {
        gradient[places[place++]] += slope * entry;
      }
    }
  }

  private static double tamed(double derivative) {
    return Double.isNaN(derivative) ? 0 : Math.max(-STEEPEST, Math.min(STEEPEST, derivative));
  }

  /** A variable or a number. */
  static final class Leaf extends Operation {
    private static final double[] UNIT = {1};

    private Leaf() {
      super(NONE);
    }

    static Leaf variable(int index) {
      Leaf leaf = new Leaf();
      leaf.variables = new int[] {index};
      leaf.gradient = UNIT;
      return leaf;
    }

    static Leaf number(double value) {
      Leaf leaf = new Leaf();
      leaf.value = value;
      return leaf;
    }

    @Override
    void evaluate() {}

    @Override
    void setSlopes() {}
  }

  /** A quadratic in its arguments: first those of the linear terms, then pairs of factors. */
  static final class Form extends Operation {
    final double constant;
    final double[] coefficients;
    final double[] weights;

    Form(double constant, double[] coefficients, double[] weights, Operation... arguments) {
      super(arguments);
      this.constant = constant;
      this.coefficients = coefficients;
      this.weights = weights;
      System.arraycopy(coefficients, 0, slopes, 0, coefficients.length);
    }

    /** Returns whether it is linear in the variables. */
    boolean isLinear() {
      boolean isLinear = weights.length == 0;
      for (int k = 0; k < arguments.length && isLinear; k++) {
        isLinear = arguments[k] instanceof Leaf;
      }
      return isLinear;
    }

    @Override
    void evaluate() {
      double sum = constant;
      int k = 0;
      for (double coefficient : coefficients) {
        sum += coefficient * arguments[k++].value;
      }
      for (double weight : weights) {
        sum += weight * arguments[k].value * arguments[k + 1].value;
        k += 2;
      }
      value = sum;
    }

    @Override
    void setSlopes() {
      int k = coefficients.length;
      for (double weight : weights) {
        slopes[k] = weight * arguments[k + 1].value;
        slopes[k + 1] = weight * arguments[k].value;
        k += 2;
      }
    }

    @Override
    int bendCount() {
      return weights.length;
    }

    @Override
    Operation factor(int bend, int side) {
      return arguments[coefficients.length + 2 * bend + side];
    }

    @Override
    double bend(int bend) {
      return weights[bend];
    }
  }

  /** A smooth function, which has no value outside its domain. */
  static final class Function extends Operation {
    final UnivariateFunction function;

    Function(UnivariateFunction function, Operation argument) {
      super(argument);
      this.function = function;
    }

    @Override
    void evaluate() {
      double x = arguments[0].value;
      value = function.domain().clamp(x) == x ? function.value(x) : Double.NaN;
    }

    @Override
    void setSlopes() {
      slopes[0] = tamed(function.derivative(arguments[0].value));
    }

    @Override
    int bendCount() {
      return 1;
    }

    @Override
    double bend(int bend) {
      return tamed(function.secondDerivative(arguments[0].value)) / 2;
    }
  }

  /** The reciprocal, which is too frequent to go through a general power. */
  static final class Reciprocal extends Operation {
    Reciprocal(Operation argument) {
      super(argument);
    }

    @Override
    void evaluate() {
      value = 1 / arguments[0].value;
    }

    @Override
    void setSlopes() {
      slopes[0] = tamed(-value * value);
    }

    @Override
    int bendCount() {
      return 1;
    }

    @Override
    double bend(int bend) {
      return tamed(value * value * value);
    }
  }

  /** A piecewise-linear function of one argument. */
  static final class Line extends Operation {
    private final Polyline line;

    Line(Node node, Operation argument) {
      super(argument);
      line = new Polyline(node);
    }

    @Override
    void evaluate() {
      value = line.at(Ball.of(arguments[0].value)).value();
    }

    @Override
    void setSlopes() {
      slopes[0] = line.slope(arguments[0].value);
    }
  }

  /** An operation with kinks or jumps, which has the slopes of the piece that it is on. */
  static final class Choice extends Operation {
    private final Kind kind;
    private int chosen;

    Choice(Kind kind, Operation... arguments) {
      super(arguments);
      this.kind = kind;
    }

    @Override
    void evaluate() {
      double x = arguments[0].value;
      chosen = kind != Kind.IF ? 0 : x == 0 ? 2 : 1;
      double sign = kind == Kind.MIN ? -1 : 1;
      for (int k = 1; kind != Kind.IF && k < arguments.length; k++) {
        double next = arguments[k].value;
        chosen = sign * next > sign * arguments[chosen].value || Double.isNaN(next) ? k : chosen;
      }
      value =
          switch (kind) {
            case ABS -> Math.abs(x);
            case FLOOR -> Math.floor(x);
            case STEP -> x >= 0 ? 1 : 0;
            default -> arguments[chosen].value;
          };
    }

    @Override
    void setSlopes() {
      Arrays.fill(slopes, 0);
      slopes[chosen] =
          switch (kind) {
            case ABS -> arguments[0].value < 0 ? -1 : 1;
            case FLOOR, STEP -> 0;
            default -> 1;
          };
    }
  }
}
