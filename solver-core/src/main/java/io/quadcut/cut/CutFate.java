package io.quadcut.cut;

/** What became of a cut. Each cut meets one of the first five; an added one may then retire. */
public enum CutFate {
  /** It entered the LP. */
  ADDED,
  /** The relaxation's point satisfies it, or nearly so. */
  NOT_VIOLATED,
  /** A stronger cut of the same round is nearly parallel to it, or the round was full. */
  NOT_SELECTED,
  /** The LP already has it. */
  DUPLICATE,
  /** It has no safe linear form, as when a product's variables have no bounds. */
  UNUSABLE,
  /** It left the LP after a time without use. It returns from the pool if it is violated again. */
  RETIRED
}
