package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Constraint;
import io.quadcut.kernel.Statement.Declared;
import io.quadcut.kernel.Statement.OrderedSet;
import io.quadcut.kernel.Statement.Product;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.kernel.Statement.Semi;
import io.quadcut.kernel.Statement.Sum;
import io.quadcut.kernel.Statement.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the lines that state a model, and multiplies out its expressions. */
final class StatementReader {
  static final int HIGHEST_DEGREE = 10_000;

  private final Tokens in;
  private final Meter meter;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Polynomial> expressions = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Semi> semis = new ArrayList<>();
  private final List<OrderedSet> sets = new ArrayList<>();
  private @Nullable Polynomial objective;
  private int sign;
  private long size;

  StatementReader(Tokens in, Meter meter) {
    this.in = in;
    this.meter = meter;
    variables.add(new Declared(new Range(Rational.ONE, Rational.ONE), true));
  }

  /** Reads up to and including the word "solution". */
  Statement read() throws IOException {
    for (String word = in.word(); !word.equals("solution"); word = in.word()) {
      take(word);
      if (++size > Proof.LARGEST_SIZE) {
        throw new Unreadable("the model has more than " + Proof.LARGEST_SIZE + " terms");
      }
    }
    if (objective == null) {
      throw new Unreadable("the model has no objective");
    }
    return new Statement(variables, sign, objective, constraints, semis, sets);
  }

  private void take(String word) throws IOException {
    switch (word) {
      case "real", "integer" -> variables.add(new Declared(range(), word.equals("integer")));
      case "let" -> expressions.add(expression());
      case "sum" -> variables.add(new Sum(expression()));
      case "product" -> variables.add(product());
      case "quotient" -> variables.add(new Statement.Quotient(variable(), variable()));
      case "max" -> variables.add(new Statement.Maximum(variable(), variable()));
      case "exp", "log", "sin", "cos" -> {
        Curve curve = Curve.of(Curve.Kind.valueOf(word.toUpperCase(Locale.ROOT)));
        variables.add(new Statement.Applied(curve, variable()));
      }
      case "power" -> {
        int base = variable();
        Rational p = in.number();
        require(p.signum() != 0 && p.compare(Rational.ONE) != 0, "an exponent is 0 or 1");
        variables.add(new Statement.Applied(new Curve(Curve.Kind.POWER, p), base));
      }
      case "minimize", "maximize" -> {
        require(objective == null, "the model has two objectives");
        sign = word.equals("minimize") ? 1 : -1;
        objective = expression();
      }
      case "constraint" -> constraint(0, 1);
      case "indicator" -> {
        int binary = variable();
        require(
            variables.get(binary) instanceof Declared x
                && x.isInteger()
                && x.range().lower().signum() >= 0
                && x.range().upper().compare(Rational.ONE) <= 0,
            "an indicator's variable is not binary");
        constraint(binary, in.integer(0, 1));
      }
      case "semi" -> {
        Semi semi = new Semi(variable(), range());
        require(
            semi.range().lower().signum() > 0 || semi.range().upper().signum() < 0,
            "the range of a semi-continuous variable has 0");
        semis.add(semi);
      }
      case "sos" -> sets.add(new OrderedSet(in.integer(1, 2), list()));
      default -> throw new Unreadable(Tokens.quote(word) + " is no part of a model");
    }
  }

  private void constraint(int binary, int value) throws IOException {
    Range sides = range();
    constraints.add(new Constraint(expression(), sides, binary, value));
  }

  private Product product() throws IOException {
    List<Integer> factors = new ArrayList<>();
    for (int x : list()) {
      factors.addAll(variables.get(x) instanceof Product inner ? inner.factors() : List.of(x));
      require(factors.size() <= HIGHEST_DEGREE, "a monomial has a degree above " + HIGHEST_DEGREE);
    }
    require(factors.size() >= 2, "a product has fewer than two factors");
    meter.charge(factors.size());
    size += factors.size();
    Collections.sort(factors);
    return new Product(factors);
  }

  private List<Integer> list() throws IOException {
    List<Integer> members = new ArrayList<>();
    for (int k = in.count(); k > 0; k--) {
      meter.charge(1);
      members.add(variable());
    }
    return members;
  }

  private Range range() throws IOException {
    return new Range(in.bound(), in.bound());
  }

  private int variable() throws IOException {
    return in.integer(1, variables.size() - 1);
  }

  private Polynomial expression() throws IOException {
    Polynomial sum = new Polynomial(meter);
    for (int k = in.count(); k > 0; k--) {
      Rational weight = in.number();
      String left = in.word();
      String right = in.word();
      if (!left.startsWith("e") && !right.startsWith("e")) {
        sum.add(weight, number(left), number(right));
      } else if (left.equals("0") || right.equals("0")) {
        sum.add(weight, operand(left.equals("0") ? right : left));
      } else {
        Polynomial first = operand(left);
        Polynomial second = operand(right);
        require(first.isLinear() && second.isLinear(), "a factor of a term is not linear");
        sum.add(weight, first, second);
      }
    }
    size += sum.terms().size();
    return sum;
  }

  private Polynomial operand(String word) {
    return word.startsWith("e")
        ? expressions.get(Tokens.integer(word, 1, 0, expressions.size() - 1))
        : Polynomial.variable(meter, number(word));
  }

  private int number(String word) {
    return Tokens.integer(word, 0, 0, variables.size() - 1);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Unreadable(otherwise);
    }
  }
}
