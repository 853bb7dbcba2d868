package io.quadcut.io;

import java.io.IOException;

/** A file that cannot be read or written. The message is one line: file, line and cause. */
public final class ModelFileException extends IOException {
  private static final long serialVersionUID = 1;

  private final int line;

  ModelFileException(String file, int line, String cause) {
    // A control character from the file could break the line or drive the terminal.
    super((file + (line > 0 ? ":" + line : "") + ": " + cause).replaceAll("\\p{Cc}", "?"));
    this.line = line;
  }

  /** Returns the line of the fault, from 1, or 0 where the fault lies on no one line. */
  public int line() {
    return line;
  }
}
