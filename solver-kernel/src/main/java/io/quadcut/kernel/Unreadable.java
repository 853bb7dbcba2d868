package io.quadcut.kernel;

/** The text is not in the format, or passes one of its limits. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unreadable(String reason) {
    super(reason);
  }
}
