package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.lp.Token.Kind;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the headings of an LP file's sections from variables and labels that are spelled alike. */
final class Headings {
  enum Section {
    MINIMIZE("minimize,minimise,minimum,min"),
    MAXIMIZE("maximize,maximise,maximum,max"),
    CONSTRAINTS("subject to,such that,st,s.t.,st.,s.t,lazy constraints"),
    USER_CUTS("user cuts"),
    FUNCTIONS("general constraints,general constraint,gencons,g.c."),
    BOUNDS("bounds,bound"),
    INTEGERS("generals,general,gen,integers,integer"),
    BINARIES("binaries,binary,bin"),
    SEMI_CONTINUOUS("semi - continuous,semi continuous,semicontinuous,semis,semi"),
    SETS("sos"),
    PIECES("pwlobj"),
    /** Its heading Pwl is no reserved word, and is known by what follows it. */
    SLOPED_PIECES(""),
    END("end");

    private final String spellings;

    Section(String spellings) {
      this.spellings = spellings;
    }
  }

  private static final int LONGEST_IN_TOKENS = 3;

  /** Shorter words are taken for variables, never for the heading of an unknown section. */
  private static final int SHORTEST_UNKNOWN = 3;

  private static final Map<String, Section> SECTIONS = new HashMap<>();
  private static final Map<String, Section> BY_FIRST_WORD = new HashMap<>();

  static {
    for (Section section : Section.values()) {
      for (String spelling : section.spellings.split(",", -1)) {
        SECTIONS.put(spelling, section);
        BY_FIRST_WORD.put(spelling.split(" ", -1)[0], section);
      }
    }
  }

  private final Lexer lexer;
  private final Draft draft;

  /** The tokens in the heading that was found last. */
  private int length;

  /** The indentation of the current section's heading, or -1 before the first. */
  private int indent = -1;

  private Section current = Section.MINIMIZE;
  private boolean isCapitalised;

  /**
   * Whether the objective begins a line that is not indented, as JuMP writes it. Indentation then
   * says nothing.
   */
  private boolean isFlat;

  Headings(Lexer lexer, Draft draft) {
    this.lexer = lexer;
    this.draft = draft;
  }

  /** Returns whether a word could be read as a heading, or as the start of one. */
  static boolean isReserved(String word) {
    return !word.isEmpty() && BY_FIRST_WORD.containsKey(word.toLowerCase(Locale.ROOT));
  }

  /** Returns whether the current section is over. */
  boolean atSectionEnd() {
    return lexer.peek().is(Kind.END_OF_FILE) || peek() != null;
  }

  /** Consumes a heading. */
  Section next(String expected) {
    Section section = peek();
    if (section == null) {
      refuseUnknown();
      throw lexer.peek().unexpected(expected);
    }
    boolean isFirst = indent < 0;
    current = section;
    isCapitalised = Character.isUpperCase(lexer.peek().text().charAt(0));
    indent = lexer.peek().indent();
    for (int k = length; k > 0; k--) {
      lexer.next();
    }
    lexer.accept(Kind.COLON);
    isFlat |=
        isFirst && lexer.peek().startsLine() && lexer.peek().indent() <= indent && peek() == null;
    return section;
  }

  /** Fails at a new word that stands where headings stand, with only words after it on its line. */
  void refuseUnknown() {
    Token word = lexer.peek();
    if (!word.startsLine() || word.indent() > indent || !isPlainUnknownWord(word)) {
      return;
    }
    Token after = lexer.peek(1);
    if (isFlatList() && after.indent() == word.indent()) {
      if (isCapitalised && Character.isUpperCase(word.text().charAt(0))) {
        draft.warn(
            word.line(),
            "a new word in a list of variables is read as a variable, and not as a heading");
      }
    } else if (after.startsLine() || isPlainUnknownWord(after) || isHyphenated()) {
      throw word.error(
          FormatException.quote(word.text()) + " is neither a known section nor a known variable");
    }
  }

  private boolean isFlatList() {
    return isFlat
        && (current == Section.INTEGERS
            || current == Section.BINARIES
            || current == Section.SEMI_CONTINUOUS);
  }

  /**
   * Decides for a variable's name that is also a heading, alone on its line in a list that is not
   * indented.
   */
  private boolean isHeadingInList(Token word, Section section) {
    if (section == Section.END) {
      return lexer.peek(1).is(Kind.END_OF_FILE);
    }
    boolean endsFile = lexer.peek(1).is("end") && lexer.peek(2).is(Kind.END_OF_FILE);
    if (section == current
        || endsFile
        || section == Section.MINIMIZE
        || section == Section.MAXIMIZE
        || isCapitalised != Character.isUpperCase(word.text().charAt(0))) {
      return false;
    }
    draft.warn(
        word.line(),
        "a word that is both a variable and a heading is read as the heading; indent the variable");
    return true;
  }

  private boolean isHyphenated() {
    return lexer.peek(1).is(Kind.MINUS)
        && isPlainUnknownWord(lexer.peek(2))
        && lexer.peek(3).startsLine();
  }

  private boolean isPlainUnknownWord(Token word) {
    return word.is(Kind.NAME)
        && word.text().length() >= SHORTEST_UNKNOWN
        && !word.is("free")
        && !draft.hasColumn(word.text())
        && word.text().chars().allMatch(c -> c < 128 && Character.isLetter(c));
  }

  private @Nullable Section peek() {
    Token first = lexer.peek();
    if (first.startsLine() && first.is("pwl") && beginsPieces()) {
      length = 1;
      return Section.SLOPED_PIECES;
    }
    if (!first.startsLine() || !first.is(Kind.NAME) || !isReserved(first.text())) {
      return null;
    }
    Section found = null;
    StringBuilder words = new StringBuilder();
    for (int k = 0; k < LONGEST_IN_TOKENS && (k == 0 || !lexer.peek(k).startsLine()); k++) {
      words.append(k > 0 ? " " : "").append(lexer.peek(k).text().toLowerCase(Locale.ROOT));
      Section section = SECTIONS.get(words.toString());
      if (section != null) {
        found = section;
        length = k + 1;
      }
    }
    return found == null || length > 1 || indent < 0 || isHeading(first, found) ? found : null;
  }

  /** Returns whether the next line begins with "y = x", after a label or without one. */
  private boolean beginsPieces() {
    int at = lexer.peek(2).is(Kind.COLON) ? 3 : 1;
    return lexer.peek(1).startsLine()
        && lexer.peek(at).is(Kind.NAME)
        && lexer.peek(at + 1).is(Kind.EQUALS)
        && lexer.peek(at + 2).is(Kind.NAME);
  }

  /** Decides for a single word such as bin or st, which may also be a label or a variable. */
  private boolean isHeading(Token word, Section section) {
    Token after = lexer.peek(1);
    if (after.is(Kind.COLON)) {
      return lexer.peek(2).startsLine() && word.indent() <= indent;
    }
    if (draft.hasColumn(word.text()) && word.indent() > indent) {
      return false;
    }
    if (draft.hasColumn(word.text()) && isFlatList() && after.startsLine()) {
      return isHeadingInList(word, section);
    }
    boolean continued = after.isSign() || after.isComparison() || after.is("free");
    return after.startsLine()
        || !continued
        || (section == Section.CONSTRAINTS && !draft.hasColumn(word.text()));
  }
}
