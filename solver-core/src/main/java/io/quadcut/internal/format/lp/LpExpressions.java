package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.Polynomial;
import io.quadcut.internal.format.Polynomial.Power;
import io.quadcut.internal.format.lp.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the sums of terms in LP and PIP files. */
final class LpExpressions {
  private static final Set<String> FUNCTIONS =
      Set.of("log", "ln", "log10", "exp", "sqrt", "abs", "sin", "cos", "tan");

  private static final String MARKER = "__pwl(";

  private final Lexer lexer;
  private final Headings headings;
  private final Draft draft;
  private final boolean polynomial;
  private final List<Power> powers = new ArrayList<>();
  private String owner = "";

  /** In a polynomial file "x y" is a product anywhere; in an LP file only within brackets. */
  LpExpressions(Lexer lexer, Headings headings, Draft draft, boolean polynomial) {
    this.lexer = lexer;
    this.headings = headings;
    this.draft = draft;
    this.polynomial = polynomial;
  }

  /** Reads a sum, perhaps an empty one, up to the first token that cannot continue it. */
  void read(Polynomial sum, Draft.Row row) {
    boolean objective =
        row.equals(draft.objective)
            || (!draft.objectives.isEmpty()
                && row.equals(draft.objectives.get(draft.objectives.size() - 1).row()));
    owner = objective ? "the objective" : "constraint " + row.name;
    for (boolean first = true; lexer.peek().isSign() || (first && startsTerm()); first = false) {
      double coefficient = lexer.signs();
      requireTerm();
      coefficient *= coefficient();
      if (lexer.accept(Kind.OPEN)) {
        readBracket(sum, coefficient, objective);
      } else if (objective && startsVariable() && isMarker(lexer.peek().text())) {
        readMarker(coefficient);
      } else {
        readMonomial(sum, coefficient, polynomial);
      }
    }
  }

  /** Gurobi writes __pwl(x) where the section PWLObj gives the objective's term in x. */
  private void readMarker(double coefficient) {
    Token marker = lexer.next();
    if (coefficient != 1) {
      throw marker.error(marker.text() + " stands for a term of PWLObj, and takes no coefficient");
    }
    String name = marker.text().substring(MARKER.length(), marker.text().length() - 1);
    draft.expectPieces(
        draft.column(name), marker.error(marker.text() + " has no points in a section PWLObj"));
  }

  private static boolean isMarker(String name) {
    return name.startsWith(MARKER) && name.endsWith(")") && name.length() > MARKER.length() + 1;
  }

  private void readBracket(Polynomial sum, double factor, boolean objective) {
    Polynomial inside = new Polynomial();
    for (boolean first = true; lexer.peek().isSign() || (first && startsTerm()); first = false) {
      double sign = lexer.signs();
      requireTerm();
      readMonomial(inside, sign * coefficient(), true);
    }
    Token close = lexer.expect(Kind.CLOSE, "a sign or ']'");
    double divisor = 1;
    if (lexer.accept(Kind.DIVIDE)) {
      divisor = lexer.expect(Kind.NUMBER, "the 2 of '] / 2'").value();
      if (divisor == 0 || Double.isInfinite(divisor)) {
        throw close.error("a bracket is divided by zero or infinity");
      }
    } else if (objective && !inside.isConstant()) {
      throw close.error(
          "'/ 2' must follow the objective's ']'; without it, solvers disagree on what is meant");
    }
    sum.add(factor, inside, divisor);
  }

  /** Reads an optional number, and the '*' that may follow it. */
  private double coefficient() {
    if (!lexer.peek().is(Kind.NUMBER)) {
      return 1;
    }
    Token number = lexer.next();
    if (Double.isInfinite(number.value()) && !lexer.peek().isComparison()) {
      throw number.error("a coefficient is infinite");
    }
    if (lexer.accept(Kind.TIMES) && !startsVariable() && !lexer.peek().is(Kind.OPEN)) {
      throw lexer.peek().unexpected("a variable");
    }
    return number.value();
  }

  private void readMonomial(Polynomial sum, double coefficient, boolean juxtaposed) {
    powers.clear();
    boolean more = startsVariable();
    while (more) {
      Token name = lexer.expect(Kind.NAME, "a variable");
      refuseCall(name);
      double exponent = lexer.accept(Kind.POWER) ? lexer.number() : 1;
      powers.add(new Power(draft.column(name.text()).index, exponent));
      more =
          lexer.accept(Kind.TIMES)
              || (juxtaposed && !lexer.peek().startsLine() && lexer.peek().is(Kind.NAME));
    }
    sum.add(coefficient, powers);
  }

  /** Parentheses are letters of a name here, so log(x) would silently be a new variable. */
  private void refuseCall(Token name) {
    String text = name.text();
    if (looksLikeCall(text) && !isMarker(text)) {
      String function = text.substring(0, text.indexOf('('));
      throw name.error(owner + ": the function " + function + " is not supported in this format");
    }
  }

  /**
   * Returns whether a name begins like sqrt(x) or __pwl(x). One with a number, as in exp(3), is
   * indexed.
   */
  static boolean looksLikeCall(String name) {
    int open = name.indexOf('(');
    return isMarker(name)
        || (open > 0
            && FUNCTIONS.contains(name.substring(0, open))
            && !(open + 1 < name.length()
                && Numbers.isDigit(name.charAt(open + 1))
                && name.endsWith(")")));
  }

  private void requireTerm() {
    if (!startsTerm()) {
      throw lexer.peek().unexpected("a number or a variable");
    }
  }

  private boolean startsTerm() {
    return lexer.peek().is(Kind.NUMBER) || lexer.peek().is(Kind.OPEN) || startsVariable();
  }

  private boolean startsVariable() {
    return lexer.peek().is(Kind.NAME) && !lexer.peek(1).is(Kind.COLON) && !headings.atSectionEnd();
  }
}
