package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Draft.Row;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.Polynomial;
import io.quadcut.internal.format.lp.Token.Kind;

/** Reads one constraint of an LP file: a comparison, a range, an indicator or a function. */
final class LpConstraints {
  private final Lexer lexer;
  private final Headings headings;
  private final LpExpressions expressions;
  private final Draft draft;
  final LpFunctions general;

  LpConstraints(Lexer lexer, Headings headings, LpExpressions expressions, Draft draft) {
    this.lexer = lexer;
    this.headings = headings;
    this.expressions = expressions;
    this.draft = draft;
    general = new LpFunctions(lexer, expressions, draft);
  }

  /** Consumes "name:" and returns the name, or returns the fallback. */
  String label(String fallback) {
    if (!atLabel()) {
      return fallback;
    }
    String name = lexer.next().text();
    lexer.next();
    return name;
  }

  /** Reads a row. Functions such as r = MAX ( x , y ) have a section of their own. */
  Row read(boolean functions) {
    headings.refuseUnknown();
    int line = lexer.peek().line();
    Row row = new Row(label("c" + draft.rows.size()), line);
    if (functions) {
      general.skipOptions();
    }
    boolean assigns = lexer.peek().is(Kind.NAME) && lexer.peek(1).is(Kind.EQUALS);
    if (functions && assigns && lexer.peek(2).is(Kind.NAME)) {
      general.read(row);
    } else {
      if (assigns && (lexer.peek(3).is(Kind.IMPLIES) || lexer.peek(3).is(Kind.EQUIVALENT))) {
        readSwitch(row);
      }
      readComparison(row);
    }
    if (!lexer.peek().startsLine() && !atLabel()) {
      throw lexer.peek().unexpected("the end of the line after the one number on the right side");
    }
    return row;
  }

  /** Reads a row of CPLEX's section Pwl. */
  Row readPieces() {
    int line = lexer.peek().line();
    Row row = new Row(label("c" + draft.rows.size()), line);
    general.readSlopedPieces(row);
    return row;
  }

  private boolean atLabel() {
    return (lexer.peek().is(Kind.NAME) || lexer.peek().is(Kind.NUMBER))
        && lexer.peek(1).is(Kind.COLON);
  }

  private void readSwitch(Row row) {
    row.indicator = draft.column(lexer.next().text());
    lexer.next();
    Token value = lexer.next();
    if (!value.is(Kind.NUMBER) || (value.value() != 0 && value.value() != 1)) {
      throw value.unexpected("0 or 1 as the indicator's value");
    }
    row.indicatorValue = value.value() == 1;
    row.isEquivalence = lexer.next().is(Kind.EQUIVALENT);
  }

  private void readComparison(Row row) {
    Polynomial left = new Polynomial();
    expressions.read(left, row);
    Token comparison = comparison();
    if (left.isConstant() && !atLoneNumber()) {
      // In "2 <= x + y" and "2 <= x + y <= 5" the number comes first.
      setSide(row, comparison, true, left.constant());
      expressions.read(row.body, row);
      if (lexer.peek().isComparison()) {
        Token second = lexer.next();
        if (second.kind() != comparison.kind() || second.is(Kind.EQUALS)) {
          throw second.error("the two comparisons of a range must point the same way");
        }
        setSide(row, second, false, lexer.number());
      }
    } else {
      row.body.add(1, left, 1);
      setSide(row, comparison, false, lexer.number());
    }
  }

  private Token comparison() {
    if (!lexer.peek().isComparison()) {
      throw lexer.peek().unexpected("a sign or one of <=, >= and =");
    }
    return lexer.next();
  }

  private boolean atLoneNumber() {
    int at = lexer.peek().isSign() ? 1 : 0;
    return lexer.peek(at).is(Kind.NUMBER)
        && (lexer.peek(at + 1).startsLine() || lexer.peek(at + 2).is(Kind.COLON));
  }

  private static void setSide(Row row, Token comparison, boolean numberFirst, double value) {
    if (!comparison.is(numberFirst ? Kind.AT_LEAST : Kind.AT_MOST)) {
      row.lower = Numbers.side(value);
    }
    if (!comparison.is(numberFirst ? Kind.AT_MOST : Kind.AT_LEAST)) {
      row.upper = Numbers.side(value);
    }
  }
}
