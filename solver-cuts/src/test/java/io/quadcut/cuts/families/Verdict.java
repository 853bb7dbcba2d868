package io.quadcut.cuts.families;

/** The judge's grade for an answer, and the reason for any but a right one. */
public record Verdict(Grade grade, String reason) {
  public static final Verdict RIGHT = new Verdict(Grade.RIGHT, "");

  /** An open answer says nothing false, but does not decide the model. */
  public enum Grade {
    RIGHT,
    OPEN,
    WRONG
  }

  public static Verdict wrong(String reason) {
    return new Verdict(Grade.WRONG, reason);
  }
}
