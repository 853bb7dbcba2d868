package io.quadcut.internal.format.mps;

import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The current line of an MPS file, split at blanks or, in the fixed format, at set columns. */
final class Card {
  /** Where each field of the fixed format begins and ends, from 0. */
  private static final int[][] FIXED = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  private final Fields lines;
  private final boolean fixed;
  private final List<String> fields = new ArrayList<>();
  private String text = "";

  Card(String file, boolean fixed) {
    lines = new Fields(file, "");
    this.fixed = fixed;
  }

  /** Moves to the next line that is not blank, and returns whether there is one. */
  boolean next() {
    if (!lines.nextLine()) {
      return false;
    }
    text = lines.lineText();
    fields.clear();
    if (!fixed || !isIndented() || !splitFixed()) {
      while (lines.hasField()) {
        fields.add(lines.word());
      }
    }
    return true;
  }

  boolean isComment() {
    return text.charAt(0) == '*' || fields.get(0).equals("*");
  }

  boolean isIndented() {
    return text.charAt(0) <= ' ';
  }

  int size() {
    return fields.size();
  }

  int line() {
    return lines.line();
  }

  String field(int k) {
    return fields.get(k);
  }

  /** Returns a field in capitals and without quotes, to compare it with keywords. */
  String keyword(int k) {
    return fields.get(k).replace("'", "").toUpperCase(Locale.ROOT);
  }

  /** Compares the first letters first, since this is asked of every line of COLUMNS. */
  boolean isKeyword(int k, String keyword) {
    return field(k).regionMatches(true, field(k).charAt(0) == '\'' ? 1 : 0, keyword, 0, 1)
        && keyword(k).equals(keyword);
  }

  /** Returns what follows the first field. */
  String rest() {
    return text.substring(text.indexOf(field(0)) + field(0).length()).strip();
  }

  /** Drops the fields from one on, which begins a comment. */
  void cut(int from) {
    fields.subList(from, fields.size()).clear();
  }

  double number(int k) {
    return number(field(k));
  }

  double number(String word) {
    double value = Numbers.parse(word, 0, word.length());
    if (Double.isNaN(value)) {
      throw error(Numbers.complaint(word));
    }
    return value;
  }

  boolean isNumber(int k) {
    return !Double.isNaN(Numbers.parse(field(k), 0, field(k).length()));
  }

  double finite(int k) {
    double value = number(k);
    if (Double.isInfinite(value)) {
      throw error("a coefficient is infinite");
    }
    return value;
  }

  /** Fails unless the line has a form that its section allows. */
  void require(boolean wellFormed, String expected) {
    if (!wellFormed) {
      throw error("expected " + expected + ", found " + FormatException.quote(text.strip()));
    }
  }

  FormatException error(String cause) {
    return lines.error(cause);
  }

  /** Returns false, with no fields, if the line has text outside the fixed fields. */
  private boolean splitFixed() {
    int at = 0;
    for (int[] field : FIXED) {
      if (!slice(at, field[0]).isEmpty()) {
        fields.clear();
        return false;
      }
      String value = slice(field[0], field[1]);
      if (!value.isEmpty()) {
        fields.add(value);
      }
      at = field[1];
    }
    if (!slice(at, text.length()).isEmpty()) {
      fields.clear();
    }
    return !fields.isEmpty();
  }

  private String slice(int from, int to) {
    return from < text.length() ? text.substring(from, Math.min(to, text.length())).trim() : "";
  }
}
