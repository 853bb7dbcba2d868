package io.quadcut.cuts.families;

/**
 * Solves a model with parameters that its seed draws. By default a small model ends in the short
 * search, and never meets the strong root's cuts or a semidefinite tree.
 */
final class VariedTrial {
  private VariedTrial() {}

  static Trial run(Family family, long seed) {
    return Trial.run(family, seed, Settings.varied(seed));
  }
}
