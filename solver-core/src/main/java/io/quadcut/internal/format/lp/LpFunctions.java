package io.quadcut.internal.format.lp;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.GeneralConstraint;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.Polynomial;
import io.quadcut.internal.format.lp.Token.Kind;
import java.util.List;
import java.util.Locale;

/**
 * Reads Gurobi's general constraints, such as y = EXP ( x ), and its piecewise-linear objectives.
 */
final class LpFunctions {
  private final Lexer lexer;
  private final LpExpressions expressions;
  private final Draft draft;

  LpFunctions(Lexer lexer, LpExpressions expressions, Draft draft) {
    this.lexer = lexer;
    this.expressions = expressions;
    this.draft = draft;
  }

  /** Skips ( FuncPieces=-1 ... ), which only says how finely Gurobi is to approximate. */
  void skipOptions() {
    if (lexer.peek().is("(")) {
      lexer.next();
      while (lexer.accept(Kind.NAME)) {
        lexer.expect(Kind.EQUALS, "'='");
        lexer.number();
      }
      punctuation(")");
    }
  }

  /** Reads "y = TYPE ( ... )". */
  void read(Draft.Row row) {
    Draft.Column result = column();
    lexer.next();
    if (lexer.peek().is("NL")) {
      lexer.next();
      readTree(row, result);
      return;
    }
    GeneralConstraint function = start(lexer.next(), row);
    function.define(row, result);
    if (function.type == GeneralConstraint.Type.NORM) {
      punctuation("(");
      function.parameter = lexer.number();
      punctuation(")");
    }
    punctuation("(");
    readArguments(function, row);
    punctuation(")");
    if (function.type == GeneralConstraint.Type.PWL) {
      readPoints(function);
    }
  }

  /** Reads "x: (1, 1) (2, 4)" under PWLObj. */
  void readObjectivePieces() {
    readPoints(draft.piecesOf(column()));
  }

  /** Reads CPLEX's "y = x 3 (0, 0) (2, 5) 0.5", with the slopes before and after the points. */
  void readSlopedPieces(Draft.Row row) {
    GeneralConstraint function = new GeneralConstraint(GeneralConstraint.Type.PWL);
    function.define(row, column());
    lexer.expect(Kind.EQUALS, "'='");
    function.add(column());
    double before = lexer.number();
    readPairs(function);
    List<Double> points = function.points;
    int last = points.size() - 2;
    points.addAll(along(points.get(last), points.get(last + 1), lexer.number(), 1));
    points.addAll(0, along(points.get(0), points.get(1), before, -1));
  }

  /** Returns a point on a half-line, so far out that its rounding leaves the slope's digits. */
  private static List<Double> along(double x, double y, double slope, int direction) {
    double size = Math.max(Math.max(1, Math.abs(x)), slope == 0 ? 0 : Math.abs(y / slope));
    double run = direction * Math.scalb(1.0, Math.getExponent(size));
    return List.of(Literals.plus(x, run), Literals.plus(y, Literals.times(slope, run)));
  }

  /**
   * Reads ": ( PLUS , -1 , -1 ) ( VARIABLE , x , 0 ) ...", each an operation, data and a parent.
   */
  private void readTree(Draft.Row row, Draft.Column result) {
    lexer.expect(Kind.COLON, "':' before the operations");
    ExpressionTree tree = new ExpressionTree(row, result);
    do {
      punctuation("(");
      Token operation = lexer.expect(Kind.NAME, "an operation");
      punctuation(",");
      double data = operation.is("VARIABLE") ? column().index : lexer.number();
      punctuation(",");
      try {
        tree.add(operation.text(), data, lexer.number());
      } catch (IllegalArgumentException e) {
        throw operation.error("constraint " + row.name + ": " + e.getMessage());
      }
      punctuation(")");
    } while (lexer.peek().is("(") && lexer.peek(2).is(","));
  }

  private static GeneralConstraint start(Token name, Draft.Row row) {
    if (name.text().toUpperCase(Locale.ROOT).startsWith("LOG_")) {
      GeneralConstraint function = new GeneralConstraint(GeneralConstraint.Type.LOGA);
      function.parameter = Numbers.parse(name.text(), "LOG_".length(), name.text().length());
      if (function.parameter > 0) {
        return function;
      }
    }
    GeneralConstraint.Type type = GeneralConstraint.typeOf(name.text());
    if (type == null || type == GeneralConstraint.Type.LOGA) {
      throw name.error(
          GeneralConstraint.typeOf(name.text().split("\\(", -1)[0]) != null && type == null
              ? "write a function with blanks, as in r = MAX ( x , y )"
              : "constraint " + row.name + ": the function " + name.text() + " is not supported");
    }
    return new GeneralConstraint(type);
  }

  private void readArguments(GeneralConstraint function, Draft.Row row) {
    switch (function.type) {
      case MIN, MAX, AND, OR, NORM -> {
        do {
          readArgument(function);
        } while (lexer.peek().is(",") && lexer.accept(Kind.PUNCTUATION));
      }
      case POLY -> {
        function.arguments.add(new Polynomial());
        expressions.read(function.arguments.get(0), row);
      }
      case EXPA -> {
        function.parameter = lexer.number();
        lexer.expect(Kind.POWER, "'^'");
        function.add(column());
      }
      case POW -> {
        function.add(column());
        lexer.expect(Kind.POWER, "'^'");
        function.parameter = lexer.number();
      }
      default -> readArgument(function);
    }
  }

  private void readArgument(GeneralConstraint function) {
    if (lexer.peek().is(Kind.NAME)) {
      function.add(column());
    } else {
      function.add(lexer.number());
    }
  }

  private void readPoints(GeneralConstraint function) {
    lexer.expect(Kind.COLON, "':' before the points");
    readPairs(function);
  }

  private void readPairs(GeneralConstraint function) {
    do {
      punctuation("(");
      function.points.add(lexer.number());
      punctuation(",");
      function.points.add(lexer.number());
      punctuation(")");
    } while (lexer.peek().is("(") && !lexer.peek(1).is(Kind.NAME));
  }

  private Draft.Column column() {
    return draft.column(lexer.expect(Kind.NAME, "a variable").text());
  }

  private void punctuation(String mark) {
    if (!lexer.peek().is(mark)) {
      throw lexer.peek().unexpected("'" + mark + "' between blanks");
    }
    lexer.next();
  }
}
