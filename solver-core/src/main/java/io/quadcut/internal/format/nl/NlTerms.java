package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Numbers;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;

/** Writes expressions in the prefix notation of .nl files. */
final class NlTerms {
  private final NlLayout layout;
  private final Writer out;

  NlTerms(NlLayout layout, Writer out) {
    this.layout = layout;
    this.out = out;
  }

  /** Writes an expression, whole or without the linear terms that a J or G segment holds. */
  void write(Expression expression, boolean whole) throws IOException {
    int[] linear =
        IntStream.range(0, expression.linearCount())
            .filter(k -> whole || layout.isDefined(expression.linearIndex(k)))
            .toArray();
    int terms = linear.length + expression.productCount();
    boolean constant = expression.constant() != 0 || terms == 0;
    terms += constant ? 1 : 0;
    if (terms == 2) {
      operator(Operator.PLUS);
    } else if (terms > 2) {
      listOperator(Operator.SUM, terms);
    }
    for (int k : linear) {
      coefficient(expression.linearCoefficient(k));
      variable(expression.linearIndex(k));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      coefficient(expression.productCoefficient(k));
      operator(Operator.TIMES);
      variable(expression.productLeft(k));
      variable(expression.productRight(k));
    }
    if (constant) {
      number(expression.constant());
    }
  }

  void write(Definition definition) throws IOException {
    List<Expression> arguments = definition.arguments();
    switch (definition.operation()) {
      case IDENTITY -> {}
      case PRODUCT -> {
        for (int k = 1; k < arguments.size(); k++) {
          operator(Operator.TIMES);
        }
      }
      case QUOTIENT -> operator(Operator.DIVIDE);
      case SQRT -> operator(Operator.SQRT);
      case ABS -> operator(Operator.ABS);
      case MIN -> listOperator(Operator.MIN, arguments.size());
      case MAX -> listOperator(Operator.MAX, arguments.size());
    }
    for (Expression argument : arguments) {
      write(argument, true);
    }
  }

  /** Writes "binary = value ==> constraint else true". */
  void write(Indicator indicator) throws IOException {
    Constraint row = indicator.constraint();
    operator(Operator.IMPLIES);
    operator(Operator.EQUAL_TO);
    variable(indicator.binary().index());
    number(indicator.value() ? 1 : 0);
    boolean hasLower = row.lower() > Double.NEGATIVE_INFINITY;
    boolean hasUpper = row.upper() < Double.POSITIVE_INFINITY;
    if (row.isEquation()) {
      comparison(Operator.EQUAL_TO, row.body(), row.lower());
    } else if (hasLower && hasUpper) {
      operator(Operator.AND);
      comparison(Operator.AT_LEAST, row.body(), row.lower());
      comparison(Operator.AT_MOST, row.body(), row.upper());
    } else if (hasLower) {
      comparison(Operator.AT_LEAST, row.body(), row.lower());
    } else if (hasUpper) {
      comparison(Operator.AT_MOST, row.body(), row.upper());
    } else {
      number(1);
    }
    number(1);
  }

  private void comparison(Operator comparison, Expression body, double side) throws IOException {
    operator(comparison);
    write(body, true);
    number(side);
  }

  private void coefficient(double value) throws IOException {
    if (value != 1) {
      operator(Operator.TIMES);
      number(value);
    }
  }

  private void listOperator(Operator operator, int arguments) throws IOException {
    operator(operator);
    out.write(arguments + "\n");
  }

  private void operator(Operator operator) throws IOException {
    out.write("o" + operator.code + "\n");
  }

  private void variable(int index) throws IOException {
    out.write("v" + layout.place(index) + "\n");
  }

  private void number(double value) throws IOException {
    out.write("n" + Numbers.format(value) + "\n");
  }
}
