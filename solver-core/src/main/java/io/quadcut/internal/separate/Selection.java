package io.quadcut.internal.separate;

import io.quadcut.cut.CutFate;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the cuts of one round: the deepest first, and none that is nearly parallel to a deeper one.
 * Lengths are measured with each column in units of its range, so that scaling does not matter.
 */
final class Selection {
  /** A smaller violation, against the row's largest term, is the LP's own error. */
  private static final double NOISE = 1e-7;

  /** Keeps the depth of a cut on fixed columns finite. */
  private static final double LEAST_NORM = 1e-12;

  /** Cuts whose cosine is this near to 1 are parallel but for rounding. */
  private static final double PARALLEL = 1e-12;

  /** The least depth of a cut where the bound is all that counts. */
  private static final double EXHAUSTIVE_DEPTH = 1e-7;

  /** The least depth at the root, whose cuts serve the whole tree. */
  private static final double ROOT_DEPTH = 1e-5;

  /** The least depth in the tree, where branching does better than a shallow cut. */
  private static final double TREE_DEPTH = 1e-4;

  /** The largest cosine between two cuts of a round where the bound is all that counts. */
  private static final double EXHAUSTIVE_COSINE = 0.9999;

  /** The same in a search, where each row slows every node. */
  private static final double SEARCH_COSINE = 0.8;

  private final LiftedLp lp;
  private final SeparationContext context;
  private final double[] unit;
  private final List<Candidate> candidates = new ArrayList<>();

  /** A violated cut, with the length of its normal and its score. */
  record Candidate(Cut cut, double violation, double norm, double score) {}

  Selection(LiftedLp lp, SeparationContext context) {
    this.lp = lp;
    this.context = context;
    unit = new double[lp.columnCount()];
    for (int j = 0; j < unit.length; j++) {
      double width = lp.columnUpper(lp.box(), j) - lp.columnLower(lp.box(), j);
      unit[j] = Math.min(width, Math.max(1, Math.abs(lp.point()[j])));
    }
  }

  /** Enters a cut, and returns false if it does not cut deep enough. */
  boolean offer(Cut cut) {
    Row row = cut.row();
    double violation = row.violation(lp.point());
    if (violation <= 0 || violation <= NOISE * row.scale(lp.point())) {
      return false;
    }
    double squares = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double scaled = row.values()[k] * unit[row.columns()[k]];
      squares += scaled * scaled;
    }
    double norm = Math.max(Math.sqrt(squares), LEAST_NORM);
    if (violation < leastDepth() * norm) {
      return false;
    }
    // A dense row slows every later solve, so it must cut deeper.
    double score = violation / norm / (1 + row.columns().length / 100.0);
    candidates.add(new Candidate(cut, violation, norm, score));
    return true;
  }

  /** Returns the chosen cuts, and tells the others' generators. */
  List<Candidate> choose() {
    candidates.sort((a, b) -> Double.compare(b.score, a.score));
    List<Candidate> chosen = new ArrayList<>();
    double[] dense = new double[unit.length];
    long room = nonzeroLimit();
    for (Candidate candidate : candidates) {
      double cosine = room > 0 ? largestCosine(candidate, chosen, dense) : 0;
      if (room > 0 && cosine <= largestCosine()) {
        chosen.add(candidate);
        room -= 10 + candidate.cut.row().columns().length;
      } else {
        candidate.cut.meet(cosine > 1 - PARALLEL ? CutFate.DUPLICATE : CutFate.NOT_SELECTED);
      }
    }
    return chosen;
  }

  private double largestCosine(Candidate candidate, List<Candidate> chosen, double[] dense) {
    Watch.step(chosen.size());
    Row row = candidate.cut.row();
    for (int k = 0; k < row.columns().length; k++) {
      int column = row.columns()[k];
      dense[column] = row.values()[k] * unit[column] * unit[column] / candidate.norm;
    }
    double largest = 0;
    for (int c = 0; c < chosen.size() && largest <= largestCosine(); c++) {
      Row other = chosen.get(c).cut.row();
      double product = 0;
      for (int k = 0; k < other.columns().length; k++) {
        product += other.values()[k] * dense[other.columns()[k]];
      }
      largest = Math.max(largest, product / chosen.get(c).norm);
    }
    for (int column : row.columns()) {
      dense[column] = 0;
    }
    return largest;
  }

  private double leastDepth() {
    return context.effort() == SeparationContext.Effort.EXHAUSTIVE
        ? EXHAUSTIVE_DEPTH
        : context.depth() == 0 ? ROOT_DEPTH : TREE_DEPTH;
  }

  private double largestCosine() {
    return context.effort() == SeparationContext.Effort.EXHAUSTIVE
        ? EXHAUSTIVE_COSINE
        : SEARCH_COSINE;
  }

  /** Returns how many nonzeros a round may add, with each row counting as ten more. */
  private long nonzeroLimit() {
    long columns = lp.columnCount();
    if (context.effort() == SeparationContext.Effort.EXHAUSTIVE) {
      return 20_000 + 50 * columns;
    }
    return context.depth() == 0 ? 1500 + 10 * columns : 300 + 2 * columns;
  }
}
