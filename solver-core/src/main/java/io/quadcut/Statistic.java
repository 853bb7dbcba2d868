package io.quadcut;

import java.time.Duration;

/**
 * What one technique cost and earned, over all threads.
 *
 * @param kind the kind of technique
 * @param name its name
 * @param time the time spent in it
 * @param calls how often it ran
 * @param found the cuts, solutions or reductions that it offered
 * @param kept those that entered the LP, or improved the incumbent
 * @param gain by how much it moved the bound, or for a heuristic the incumbent
 */
public record Statistic(
    Kind kind, String name, Duration time, long calls, long found, long kept, double gain) {
  /** The kinds of technique. */
  public enum Kind {
    /** A reduction of the model or of its bounds. */
    PRESOLVE,
    /** A relaxation that bounds nodes. */
    RELAXATION,
    /** A cut generator. */
    CUTS,
    /** A source of solutions. */
    HEURISTIC
  }
}
