package io.quadcut.internal.expression;

import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An operation on other nodes, as the user wrote it. Making one never rounds. Nodes are immutable
 * and compare by identity; a {@link Graph} finds the equal ones. They may be nested to any depth,
 * so nothing walks them by recursion.
 */
public final class Node {
  private static final Node[] NO_ARGUMENTS = {};
  private static final double[] NO_NUMBERS = {};
  private static final double[] UNIT_WEIGHTS = {1, 1};

  public static final Node ZERO = constant(0);
  public static final Node ONE = constant(1);

  /** The operations. */
  public enum Kind {
    /** The {@link #terms}, with no argument. */
    TERMS,
    /** The sum of the arguments, each times its number. */
    SUM,
    /** The product of two or more arguments. */
    PRODUCT,
    /** The first argument over the second. */
    QUOTIENT,
    /** The argument to the power of the one number. */
    POWER,
    /** The {@link #function} of the argument. */
    FUNCTION,
    ABS,
    MIN,
    MAX,
    FLOOR,
    /** 1 if the argument is at least 0, and otherwise 0. */
    STEP,
    /** The line through points, whose x and y are the numbers in turn. */
    POINTS,
    /** The function that is 0 at 0, and whose slopes and breakpoints are the numbers in turn. */
    SLOPES,
    /**
     * The second argument where the first is 1, and the third where it is 0. The other one is not
     * evaluated.
     */
    IF
  }

  private final Kind kind;
  private final Node[] arguments;
  private final double[] numbers;
  private final @Nullable Object detail;
  private final int lastIndex;

  private Node(Kind kind, Node[] arguments, double[] numbers, @Nullable Object detail) {
    this.kind = kind;
    this.arguments = arguments;
    this.numbers = numbers;
    this.detail = detail;
    int last = detail instanceof Quadratic terms ? terms.lastIndex() : Quadratic.NONE;
    for (Node argument : arguments) {
      last = Math.max(last, argument.lastIndex);
    }
    lastIndex = last;
  }

  public static Node of(Quadratic terms) {
    return new Node(Kind.TERMS, NO_ARGUMENTS, NO_NUMBERS, terms);
  }

  /** Returns an operation that has arguments and nothing else. */
  public static Node of(Kind kind, Node... arguments) {
    return new Node(kind, arguments, NO_NUMBERS, null);
  }

  /** Returns any operation but {@link Kind#TERMS}, and takes the arrays over. */
  public static Node of(
      Kind kind, Node[] arguments, double[] numbers, @Nullable UnivariateFunction function) {
    return new Node(kind, arguments, numbers, function);
  }

  public static Node constant(double value) {
    return of(Quadratic.ofConstant(value));
  }

  public static Node variable(int index) {
    return of(Quadratic.ofVariable(index));
  }

  /** Returns a weighted sum, and takes the arrays over. */
  public static Node sum(double[] weights, Node... terms) {
    if (terms.length == 0) {
      return ZERO;
    }
    return terms.length == 1 && weights[0] == 1
        ? terms[0]
        : new Node(Kind.SUM, terms, weights, null);
  }

  /** Returns a product, with its constant factors in front. */
  public static Node product(List<Node> factors) {
    List<Node> varying = new ArrayList<>(factors.size());
    for (Node factor : factors) {
      if (!factor.isConstant()) {
        varying.add(factor);
      }
    }
    Node product =
        varying.size() > 1
            ? of(Kind.PRODUCT, varying.toArray(NO_ARGUMENTS))
            : varying.isEmpty() ? ONE : varying.get(0);
    for (int k = factors.size() - 1; k >= 0; k--) {
      Node factor = factors.get(k);
      if (factor.isNumber()) {
        product = product.times(factor.terms().constant());
      } else if (factor.isConstant()) {
        product = of(Kind.PRODUCT, factor, product);
      }
    }
    return product;
  }

  public Node plus(Node other) {
    return sum(UNIT_WEIGHTS, this, other);
  }

  public Node plus(double value) {
    return value == 0 ? this : plus(constant(value));
  }

  public Node minus(Node other) {
    return sum(new double[] {1, -1}, this, other);
  }

  public Node times(double factor) {
    return sum(new double[] {factor}, this);
  }

  public Node times(Node other) {
    return product(List.of(this, other));
  }

  public Node over(Node denominator) {
    return of(Kind.QUOTIENT, this, denominator);
  }

  public Node power(double exponent) {
    return exponent == 1
        ? this
        : new Node(Kind.POWER, new Node[] {this}, new double[] {exponent}, null);
  }

  public Node apply(UnivariateFunction function) {
    return new Node(Kind.FUNCTION, new Node[] {this}, NO_NUMBERS, function);
  }

  /** Returns the same operation on other arguments. */
  public Node with(Node... others) {
    return kind == Kind.PRODUCT ? product(List.of(others)) : withSame(others);
  }

  /** Returns the same operation on other arguments, in their order. */
  Node withSame(Node... others) {
    return new Node(kind, others, numbers, detail);
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the number of arguments. */
  public int arity() {
    return arguments.length;
  }

  public Node argument(int k) {
    return arguments[k];
  }

  /** Returns one of the numbers that {@link Kind} explains. */
  public double number(int k) {
    return numbers[k];
  }

  public double[] numbers() {
    return numbers.clone();
  }

  /** Returns whether another node does the same to its arguments. */
  boolean isSameOperation(Node other) {
    return kind == other.kind
        && Objects.equals(detail, other.detail)
        && Arrays.equals(numbers, other.numbers);
  }

  int numberCount() {
    return numbers.length;
  }

  public Quadratic terms() {
    return (Quadratic) Objects.requireNonNull(detail);
  }

  /** Returns the function of a {@link Kind#FUNCTION}, or of a power other than the 0th. */
  public UnivariateFunction function() {
    return kind == Kind.POWER
        ? new Power(numbers[0])
        : (UnivariateFunction) Objects.requireNonNull(detail);
  }

  boolean hasFunction() {
    return kind == Kind.FUNCTION || (kind == Kind.POWER && numbers[0] != 0);
  }

  @Nullable Object detail() {
    return detail;
  }

  /** Returns the greatest index of its variables, or -1. */
  public int lastIndex() {
    return lastIndex;
  }

  /** Returns whether it has no variable. */
  public boolean isConstant() {
    return lastIndex < 0;
  }

  /** Returns whether it is a number and no calculation. */
  public boolean isNumber() {
    return kind == Kind.TERMS && isConstant();
  }

  /** Returns the closed range to which it confines its first argument. */
  public Range domain() {
    return hasFunction() ? function().domain() : Range.ALL;
  }

  /** Returns whether its last argument must not be zero. */
  public boolean hasPole() {
    return kind == Kind.QUOTIENT
        ? !arguments[1].isConstant()
        : hasFunction() && domain().clamp(0) == 0 && Double.isInfinite(function().value(0));
  }

  /** Returns whether there are arguments at which it has no value. */
  public boolean isPartial() {
    return hasPole() || !RangeArithmetic.isAll(domain());
  }

  /** Returns whether it is linear in its arguments that vary, or has none. */
  public boolean isAdditive() {
    return kind == Kind.TERMS
        || kind == Kind.SUM
        || isConstant()
        || (kind == Kind.PRODUCT && arguments.length == 2 && arguments[0].isConstant())
        || (kind == Kind.QUOTIENT && arguments[1].isConstant());
  }
}
