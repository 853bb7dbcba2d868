package io.quadcut.internal.statement;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Sin;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.statement.Lines.Term;
import io.quadcut.kernel.Rational;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns the nodes of a graph into terms, with no rounding. A product of two linear forms is left
 * for the checker to multiply out. In any other, each sum becomes a variable, as do functions and
 * their arguments.
 *
 * <p>Stored certificates are compared with these lines, so which sums become variables must stay.
 */
final class NodeTerms {
  private static final int HIGHEST_DEGREE = 10_000;

  /** A product of two sums with at most this many terms is always multiplied out. */
  private static final int SMALL_EXPANSION = 16;

  /** Larger ones are multiplied out until they total this many terms. */
  private static final long EXPANSION_BUDGET = 2_000_000;

  /** A form whose constant is so many times its coefficients would cancel when multiplied out. */
  private static final double FAR = 1e4;

  private final Graph graph;
  private final Lines lines;
  private final int[] numbers;
  private final int[] uses;
  private final List<Value> values = new ArrayList<>();
  private final Map<Integer, Integer> expressions = new HashMap<>();
  private long expanded;

  /** Terms, with their degree and about their size once they are multiplied out. */
  private static final class Value {
    final List<Term> terms = new ArrayList<>();
    int degree;
    long width;
    double constant;
    double slope;

    void add(Term term, int termDegree) {
      terms.add(term);
      degree = Math.max(degree, termDegree);
      width += termDegree == 0 ? 0 : 1;
      double coefficient = term.coefficient().toDouble();
      constant += termDegree == 0 ? coefficient : 0;
      slope = Math.max(slope, termDegree == 0 ? 0 : Math.abs(coefficient));
    }

    void add(Rational weight, List<Term> others, Value shape) {
      Watch.step(1 + others.size());
      others.forEach(term -> terms.add(term.times(weight)));
      degree = Math.max(degree, shape.degree);
      width = Math.min(EXPANSION_BUDGET, width + shape.width);
      constant += weight.toDouble() * shape.constant;
      slope = Math.max(slope, Math.abs(weight.toDouble()) * shape.slope);
    }

    boolean isMonomial() {
      return terms.size() == 1 && terms.get(0).operands().stream().allMatch(x -> x > 0);
    }

    Rational number() {
      Rational sum = Rational.ZERO;
      for (Term term : terms) {
        sum = Lines.limited(sum.plus(term.coefficient()));
      }
      return sum;
    }
  }

  /** Converts the nodes of a graph, given the number of each of the model's variables. */
  NodeTerms(Graph graph, Lines lines, int[] numbers) {
    this.graph = graph;
    this.lines = lines;
    this.numbers = numbers;
    uses = new int[graph.size()];
    for (int i = 0; i < uses.length; i++) {
      for (int k = 0; k < graph.node(i).arity(); k++) {
        uses[graph.argument(i, k)]++;
      }
    }
  }

  static boolean isKnown(UnivariateFunction f) {
    return f instanceof Exp
        || f instanceof Log
        || f instanceof Power
        || f instanceof Sin
        || f instanceof Cos;
  }

  /** Returns a variable that equals a node. */
  int variable(int node) {
    return variable(of(node));
  }

  private int variable(List<Term> terms) {
    List<Integer> operands = terms.size() == 1 ? terms.get(0).operands() : List.of();
    boolean isVariable =
        operands.size() == 1
            && operands.get(0) > 0
            && terms.get(0).coefficient().compare(Rational.ONE) == 0;
    return isVariable ? operands.get(0) : lines.sum(terms, false);
  }

  /** Returns the terms of a node. Its variables must have their numbers. */
  List<Term> of(int node) {
    while (values.size() <= node) {
      values.add(convert(values.size()));
    }
    return values.get(node).terms;
  }

  List<Term> of(Quadratic terms) {
    return leaf(terms).terms;
  }

  private Value convert(int i) {
    Node node = graph.node(i);
    Value sum = new Value();
    switch (node.kind()) {
      case TERMS -> {
        return leaf(node.terms());
      }
      case SUM -> {
        for (int k = 0; k < node.arity(); k++) {
          add(sum, lines.number(node.number(k)), graph.argument(i, k));
        }
      }
      case QUOTIENT -> {
        return quotient(graph.argument(i, 0), graph.argument(i, 1));
      }
      case ABS -> {
        return greatest(
            1, List.of(signed(1, graph.argument(i, 0)), signed(-1, graph.argument(i, 0))));
      }
      case MIN, MAX -> {
        int sign = node.kind() == Node.Kind.MAX ? 1 : -1;
        return greatest(
            sign,
            IntStream.range(0, node.arity())
                .mapToObj(k -> signed(sign, graph.argument(i, k)))
                .toList());
      }
      case FUNCTION -> {
        if (!isKnown(node.function())) {
          throw new Unstatable();
        }
        return node.function() instanceof Power power
            ? power(graph.argument(i, 0), power.exponent())
            : single(Rational.ONE, node.function().name() + " " + argument(graph.argument(i, 0)));
      }
      case PRODUCT -> {
        List<Integer> factors = new ArrayList<>();
        for (int k = 0; k < node.arity(); k++) {
          factors.add(graph.argument(i, k));
        }
        return product(factors);
      }
      case POWER -> {
        return power(graph.argument(i, 0), node.number(0));
      }
      default -> throw new Unstatable();
    }
    return sum;
  }

  private Value power(int base, double exponent) {
    boolean isProduct =
        Exact.isWhole(exponent)
            && Math.abs(exponent) <= HIGHEST_DEGREE
            && (exponent >= 0 || values.get(base).degree == 0);
    if (!isProduct) {
      return single(Rational.ONE, "power " + argument(base) + " " + lines.number(exponent));
    }
    Value power = product(Collections.nCopies((int) Math.abs(exponent), base));
    if (exponent >= 0) {
      return power;
    }
    Value constant = new Value();
    constant.add(new Term(inverse(power), List.of()), 0);
    return constant;
  }

  private Value quotient(int numerator, int denominator) {
    if (values.get(denominator).degree == 0) {
      Value scaled = new Value();
      add(scaled, inverse(values.get(denominator)), numerator);
      return scaled;
    }
    return values.get(numerator).degree == 0
        ? single(values.get(numerator).number(), "power " + argument(denominator) + " -1")
        : single(Rational.ONE, "quotient " + variable(numerator) + " " + variable(denominator));
  }

  private int signed(int sign, int node) {
    return variable(of(node).stream().map(term -> term.times(Rational.of(sign, 0))).toList());
  }

  private Value greatest(int sign, List<Integer> variables) {
    int most =
        variables.stream().reduce((a, b) -> lines.defined("max " + a + " " + b)).orElseThrow();
    Value value = new Value();
    value.add(new Term(Rational.of(sign, 0), List.of(most)), 1);
    return value;
  }

  /** An integer gets a copy, which the search need not treat as one. */
  private int argument(int node) {
    int x = variable(node);
    return lines.isInteger(x) ? lines.sum(of(node), false) : x;
  }

  /** Returns a multiple of the variable that a line defines. */
  private Value single(Rational coefficient, String line) {
    Value value = new Value();
    value.add(new Term(coefficient, List.of(lines.defined(line))), 1);
    return value;
  }

  private Value leaf(Quadratic terms) {
    Value value = new Value();
    for (int k = 0; k < terms.size(); k++) {
      Watch.step(2);
      int left = numbers[terms.left(k)];
      List<Integer> operands =
          terms.right(k) == Quadratic.NONE ? List.of(left) : List.of(left, numbers[terms.right(k)]);
      value.add(new Term(finite(terms.coefficient(k)), operands), operands.size());
    }
    if (terms.constant() != 0) {
      value.add(new Term(finite(terms.constant()), List.of()), 0);
    }
    return value;
  }

  private Rational finite(double value) {
    return lines.number(Double.isFinite(value) ? value : Double.NaN);
  }

  private static Rational inverse(Value divisor) {
    if (divisor.degree > 0 || divisor.number().signum() == 0) {
      throw new Unstatable();
    }
    return Rational.ONE.over(divisor.number());
  }

  /** A sum that several others use, or a long one, is written once. */
  private void add(Value sum, Rational weight, int node) {
    Value part = values.get(node);
    List<Term> terms = part.terms;
    if (part.degree == 0) {
      terms = List.of(new Term(part.number(), List.of()));
    } else if (terms.size() > (uses[node] > 1 ? 1 : SMALL_EXPANSION * SMALL_EXPANSION)) {
      terms = List.of(new Term(Rational.ONE, List.of(expression(node))));
    }
    sum.add(weight, terms, part);
  }

  private int expression(int node) {
    return expressions.computeIfAbsent(node, unused -> lines.let(values.get(node).terms));
  }

  private Value product(List<Integer> factors) {
    Rational scale = Rational.ONE;
    List<Integer> varying = new ArrayList<>();
    for (int factor : factors) {
      if (values.get(factor).degree == 0) {
        scale = Lines.limited(scale.times(values.get(factor).number()));
      } else {
        varying.add(factor);
      }
    }
    Value result = new Value();
    if (varying.size() == 1) {
      add(result, scale, varying.get(0));
      return result;
    }
    boolean expands =
        varying.size() == 2 && mayExpand(values.get(varying.get(0)), values.get(varying.get(1)));
    List<Integer> operands = new ArrayList<>();
    for (int factor : varying) {
      Value value = values.get(factor);
      if (value.isMonomial()) {
        scale = Lines.limited(scale.times(value.terms.get(0).coefficient()));
        operands.addAll(value.terms.get(0).operands());
      } else {
        operands.add(expands ? expression(factor) : lines.sum(value.terms, false));
      }
      if (operands.size() > HIGHEST_DEGREE) {
        throw new Unstatable();
      }
    }
    if (operands.size() == 2 && operands.stream().anyMatch(lines::isProduct)) {
      operands = List.of(lines.product(operands, false));
    }
    result.add(new Term(scale, operands), operands.size() > 2 ? 1 : operands.size());
    return result;
  }

  private boolean mayExpand(Value left, Value right) {
    long terms = left.width * right.width;
    if (!isPlainForm(left) || !isPlainForm(right)) {
      return false;
    }
    if (terms <= SMALL_EXPANSION || Math.min(left.width, right.width) == 1) {
      return true;
    }
    boolean fits = expanded + terms <= EXPANSION_BUDGET;
    expanded += fits ? terms : 0;
    return fits;
  }

  private boolean isPlainForm(Value value) {
    List<Integer> first = value.terms.get(0).operands();
    boolean isProduct = value.isMonomial() && (first.size() > 1 || lines.isProduct(first.get(0)));
    return value.degree == 1 && !isProduct && Math.abs(value.constant) <= FAR * value.slope;
  }
}
