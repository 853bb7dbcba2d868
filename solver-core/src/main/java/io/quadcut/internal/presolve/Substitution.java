package io.quadcut.internal.presolve;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Puts definitions into expressions. It works in twice the precision, so each coefficient of the
 * result is the exact one, rounded once, however much cancels in it.
 */
final class Substitution {
  /** A coefficient that cancels to this share of its terms, as 0.1 * 3 - 0.3 does, is noise. */
  private static final double NOISE = 1e-12;

  /** However much has cancelled before, no more than this many times that share is noise. */
  private static final double MOST_AMPLIFICATION = 1e4;

  /** The key of the constant, and the second factor of a linear term. */
  private static final int ONE = -1;

  private final Problem problem;
  private final @Nullable Definition[] definitions;
  private final Map<Long, Coefficient> terms = new HashMap<>();

  /**
   * An expression after substitution.
   *
   * @param expression its terms, without the constant and the noise
   * @param noise the terms whose coefficients may be zero but for the rounding of the data
   * @param constant its constant
   * @param dataError how far the rounding of the data may have moved the constant
   * @param amplification how many times larger than in their last place its coefficients' errors
   *     are
   * @param rounded the terms whose coefficients had to be rounded
   */
  record Result(
      Expression expression,
      Expression noise,
      DD constant,
      double dataError,
      double amplification,
      Expression rounded) {}

  /** The coefficient of one term, as it is summed. */
  private static final class Coefficient {
    final int left;
    final int right;
    DD sum = DD.ZERO;
    double magnitude;

    /** The magnitude of the addends that are not whole, and so may be rounded data. */
    double inexact;

    Coefficient(int left, int right) {
      this.left = left;
      this.right = right;
    }

    void add(DD addend, boolean isWhole) {
      sum = sum.add(addend);
      magnitude += Math.abs(addend.hi());
      inexact += isWhole ? 0 : Math.abs(addend.hi());
    }

    boolean isZero() {
      return Math.abs(sum.hi()) <= Tolerances.EXTENDED_ROUNDING * magnitude;
    }
  }

  Substitution(Problem problem, List<Definition> steps) {
    this.problem = problem;
    definitions = new Definition[problem.size()];
    for (Definition step : steps) {
      definitions[step.variable()] = step;
    }
  }

  /** Returns the definitions that an expression calls for, some perhaps twice. */
  List<Definition> in(Expression expression) {
    List<Definition> found = List.of();
    for (int k = 0; k < Forms.occurrences(expression); k++) {
      Definition definition = definitions[Forms.variable(expression, k)];
      if (definition != null) {
        found = found.isEmpty() ? new ArrayList<>() : found;
        found.add(definition);
      }
    }
    return found;
  }

  Result apply(Expression expression) {
    return apply(expression, 1);
  }

  /** Takes an expression in which earlier cancellation has amplified the data's rounding. */
  Result apply(Expression expression, double amplified) {
    terms.clear();
    Coefficient constant = coefficient(ONE, ONE);
    constant.add(DD.of(expression.constant()), Exact.isWhole(expression.constant()));
    Sum sum = new Sum();
    for (boolean replaced : new boolean[] {true, false}) {
      for (int k = 0; k < expression.linearCount(); k++) {
        visit(replaced, expression.linearCoefficient(k), expression.linearIndex(k), ONE, sum);
      }
      for (int k = 0; k < expression.productCount(); k++) {
        int left = expression.productLeft(k);
        visit(replaced, expression.productCoefficient(k), left, expression.productRight(k), sum);
      }
    }
    Sum noise = new Sum();
    Sum rounded = new Sum();
    double amplification = 1;
    for (Coefficient term : terms.values()) {
      Watch.step(1);
      if (term.left != ONE && !term.isZero()) {
        double value = term.sum.hi();
        boolean isNoise = Math.abs(value) <= NOISE * amplified * term.inexact;
        addTerm(isNoise ? noise : sum, value, term.left, term.right);
        amplification = Math.max(amplification, isNoise ? 1 : term.inexact / Math.abs(value));
        if (Math.abs(term.sum.lo()) > Tolerances.EXTENDED_ROUNDING * term.magnitude) {
          addTerm(rounded, value, term.left, term.right);
        }
      }
    }
    return new Result(
        sum.build(),
        noise.build(),
        constant.isZero() ? DD.ZERO : constant.sum,
        Tolerances.LAST_PLACE * amplified * constant.inexact,
        Math.min(MOST_AMPLIFICATION, amplified * amplification),
        rounded.build());
  }

  /** The first pass expands the terms with a defined variable, and the second adds the others. */
  private void visit(boolean replaced, double weight, int i, int j, Sum untouched) {
    Watch.step(1);
    if (replaced != (definitions[i] != null || (j != ONE && definitions[j] != null))) {
      return;
    }
    if (replaced) {
      expand(weight, i, j);
      return;
    }
    Coefficient known = terms.get(key(i, j));
    if (known == null) {
      addTerm(untouched, weight, i, j);
    } else {
      known.add(DD.of(weight), Exact.isWhole(weight));
    }
  }

  private void expand(double weight, int i, int j) {
    Expression first = numerator(i);
    Expression second = j == ONE ? Expression.of(1) : numerator(j);
    DD factor = DD.of(weight).divide(divisor(i)).divide(divisor(j));
    for (int k = 0; k < first.productCount(); k++) {
      double q = first.productCoefficient(k);
      coefficient(first.productLeft(k), first.productRight(k))
          .add(factor.multiply(q), Exact.isWhole(weight) && Exact.isWhole(q));
    }
    for (int a = -1; a < first.linearCount(); a++) {
      Watch.step(second.linearCount());
      double p = a < 0 ? first.constant() : first.linearCoefficient(a);
      for (int b = -1; p != 0 && b < second.linearCount(); b++) {
        double q = b < 0 ? second.constant() : second.linearCoefficient(b);
        if (q != 0) {
          coefficient(a < 0 ? ONE : first.linearIndex(a), b < 0 ? ONE : second.linearIndex(b))
              .add(
                  factor.multiply(p).multiply(q),
                  Exact.isWhole(weight) && Exact.isWhole(p) && Exact.isWhole(q));
        }
      }
    }
  }

  private Expression numerator(int j) {
    Definition definition = definitions[j];
    return definition == null ? problem.variable(j) : definition.numerator();
  }

  private double divisor(int j) {
    Definition definition = j == ONE ? null : definitions[j];
    return definition == null ? 1 : definition.divisor();
  }

  private Coefficient coefficient(int i, int j) {
    Coefficient known = terms.get(key(i, j));
    if (known == null) {
      known = new Coefficient(Math.max(i, j), Math.min(i, j));
      terms.put(key(i, j), known);
    }
    return known;
  }

  private long key(int i, int j) {
    return Math.max(i, j) * (definitions.length + 1L) + Math.min(i, j);
  }

  private void addTerm(Sum sum, double weight, int i, int j) {
    if (j == ONE) {
      sum.add(weight, problem.variable(i));
    } else {
      sum.add(weight, problem.variable(i), problem.variable(j));
    }
  }
}
