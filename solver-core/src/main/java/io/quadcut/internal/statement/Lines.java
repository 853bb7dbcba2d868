package io.quadcut.internal.statement;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Names;
import io.quadcut.kernel.Rational;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the lines of a model, and numbers its variables and expressions. */
final class Lines {
  /** Within the format's limits, of an exponent and of a word. */
  private static final int MOST_BITS = 2500;

  private final @Nullable Literals literals;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, Integer> definitions = new HashMap<>();
  private final Map<List<Integer>, Integer> products = new HashMap<>();
  private final Map<Integer, List<Integer>> factors = new HashMap<>();
  private final BitSet integers = new BitSet();
  private int variables;
  private int expressions;
  private boolean hasDecimals;

  /**
   * A coefficient times any number of variables, or times one or two operands. Those are variables,
   * or ~k for expression k.
   */
  record Term(Rational coefficient, List<Integer> operands) {
    Term times(Rational factor) {
      return new Term(limited(coefficient.times(factor)), operands);
    }
  }

  /** Takes what the doubles stand for, or null if they stand for themselves. */
  Lines(@Nullable Literals literals) {
    this.literals = literals;
  }

  static Rational limited(Rational number) {
    if (number.bits() + number.places() > MOST_BITS) {
      throw new Unstatable();
    }
    return number;
  }

  /** Returns the number that a double stands for. */
  Rational number(double value) {
    if (Double.isNaN(value)) {
      throw new Unstatable();
    }
    Rational own = Rational.of(value);
    if (literals == null || own.isInfinite()) {
      return own;
    }
    Rational meant = limited(literals.meaning(value).orElseThrow(Unstatable::new));
    hasDecimals = hasDecimals || meant.compare(own) != 0;
    return meant;
  }

  String range(double lower, double upper) {
    return number(lower) + " " + number(upper);
  }

  boolean hasDecimals() {
    return hasDecimals;
  }

  /** Writes a line, with a name as its comment unless that is empty. */
  void add(String line, String name) {
    text.append(line).append(name.isEmpty() ? "" : " # " + Names.onOneLine(name)).append('\n');
  }

  /** Writes a variable's line, and returns its number. */
  int variable(String line, String name) {
    add(line, name);
    integers.set(variables + 1, line.startsWith("integer"));
    return ++variables;
  }

  /** Returns the operand for a new expression. */
  int let(List<Term> terms) {
    add("let " + spell(terms), "");
    return ~expressions++;
  }

  /** Returns a variable that equals some terms, which is a new one if it must be. */
  int sum(List<Term> terms, boolean isNew) {
    String line = "sum " + spell(terms);
    if (isNew) {
      definitions.remove(line);
    }
    return defined(line);
  }

  /** Returns a variable that equals a product of others, likewise. */
  int product(List<Integer> given, boolean isNew) {
    List<Integer> all = new ArrayList<>();
    given.forEach(x -> all.addAll(factors.getOrDefault(x, List.of(x))));
    Collections.sort(all);
    if (isNew || !products.containsKey(all)) {
      products.put(all, variable("product " + list(all), ""));
      factors.put(variables, all);
    }
    return products.getOrDefault(all, 0);
  }

  /** Returns a variable that a line defines, which is written once. */
  int defined(String line) {
    return definitions.computeIfAbsent(line, unused -> variable(line, ""));
  }

  boolean isInteger(int variable) {
    return integers.get(variable);
  }

  boolean isProduct(int operand) {
    return factors.containsKey(operand);
  }

  /** Spells an expression, after it has written the lines of its products of three or more. */
  String spell(List<Term> terms) {
    StringBuilder words = new StringBuilder().append(terms.size());
    for (Term term : terms) {
      Watch.step(2);
      List<Integer> operands =
          term.operands.size() > 2 ? List.of(product(term.operands, false)) : term.operands;
      words.append(' ').append(term.coefficient).append(" 0".repeat(2 - operands.size()));
      for (int operand : operands) {
        words.append(operand < 0 ? " e" : " ").append(operand < 0 ? ~operand : operand);
      }
    }
    return words.toString();
  }

  static String list(List<Integer> members) {
    StringBuilder words = new StringBuilder().append(members.size());
    members.forEach(x -> words.append(' ').append(x));
    return words.toString();
  }

  String text() {
    return text.toString();
  }
}
