package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Draft.Column;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.lp.Headings.Section;
import io.quadcut.internal.format.lp.Token.Kind;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the LP format of CPLEX and Gurobi, and PIP, which is the same with any polynomials. */
public final class LpReader {
  private static final int GUROBI_HEADER_LINES = 4;
  private static final List<String> ATTRIBUTES = List.of("priority", "weight", "abstol", "reltol");

  private final Draft draft = new Draft();
  private final Lexer lexer;
  private final Headings headings;
  private final LpExpressions expressions;
  private final LpConstraints constraints;

  private LpReader(String text, boolean polynomial) {
    lexer = new Lexer(text);
    headings = new Headings(lexer, draft);
    expressions = new LpExpressions(lexer, headings, draft, polynomial);
    constraints = new LpConstraints(lexer, headings, expressions, draft);
  }

  /**
   * Reads a model from an LP file, or from a PIP file if polynomial is set. It adds to a list of
   * warnings.
   */
  public static Model read(
      String name, String text, boolean polynomial, List<FormatException> warnings) {
    LpReader reader = new LpReader(text, polynomial);
    reader.readObjective();
    reader.readSections();
    if (reader.lexer.hyphenLine > 0
        && text.lines()
            .limit(GUROBI_HEADER_LINES)
            .anyMatch(line -> line.startsWith("\\ LP format - for model browsing"))) {
      reader.draft.warn(
          reader.lexer.hyphenLine,
          "a '-' right after a name is read as a minus sign; Gurobi, which wrote this file, means a part of the name");
    }
    warnings.addAll(reader.draft.warnings);
    return reader.draft.build(name);
  }

  private void readObjective() {
    Token first = lexer.peek();
    Section sense = headings.next("Minimize or Maximize");
    if (sense != Section.MINIMIZE && sense != Section.MAXIMIZE) {
      throw first.unexpected("Minimize or Maximize");
    }
    draft.sense = sense == Section.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE;
    if (lexer.peek().is("multi")
        && lexer.peek(1).is(Kind.MINUS)
        && (lexer.peek(2).is("objectives") || lexer.peek(2).is("objective"))) {
      lexer.next();
      lexer.next();
      lexer.next();
      while (!headings.atSectionEnd()) {
        readRankedObjective();
      }
      return;
    }
    draft.objective.line = lexer.peek().line();
    constraints.label("");
    expressions.read(draft.objective.body, draft.objective);
  }

  /** Reads "name: Priority=2 Weight=1 AbsTol=0 RelTol=0", all four optional, and then its terms. */
  private void readRankedObjective() {
    Token first = lexer.peek();
    if (!lexer.peek(1).is(Kind.COLON)) {
      throw first.unexpected("the name of an objective and ':'");
    }
    Draft.Row row = new Draft.Row(constraints.label(""), first.line());
    double[] numbers = {0, 1, 0, 0};
    while (lexer.peek().is(Kind.NAME) && lexer.peek(1).is(Kind.EQUALS)) {
      Token key = lexer.next();
      int place = ATTRIBUTES.indexOf(key.text().toLowerCase(Locale.ROOT));
      if (place < 0) {
        throw key.unexpected("Priority, Weight, AbsTol or RelTol");
      }
      lexer.next();
      numbers[place] = lexer.number();
    }
    draft.objectives.add(new Draft.Ranked(row, numbers[0], numbers[1], numbers[2], numbers[3]));
    expressions.read(row.body, row);
  }

  private void readSections() {
    while (true) {
      Token heading = lexer.peek();
      Section section = headings.next(heading.is(Kind.END_OF_FILE) ? "End" : "a sign or a section");
      if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
        throw heading.error(
            "this is a second objective; several must follow the word multi-objectives");
      }
      if (section == Section.END) {
        lexer.expect(Kind.END_OF_FILE, "nothing after End");
        return;
      }
      if (heading.is("lazy")
          && lexer.peek().is(Kind.NUMBER)
          && !lexer.peek().startsLine()
          && lexer.peek(1).startsLine()) {
        draft.warn(
            heading.line(),
            "a number after Lazy Constraints is read as the start of the first constraint; Gurobi means a level of laziness");
      }
      while (!headings.atSectionEnd()) {
        readItem(section);
      }
    }
  }

  private void readItem(Section section) {
    switch (section) {
      case CONSTRAINTS, FUNCTIONS -> draft.rows.add(constraints.read(section == Section.FUNCTIONS));
      // A user cut follows from the other constraints, so the model is the same without it.
      case USER_CUTS -> constraints.read(false);
      case BOUNDS -> readBound();
      case INTEGERS -> variable().integer = true;
      case BINARIES -> variable().binary = true;
      case SEMI_CONTINUOUS -> variable().semiContinuous = true;
      case SLOPED_PIECES -> draft.rows.add(constraints.readPieces());
      case PIECES -> constraints.general.readObjectivePieces();
      default -> readSet();
    }
  }

  private Column variable() {
    headings.refuseUnknown();
    return draft.column(lexer.expect(Kind.NAME, "a variable").text());
  }

  /** Reads "x free", "x &le; u", "l &le; x" or "l &le; x &le; u", with any comparisons. */
  private void readBound() {
    if (lexer.peek().is(Kind.NAME)) {
      Column column = variable();
      if (lexer.peek().is("free")) {
        lexer.next();
        column.lower = Double.NEGATIVE_INFINITY;
        column.upper = Double.POSITIVE_INFINITY;
      } else {
        bound(column, comparison(), Kind.AT_MOST, lexer.number());
      }
      return;
    }
    double value = lexer.number();
    Kind first = comparison();
    Column column = variable();
    bound(column, first, Kind.AT_LEAST, value);
    if (lexer.peek().isComparison()) {
      if (!lexer.peek().is(first) || first == Kind.EQUALS) {
        throw lexer.peek().error("the two comparisons of a bound must point the same way");
      }
      bound(column, comparison(), Kind.AT_MOST, lexer.number());
    }
  }

  private Kind comparison() {
    if (!lexer.peek().isComparison()) {
      throw lexer.peek().unexpected("<=, >=, = or free in a bound");
    }
    return lexer.next().kind();
  }

  private static void bound(Column column, Kind comparison, Kind meansUpper, double value) {
    if (comparison == meansUpper || comparison == Kind.EQUALS) {
      column.upper = Numbers.side(value);
    }
    if (comparison != meansUpper) {
      column.lower = Numbers.side(value);
    }
  }

  /** Reads "name: S1:: x:1 y:2". */
  private void readSet() {
    headings.refuseUnknown();
    String fallback = "sos" + draft.sets.size();
    String name = lexer.peek(2).is(Kind.COLON) ? fallback : constraints.label(fallback);
    Token type = lexer.next();
    if (!type.is("S1") && !type.is("S2")) {
      throw type.unexpected("S1 or S2");
    }
    lexer.expect(Kind.COLON, "'::'");
    lexer.expect(Kind.COLON, "'::'");
    Draft.OrderedSet set =
        new Draft.OrderedSet(name, type.is("S1") ? 1 : 2, type.line(), new ArrayList<>());
    while (lexer.peek(1).is(Kind.COLON)
        && (lexer.peek(2).is(Kind.NUMBER) || lexer.peek(2).isSign())) {
      Column column = variable();
      lexer.next();
      set.members().add(new Draft.Member(column, lexer.number()));
    }
    draft.sets.add(set);
  }
}
