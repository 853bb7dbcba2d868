package io.quadcut.internal.expression;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Terms of degree two at most, in flat arrays that nobody changes. They are in any order, and may
 * repeat. The linear terms are numbered before the products.
 */
public final class Quadratic implements Serializable {
  /** Stands for the second variable of a linear term. */
  public static final int NONE = -1;

  private static final long serialVersionUID = 1;
  private static final int[] NO_INDICES = {};
  private static final long[] NO_PAIRS = {};
  private static final double[] NO_VALUES = {};
  private static final double[] ONE = {1};

  private final double constant;
  private final int[] indices;
  private final double[] coefficients;
  private final long[] pairs;
  private final double[] weights;

  /** Takes the arrays over. A pair has one index in its high half and one in its low half. */
  public Quadratic(
      double constant, int[] indices, double[] coefficients, long[] pairs, double[] weights) {
    this.constant = constant;
    this.indices = indices;
    this.coefficients = coefficients;
    this.pairs = pairs;
    this.weights = weights;
  }

  static Quadratic ofConstant(double value) {
    return new Quadratic(value, NO_INDICES, NO_VALUES, NO_PAIRS, NO_VALUES);
  }

  static Quadratic ofVariable(int index) {
    return new Quadratic(0, new int[] {index}, ONE, NO_PAIRS, NO_VALUES);
  }

  public double constant() {
    return constant;
  }

  /** Returns the number of terms, without the constant. */
  public int size() {
    return indices.length + pairs.length;
  }

  public double coefficient(int term) {
    return term < indices.length ? coefficients[term] : weights[term - indices.length];
  }

  /** Returns the first variable of a term. */
  public int left(int term) {
    return term < indices.length ? indices[term] : (int) (pairs[term - indices.length] >>> 32);
  }

  /** Returns the second variable of a term, or {@link #NONE}. */
  public int right(int term) {
    return term < indices.length ? NONE : (int) pairs[term - indices.length];
  }

  public boolean isLinear() {
    return pairs.length == 0;
  }

  /** Returns whether it is one variable and nothing else. */
  public boolean isVariable() {
    return constant == 0 && isLinear() && indices.length == 1 && coefficients[0] == 1;
  }

  int lastIndex() {
    int last = NONE;
    for (int k = 0; k < size(); k++) {
      last = Math.max(last, Math.max(left(k), right(k)));
    }
    return last;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Quadratic terms
        && constant == terms.constant
        && Arrays.equals(indices, terms.indices)
        && Arrays.equals(coefficients, terms.coefficients)
        && Arrays.equals(pairs, terms.pairs)
        && Arrays.equals(weights, terms.weights);
  }

  @Override
  public int hashCode() {
    long hash = Double.doubleToLongBits(constant + 0.0);
    for (int k = 0; k < size(); k++) {
      hash = Graph.mix(Graph.mix(hash, left(k)), right(k));
      hash = Graph.mix(hash, Double.doubleToLongBits(coefficient(k)));
    }
    return Long.hashCode(hash);
  }

  /** Collects terms as they come. */
  public static final class Builder {
    private double constant;
    private int[] indices = NO_INDICES;
    private double[] coefficients = NO_VALUES;
    private long[] pairs = NO_PAIRS;
    private double[] weights = NO_VALUES;
    private int linear;
    private int products;

    /** Adds a term, whose second variable may be {@link #NONE}. */
    public void add(double coefficient, int left, int right) {
      if (right == NONE) {
        if (linear == indices.length) {
          indices = Arrays.copyOf(indices, 2 * linear + 2);
          coefficients = Arrays.copyOf(coefficients, indices.length);
        }
        indices[linear] = left;
        coefficients[linear++] = coefficient;
        return;
      }
      if (products == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * products + 2);
        weights = Arrays.copyOf(weights, pairs.length);
      }
      pairs[products] = (long) left << 32 | right;
      weights[products++] = coefficient;
    }

    /** Adds to the constant if that is exact, and returns whether it did. */
    public boolean offer(double value) {
      boolean isExact = Literals.isSum(constant, value);
      constant += isExact ? value : 0;
      return isExact;
    }

    public boolean isEmpty() {
      return constant == 0 && linear + products == 0;
    }

    public Quadratic build() {
      return new Quadratic(
          constant,
          linear == 0 ? NO_INDICES : Arrays.copyOf(indices, linear),
          linear == 0 ? NO_VALUES : Arrays.copyOf(coefficients, linear),
          products == 0 ? NO_PAIRS : Arrays.copyOf(pairs, products),
          products == 0 ? NO_VALUES : Arrays.copyOf(weights, products));
    }
  }
}
