package io.quadcut.cuts.families;

/** The judge's grade for an answer, and the reason for any but a right one. */
record Verdict(Grade grade, String reason) {
  static final Verdict RIGHT = new Verdict(Grade.RIGHT, "");

  /** An open answer says nothing false, but does not decide the model. */
  enum Grade {
    RIGHT,
    OPEN,
    WRONG
  }

  static Verdict wrong(String reason) {
    return new Verdict(Grade.WRONG, reason);
  }
}
