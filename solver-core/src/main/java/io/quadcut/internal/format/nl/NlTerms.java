package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.format.Numbers;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Indicator;
import java.io.IOException;
import java.io.Writer;

/** Writes expressions in the prefix notation of .nl files. */
final class NlTerms {
  private final NlLayout layout;
  private final NlSharing sharing;
  private final Writer out;

  NlTerms(NlLayout layout, NlSharing sharing, Writer out) {
    this.layout = layout;
    this.sharing = sharing;
    this.out = out;
  }

  /** Returns how many comparisons state an indicator's row. */
  static int comparisons(Root row) {
    return row.lower() == row.upper()
        ? 1
        : (row.lower() > Double.NEGATIVE_INFINITY ? 1 : 0)
            + (row.upper() < Double.POSITIVE_INFINITY ? 1 : 0);
  }

  /** Writes a tree, or the defined variable that stands for it. */
  void write(NlTree tree) throws IOException {
    int place = sharing.place(tree);
    if (place < 0) {
      writeOut(tree);
    } else if (tree.isLogical()) {
      operator(Operator.AT_LEAST);
      variable(layout.columns().size() + place);
      number(NlTrees.HALF);
    } else {
      variable(layout.columns().size() + place);
    }
  }

  /** Writes "binary = value ==> constraint else true". */
  void write(Indicator indicator, Root row, NlTree body) throws IOException {
    operator(Operator.IMPLIES);
    operator(Operator.EQUAL_TO);
    variable(layout.place(indicator.binary().index()));
    number(indicator.value() ? 1 : 0);
    if (row.lower() == row.upper()) {
      comparison(Operator.EQUAL_TO, body, row.lower());
    } else if (comparisons(row) == 2) {
      operator(Operator.AND);
      comparison(Operator.AT_LEAST, body, row.lower());
      comparison(Operator.AT_MOST, body, row.upper());
    } else if (row.lower() > Double.NEGATIVE_INFINITY) {
      comparison(Operator.AT_LEAST, body, row.lower());
    } else if (row.upper() < Double.POSITIVE_INFINITY) {
      comparison(Operator.AT_MOST, body, row.upper());
    } else {
      number(1);
    }
    number(1);
  }

  /** Writes the expression of a defined variable. That of a condition is 1 or 0. */
  void define(NlTree tree) throws IOException {
    if (tree.isLogical()) {
      operator(Operator.IF);
      writeOut(tree);
      number(1);
      number(0);
    } else {
      writeOut(tree);
    }
  }

  private void writeOut(NlTree tree) throws IOException {
    if (tree.terms != null) {
      writeOut(tree.terms);
      return;
    }
    int count = tree.arguments.size();
    switch (tree.operator) {
      case SUM -> sum(count);
      case TIMES -> {
        for (int k = 1; k < count; k++) {
          operator(Operator.TIMES);
        }
      }
      case MIN, MAX -> listOperator(tree.operator, count);
      case PIECEWISE_LINEAR -> listOperator(tree.operator, count / 2);
      default -> operator(tree.operator);
    }
    for (NlTree argument : tree.arguments) {
      write(argument);
    }
  }

  private void writeOut(Quadratic terms) throws IOException {
    boolean hasConstant = terms.constant() != 0 || terms.size() == 0;
    sum(terms.size() + (hasConstant ? 1 : 0));
    for (int k = 0; k < terms.size(); k++) {
      if (terms.coefficient(k) != 1) {
        operator(Operator.TIMES);
        number(terms.coefficient(k));
      }
      if (terms.right(k) != Quadratic.NONE) {
        operator(Operator.TIMES);
      }
      variable(layout.place(terms.left(k)));
      if (terms.right(k) != Quadratic.NONE) {
        variable(layout.place(terms.right(k)));
      }
    }
    if (hasConstant) {
      number(terms.constant());
    }
  }

  private void comparison(Operator comparison, NlTree body, double side) throws IOException {
    operator(comparison);
    write(body);
    number(side);
  }

  private void sum(int terms) throws IOException {
    if (terms == 2) {
      operator(Operator.PLUS);
    } else if (terms > 2) {
      listOperator(Operator.SUM, terms);
    }
  }

  private void listOperator(Operator operator, int arguments) throws IOException {
    operator(operator);
    out.write(arguments + "\n");
  }

  private void operator(Operator operator) throws IOException {
    out.write("o" + operator.code + "\n");
  }

  private void variable(int place) throws IOException {
    out.write("v" + place + "\n");
  }

  private void number(double value) throws IOException {
    out.write("n" + Numbers.format(value) + "\n");
  }
}
