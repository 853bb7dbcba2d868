package io.quadcut.internal.nonlinear;

import io.quadcut.model.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A product of powers of distinct variables, sorted by index. */
final class Monomial {
  private final int[] variables;
  private final int[] exponents;

  private Monomial(int[] variables, int[] exponents, int size) {
    this.variables = Arrays.copyOf(variables, size);
    this.exponents = Arrays.copyOf(exponents, size);
  }

  /** Returns the product of sorted variables, with x^k = x for the binary ones. */
  static Monomial of(List<? extends Expression> factors, IntPredicate binary) {
    int[] variables = new int[factors.size()];
    int[] exponents = new int[factors.size()];
    int size = 0;
    for (Expression factor : factors) {
      int index = factor.linearIndex(0);
      if (size == 0 || variables[size - 1] != index) {
        variables[size] = index;
        exponents[size++] = 1;
      } else if (!binary.test(index)) {
        exponents[size - 1]++;
      }
    }
    return new Monomial(variables, exponents, size);
  }

  /** Returns the number of distinct variables. */
  int size() {
    return variables.length;
  }

  int variable(int k) {
    return variables[k];
  }

  int exponent(int k) {
    return exponents[k];
  }

  int degree() {
    int degree = 0;
    for (int exponent : exponents) {
      degree += exponent;
    }
    return degree;
  }

  /** Returns the monomial in which variable k has the given exponent, perhaps 0. */
  Monomial with(IntUnaryOperator exponentOf) {
    int[] kept = new int[size()];
    int[] powers = new int[size()];
    int size = 0;
    for (int k = 0; k < size(); k++) {
      kept[size] = variables[k];
      powers[size] = exponentOf.applyAsInt(k);
      size += powers[size] > 0 ? 1 : 0;
    }
    return new Monomial(kept, powers, size);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial monomial
        && Arrays.equals(variables, monomial.variables)
        && Arrays.equals(exponents, monomial.exponents);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int k = 0; k < size(); k++) {
      hash = 1_000_003 * hash + 131 * variables[k] + exponents[k];
    }
    return hash;
  }
}
