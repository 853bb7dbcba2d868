package io.quadcut.internal.format;

/** A fault in a file, with its place. Whoever opened the file adds the file's name. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Enough of a word to recognise it. */
  private static final int QUOTED_LENGTH = 40;

  private final int line;

  /** Reports a fault on a line, counted from 1, or in the file as a whole with the line 0. */
  public FormatException(int line, String cause) {
    super(cause);
    this.line = line;
  }

  /** Returns the line, or 0. */
  public int line() {
    return line;
  }

  /** Returns a piece of a file, shortened and in quotes. */
  public static String quote(String word) {
    return "'"
        + (word.length() > QUOTED_LENGTH ? word.substring(0, QUOTED_LENGTH) + "..." : word)
        + "'";
  }
}
