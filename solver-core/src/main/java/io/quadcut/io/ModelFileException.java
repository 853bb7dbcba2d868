package io.quadcut.io;

import io.quadcut.internal.format.FormatException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be read or written. The message is one line: file, line and cause. */
public final class ModelFileException extends IOException {
  private static final long serialVersionUID = 1;

  private final int line;

  ModelFileException(Object file, int line, String cause) {
    // A control character from the file could break the line or drive the terminal.
    super((file + (line > 0 ? ":" + line : "") + ": " + cause).replaceAll("\\p{Cc}", "?"));
    this.line = line;
  }

  static ModelFileException of(Object file, FormatException fault) {
    return new ModelFileException(file, fault.line(), String.valueOf(fault.getMessage()));
  }

  static ModelFileException of(Object file, OutOfMemoryError failure) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    ModelFileException exception =
        new ModelFileException(
            file, 0, "the model does not fit in the Java heap of " + megabytes + " MB (-Xmx)");
    exception.initCause(failure);
    return exception;
  }

  static ModelFileException of(Object file, IOException failure) {
    if (failure instanceof ModelFileException located) {
      return located;
    }
    String cause = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    ModelFileException exception =
        new ModelFileException(file, 0, cause == null ? "input or output failed" : cause);
    exception.initCause(failure);
    return exception;
  }

  /** Returns the line of the fault, from 1, or 0 where the fault lies on no one line. */
  public int line() {
    return line;
  }
}
