package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Ints;
import io.quadcut.stop.Watch;

/**
 * The {@link Cliques} of three literals, all of which are tried. Three variables give a triangle
 * inequality, two and the 1 an RLT inequality, and (1, u, -u) the secant u^2 &le; 1.
 */
final class BoxRows implements RowFamily {
  /** New rows of one round, per coordinate. More would mostly be dropped again. */
  private static final int TRIANGLES_PER_COORDINATE = 8;

  private static final int RLT_PER_COORDINATE = 25;

  private final Frame frame;
  private final Polyhedron rows;
  private final Cliques cliques;
  private final MostViolated pairs;
  private final MostViolated triples;
  private final int[] triple = new int[3];

  BoxRows(Frame frame, Polyhedron rows, Cliques cliques) {
    this.frame = frame;
    this.rows = rows;
    this.cliques = cliques;
    pairs = new MostViolated(RLT_PER_COORDINATE * frame.order);
    triples = new MostViolated(TRIANGLES_PER_COORDINATE * frame.order);
  }

  /** Returns whether the last round filled half of its room for triangles. */
  boolean hasPlenty() {
    return 2 * triples.count() >= TRIANGLES_PER_COORDINATE * frame.order;
  }

  /** Adds the secants, as equations for the variables that take two values. */
  void addSecants() {
    for (int i = 0; i < frame.one; i++) {
      cliques.add(
          key(0, cliques.literal(i, false), cliques.literal(i, true)), frame.isTwoValued(i));
    }
  }

  @Override
  public long separate(double[][] y, double tolerance) {
    int one = frame.one;
    cliques.read(y);
    pairs.reset(tolerance);
    for (int j = 1; j < one; j++) {
      scan(one, j, pairs);
    }
    cliques.addAll(pairs);
    long work = 10L * one * one + 100L * pairs.count();
    if (frame.sdp.strength() != Strength.FULL) {
      return work;
    }
    triples.reset(tolerance);
    for (int i = 2; i < one; i++) {
      Watch.step((long) i * i / 20);
      for (int j = 1; j < i; j++) {
        scan(i, j, triples);
      }
    }
    cliques.addAll(triples);
    return work + (long) one * one * one / 5 + 300L * triples.count();
  }

  @Override
  public void inherit(long key, double multiplier, Iterate parent) {
    if (RowFamily.kind(key) == BOX) {
      cliques.inherit(key, multiplier, parent);
    }
  }

  /**
   * Looks at the triples i &gt; j &gt; k. Of the four choices of signs, at most one is violated.
   */
  private void scan(int i, int j, MostViolated found) {
    if (!cliques.isLinked(i, j)) {
      return;
    }
    int[] first = cliques.products[i];
    int[] second = cliques.products[j];
    int limit = (int) (Cliques.UNIT * (1 + Math.min(found.threshold(), 2)));
    int alike = limit + first[j];
    int opposed = limit - first[j];
    int k = Ints.firstBeyond(first, second, 0, j, alike, opposed);
    for (; k < j; k = Ints.firstBeyond(first, second, k + 1, j, alike, opposed)) {
      offer(i, j, k, found);
    }
  }

  private void offer(int i, int j, int k, MostViolated found) {
    int[][] products = cliques.products;
    double sum = products[i][k] + products[j][k];
    double difference = products[i][k] - products[j][k];
    double alike = Math.abs(sum) - products[i][j];
    double opposed = Math.abs(difference) + products[i][j];
    double violation = Math.max(alike, opposed) / Cliques.UNIT - 1;
    if (violation > found.threshold() && cliques.isLinked(i, k) && cliques.isLinked(j, k)) {
      long key =
          key(
              cliques.literal(i, false),
              cliques.literal(j, alike <= opposed),
              cliques.literal(k, (alike > opposed ? sum : difference) > 0));
      if (rows.find(key) < 0) {
        found.offer(key, violation);
      }
    }
  }

  private long key(int a, int b, int c) {
    triple[0] = a;
    triple[1] = b;
    triple[2] = c;
    return Cliques.key(triple, 3);
  }
}
