package io.quadcut.internal.format.lp;

import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Interruption;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.format.lp.Token.Kind;
import java.util.List;

/** Splits an LP file into tokens, with a short look ahead. */
final class Lexer {
  /** A power of two above the longest look ahead, which is an indicator's "b = 1 ->". */
  private static final int WINDOW = 8;

  private static final String NAME_PUNCTUATION = "!\"#$%&()/,.;?@_`'{}|~";

  private static final int LONGEST_LABEL = 255;
  private static final List<String> HYPHENATED = List.of("semi-continuous", "multi-objective");

  /** Two tokens in five are one character, and need no string of their own. */
  private static final String[] LETTERS = new String[128];

  static {
    for (int c = 0; c < LETTERS.length; c++) {
      LETTERS[c] = String.valueOf((char) c);
    }
  }

  /** The line of the first name that a minus sign follows with no blank on either side, or 0. */
  int hyphenLine;

  private final String text;
  private final Token[] window = new Token[WINDOW];
  private int consumed;
  private int produced;
  private int at;
  private int line = 1;
  private int lineStart;
  private int lastTokenLine;

  /** The next end of a block comment, remembered so that many openings cost one search. */
  private int blockEnd;

  Lexer(String text) {
    this.text = text;
  }

  /** Dashes and mathematical signs from a word processor are no part of a name. */
  static boolean isNamePart(char c) {
    if (c < 128) {
      return Character.isLetterOrDigit(c) || NAME_PUNCTUATION.indexOf(c) >= 0;
    }
    int type = Character.getType(c);
    boolean operator = type == Character.MATH_SYMBOL || type == Character.DASH_PUNCTUATION;
    // Below 256 a sign may be a letter of another code page, read as Windows-1252.
    return !Character.isSpaceChar(c) && (c < 256 || !operator);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    while (produced - consumed <= ahead) {
      Interruption.check(produced);
      window[produced++ % WINDOW] = scan();
    }
    return window[(consumed + ahead) % WINDOW];
  }

  Token next() {
    Token token = peek();
    consumed++;
    return token;
  }

  /** Consumes the next token if it is of a kind. */
  boolean accept(Kind kind) {
    boolean found = peek().is(kind);
    consumed += found ? 1 : 0;
    return found;
  }

  Token expect(Kind kind, String expected) {
    if (!peek().is(kind)) {
      throw peek().unexpected(expected);
    }
    return next();
  }

  /** Consumes any signs, and returns their product. */
  int signs() {
    int sign = 1;
    while (peek().isSign()) {
      sign = next().is(Kind.MINUS) ? -sign : sign;
    }
    return sign;
  }

  /** Reads a signed number, which may be infinite. */
  double number() {
    return signs() * expect(Kind.NUMBER, "a number").value() + 0.0;
  }

  private Token scan() {
    skipBlanks();
    if (at == text.length()) {
      return new Token(Kind.END_OF_FILE, "", 0, Math.max(1, lastTokenLine), 0);
    }
    int from = at;
    int indent = line > lastTokenLine ? from - lineStart : -1;
    lastTokenLine = line;
    int labelEnd = indent >= 0 ? oddLabelEnd() : -1;
    if (labelEnd >= 0) {
      at = labelEnd;
      return new Token(Kind.NAME, text.substring(from, at), 0, line, indent);
    }
    char c = text.charAt(at++);
    if (Numbers.isDigit(c) || (c == '.' && Numbers.isDigit(charAt(at)))) {
      double value = scanNumber(from);
      return new Token(Kind.NUMBER, text.substring(from, at), value, line, indent);
    }
    Kind kind = operator(c);
    if (kind == Kind.NAME) {
      scanName();
      hyphenLine =
          hyphenLine == 0
                  && charAt(at) == '-'
                  && charAt(at + 1) > ' '
                  && charAt(at + 1) != '>'
                  && !isHyphenatedKeyword(from)
              ? line
              : hyphenLine;
    }
    String word = at - from == 1 && c < LETTERS.length ? LETTERS[c] : text.substring(from, at);
    if (kind == Kind.NAME && word.equalsIgnoreCase("nan")) {
      throw new FormatException(line, Numbers.complaint(word));
    }
    return kind == Kind.NAME && Numbers.isInfinity(word)
        ? new Token(Kind.NUMBER, word, Double.POSITIVE_INFINITY, line, indent)
        : new Token(kind, word, 0, line, indent);
  }

  /**
   * Returns the end of a label that starts here and is no name, as Gurobi writes flow-t0: and
   * 1_cap: before a blank; or -1.
   */
  private int oddLabelEnd() {
    int end = at;
    boolean isOdd = Numbers.isDigit(charAt(at));
    for (; end < at + LONGEST_LABEL && charAt(end) > ' ' && charAt(end) != ':'; end++) {
      isOdd |= charAt(end) == '-';
      if (charAt(end) == '\\') {
        return -1;
      }
    }
    boolean isLabel = charAt(end) == ':' && charAt(end + 1) <= ' ' && isNamePart(charAt(at));
    return isOdd && isLabel && !isHyphenatedKeyword(at) ? end : -1;
  }

  private boolean isHyphenatedKeyword(int from) {
    return HYPHENATED.stream()
        .anyMatch(word -> text.regionMatches(true, from, word, 0, word.length()));
  }

  private Kind operator(char c) {
    return switch (c) {
      case '+' -> Kind.PLUS;
      case '-' -> skip('>') ? Kind.IMPLIES : Kind.MINUS;
      case '*' -> skip('*') ? Kind.POWER : Kind.TIMES;
      case '/' -> Kind.DIVIDE;
      case '^' -> Kind.POWER;
      case '[' -> Kind.OPEN;
      case ']' -> Kind.CLOSE;
      case ':' -> Kind.COLON;
      case '(' -> beginsLabel() ? Kind.NAME : Kind.PUNCTUATION;
      case ')', ',' -> Kind.PUNCTUATION;
      case '<', '>' -> {
        if (c == '<' && text.startsWith("->", at)) {
          at += 2;
          yield Kind.EQUIVALENT;
        }
        skip('=');
        yield c == '<' ? Kind.AT_MOST : Kind.AT_LEAST;
      }
      case '=' -> {
        Kind kind = skip('<') ? Kind.AT_MOST : skip('>') ? Kind.AT_LEAST : Kind.EQUALS;
        skip('=');
        yield kind;
      }
      default -> {
        if (!isNamePart(c) || c == ';') {
          throw new FormatException(
              line, "the character '" + c + "' has no meaning in this format");
        }
        yield Kind.NAME;
      }
    };
  }

  /**
   * Returns whether the parenthesis that has just been read opens a label such as (1): or (a,b):.
   */
  private boolean beginsLabel() {
    int end = at;
    while (end < at + LONGEST_LABEL && isNamePart(charAt(end)) && charAt(end) > ' ') {
      end++;
    }
    return end > at && (charAt(end) == ':' || (charAt(end) == ' ' && charAt(end + 1) == ':'));
  }

  private double scanNumber(int from) {
    while (Numbers.isDigit(charAt(at))
        || charAt(at) == '.'
        || (charAt(at) == ',' && Numbers.isDigit(charAt(at + 1)))) {
      at++;
    }
    if (charAt(at) == 'e' || charAt(at) == 'E') {
      int digits = charAt(at + 1) == '+' || charAt(at + 1) == '-' ? at + 2 : at + 1;
      while (Numbers.isDigit(charAt(digits))) {
        at = ++digits;
      }
    }
    double value = Numbers.parse(text, from, at);
    if (Double.isNaN(value)) {
      throw new FormatException(line, Numbers.complaint(text.substring(from, at)));
    }
    return value;
  }

  /** A name may carry subscripts in brackets, as in Gurobi's x[1,-2]. */
  private void scanName() {
    int depth = 0;
    for (char c = charAt(at); c > ' '; c = charAt(++at)) {
      if (c == '[') {
        depth++;
      } else if (c == ']' && depth > 0) {
        depth--;
      } else if (depth == 0 && !isNamePart(c)) {
        break;
      }
    }
    if (depth > 0) {
      throw new FormatException(line, "a name opens a '[' that it does not close");
    }
    if (charAt(at) == '\\' && text.charAt(at - 1) >= 128) {
      throw new FormatException(
          line,
          "a '\\' follows a name, as if from a double-byte code page; save the file as UTF-8");
    }
  }

  private void skipBlanks() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\\') {
        advanceTo(commentEnd());
      } else if (c <= ' ' || (c >= 128 && Character.isSpaceChar(c))) {
        advanceTo(at + 1);
      } else {
        return;
      }
    }
  }

  /** A block that is not closed before the next one opens is a line of stars, not a block. */
  private int commentEnd() {
    if (charAt(at + 1) == '*' && blockEnd >= 0) {
      if (blockEnd < at + 2) {
        blockEnd = text.indexOf("*\\", at + 2);
      }
      int reopened = text.indexOf("\\*", at + 2);
      if (blockEnd >= 0 && (reopened < 0 || reopened > blockEnd)) {
        return blockEnd + 2;
      }
    }
    int lineEnd = text.indexOf('\n', at);
    return lineEnd < 0 ? text.length() : lineEnd;
  }

  private void advanceTo(int end) {
    while (at < end) {
      if (text.charAt(at++) == '\n') {
        line++;
        lineStart = at;
      }
    }
  }

  private boolean skip(char c) {
    boolean found = charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private char charAt(int position) {
    return position < text.length() ? text.charAt(position) : '\n';
  }
}
