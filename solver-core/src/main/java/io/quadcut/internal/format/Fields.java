package io.quadcut.internal.format;

/** A cursor over the lines of a text, and over the blank-separated fields of the current line. */
public final class Fields {
  private final String text;
  private final String commentMarks;
  private int line;
  private int lineStart;
  private int lineEnd = -1;
  private int at = -1;

  /** Starts before the first line. A field that begins with a comment mark ends its line. */
  public Fields(String text, String commentMarks) {
    this.text = text;
    this.commentMarks = commentMarks;
  }

  /** Moves to the next line that has a field, and returns whether there is one. */
  public boolean nextLine() {
    while (lineEnd + 1 < text.length()) {
      lineStart = lineEnd + 1;
      at = lineStart;
      lineEnd = text.indexOf('\n', at);
      if (lineEnd < 0) {
        lineEnd = text.length();
      }
      Interruption.check(line++);
      if (hasField()) {
        return true;
      }
    }
    at = lineEnd;
    return false;
  }

  /** Moves to the next line that has a field, which must exist. */
  public Fields requireLine(String expected) {
    if (!nextLine()) {
      throw error("the file ends where " + expected + " should follow; it may be cut short");
    }
    return this;
  }

  /** Returns the current line's number, from 1. */
  public int line() {
    return line;
  }

  /** Returns the whole of the current line. */
  public String lineText() {
    return text.substring(lineStart, lineEnd);
  }

  /** Returns whether the current line has another field. */
  public boolean hasField() {
    while (at < lineEnd && text.charAt(at) <= ' ') {
      at++;
    }
    return at < lineEnd && commentMarks.indexOf(text.charAt(at)) < 0;
  }

  /** Fails if the current line has another field. */
  public void endLine() {
    if (hasField()) {
      throw error("unexpected " + FormatException.quote(word()) + " at the end of the line");
    }
  }

  /** Reads the first character of the next field. */
  public char letter() {
    requireField("a letter");
    return text.charAt(at++);
  }

  /** Reads a field, within which a comment mark is an ordinary character. */
  public String word() {
    int from = requireField("a name");
    while (at < lineEnd && text.charAt(at) > ' ') {
      at++;
    }
    return text.substring(from, at);
  }

  /** Reads a number, which may be infinite. */
  public double number() {
    int from = requireField("a number");
    while (at < lineEnd && text.charAt(at) > ' ' && commentMarks.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    double value = Numbers.parse(text, from, at);
    if (Double.isNaN(value)) {
      throw error(Numbers.complaint(text.substring(from, at)));
    }
    return value;
  }

  /** Reads a finite number. */
  public double finite() {
    double value = number();
    if (Double.isInfinite(value)) {
      throw error("a coefficient or value is infinite");
    }
    return value;
  }

  /** Reads a whole number. */
  public int integer() {
    double value = number();
    if (value != (int) value) {
      throw error("expected a whole number below 2^31, found " + Numbers.format(value));
    }
    return (int) value;
  }

  /** Returns a fault on the current line. */
  public FormatException error(String cause) {
    return new FormatException(Math.max(1, line), cause);
  }

  private int requireField(String expected) {
    if (!hasField()) {
      throw error("the line ends where " + expected + " should follow");
    }
    return at;
  }
}
