package io.quadcut.internal.expression.written;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import java.util.Locale;
import java.util.Optional;

/** Names operations and prints constraints as they were written, as in (x - 3)^2 + log(y) <= 4. */
public final class Notation {
  /** A longer formula helps no reader. The limit also ends the recursion in a deep graph. */
  private static final int LONGEST = 200;

  private final Model model;
  private final Graph graph;
  private final StringBuilder text = new StringBuilder();
  private int depth;
  private boolean isCut;

  private Notation(Model model) {
    this.model = model;
    graph = AsWritten.of(model).graph();
  }

  /** Returns the name of a node's operation, for messages. */
  public static String name(Node node) {
    return switch (node.kind()) {
      case FUNCTION -> node.function().name();
      case POWER -> node.number(0) == 0.5 ? "sqrt" : "power";
      case POINTS, SLOPES -> "piecewise-linear";
      case TERMS -> "sum";
      default -> node.kind().name().toLowerCase(Locale.ROOT);
    };
  }

  /** Returns a row of a model, unless it is too long to read. */
  public static Optional<String> of(Model model, Root row) {
    Notation notation = new Notation(model);
    boolean isEquation = row.lower() == row.upper();
    boolean hasUpper = row.upper() < Double.POSITIVE_INFINITY;
    if (!isEquation && hasUpper && row.lower() > Double.NEGATIVE_INFINITY) {
      notation.text.append(number(row.lower())).append(" <= ");
    }
    notation.write(row.node());
    notation.text.append(isEquation ? " = " : hasUpper ? " <= " : " >= ");
    notation.text.append(number(hasUpper ? row.upper() : row.lower()));
    return notation.isCut ? Optional.empty() : Optional.of(notation.text.toString());
  }

  private void write(int i) {
    Node node = graph.node(i);
    if (isCut()) {
      return;
    }
    depth++;
    switch (node.kind()) {
      case TERMS -> terms(node.terms(), true);
      case SUM -> sum(i);
      case PRODUCT, QUOTIENT -> {
        for (int k = 0; k < node.arity(); k++) {
          text.append(k == 0 ? "" : node.kind() == Kind.PRODUCT ? "*" : "/");
          factor(graph.argument(i, k));
        }
      }
      case POWER -> {
        factor(graph.argument(i, 0));
        text.append('^').append(number(node.number(0)));
      }
      default -> {
        text.append(name(node));
        for (int k = 0; k < node.arity(); k++) {
          text.append(k == 0 ? "(" : ", ");
          write(graph.argument(i, k));
        }
        text.append(')');
      }
    }
    depth--;
  }

  private void sum(int i) {
    for (int k = 0; k < graph.node(i).arity(); k++) {
      double weight = graph.node(i).number(k);
      int term = graph.argument(i, k);
      Kind kind = graph.node(term).kind();
      if (weight == 1 && kind == Kind.TERMS) {
        terms(graph.node(term).terms(), k == 0);
        continue;
      }
      coefficient(weight, k == 0);
      if (kind == Kind.TERMS || (kind == Kind.SUM && (k > 0 || weight != 1))) {
        factor(term);
      } else {
        write(term);
      }
    }
  }

  private void terms(Quadratic terms, boolean isFirst) {
    for (int k = 0; k < terms.size() && !isCut(); k++) {
      coefficient(terms.coefficient(k), isFirst && k == 0);
      text.append(variable(terms.left(k)));
      if (terms.right(k) != Quadratic.NONE) {
        text.append(terms.left(k) == terms.right(k) ? "^2" : "*" + variable(terms.right(k)));
      }
    }
    if (terms.constant() != 0 || terms.size() == 0) {
      sign(terms.constant(), isFirst && terms.size() == 0);
      text.append(number(Math.abs(terms.constant())));
    }
  }

  private void factor(int i) {
    Node node = graph.node(i);
    boolean isClosed =
        switch (node.kind()) {
          case TERMS ->
              node.terms().isVariable() || (node.isNumber() && node.terms().constant() >= 0);
          case SUM, PRODUCT, QUOTIENT, POWER -> false;
          default -> true;
        };
    text.append(isClosed ? "" : "(");
    write(i);
    text.append(isClosed ? "" : ")");
  }

  private void coefficient(double value, boolean isFirst) {
    sign(value, isFirst);
    text.append(Math.abs(value) == 1 ? "" : number(Math.abs(value)) + " ");
  }

  private void sign(double value, boolean isFirst) {
    text.append(isFirst ? (value < 0 ? "-" : "") : value < 0 ? " - " : " + ");
  }

  private boolean isCut() {
    isCut |= text.length() > LONGEST || depth > LONGEST;
    return isCut;
  }

  /** An expression quotes a name that would mislead. */
  private String variable(int index) {
    return model.variable(index).times(1).toString();
  }

  private static String number(double value) {
    return Expression.of(value).toString();
  }
}
