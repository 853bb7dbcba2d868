package io.quadcut.kernel;

/** A step of a proof does not follow. */
public final class Rejected extends RuntimeException {
  private static final long serialVersionUID = 1;

  Rejected(String reason) {
    super(reason);
  }

  static void unless(boolean holds, String reason) {
    if (!holds) {
      throw new Rejected(reason);
    }
  }
}
