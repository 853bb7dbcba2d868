package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Ints;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The {@link Cliques} of five literals. They are too many to try, so a local search starts from
 * tight rows and replaces one literal after another by the best there is. Those of seven shrink a
 * tree further, and cost more than that saves.
 */
final class PentagonalRows implements RowFamily {
  /** The literals of a row. */
  static final int SIZE = 5;

  /** The searches of one round, and the rows that it adds, per coordinate. */
  private static final int STARTS_PER_COORDINATE = 5;

  private static final int ROWS_PER_COORDINATE = 3;

  /** One search in so many starts from no row. */
  private static final int FRESH_PERIOD = 8;

  /** A search ends after this many replacements, since ties may make it circle. */
  private static final int MOST_STEPS = 4 * SIZE;

  /** The low bits of a sum make way for its coordinate, so that one maximum finds both. */
  private static final int SLOT_MASK = 2 * Integer.highestOneBit(SdpModel.ORDER_LIMIT) - 1;

  /** A start with more slack than this is given up. */
  private static final double HOPELESS = 0.3;

  private final Frame frame;
  private final Polyhedron rows;
  private final Cliques cliques;
  private final BoxRows triangles;
  private final MostViolated found;
  private final SplittableRandom random;
  private final int[] slots = new int[SIZE];
  private final int[] signs = new int[SIZE];
  private final int[] literals = new int[SIZE];

  /** For each coordinate, the sum of its products with the members. */
  private final int[] sums;

  /** Each coordinate, with the sign bit set while it is a member. */
  private final int[] tags;

  private long work;

  /**
   * It must be separated after the triangles, which read the matrix and inherit its rows too. It
   * waits until they run short.
   */
  PentagonalRows(Frame frame, Polyhedron rows, Cliques cliques, BoxRows triangles) {
    this.triangles = triangles;
    this.frame = frame;
    this.rows = rows;
    this.cliques = cliques;
    found = new MostViolated(ROWS_PER_COORDINATE * frame.order);
    random = new SplittableRandom(frame.order);
    sums = new int[frame.order];
    tags = new int[frame.order];
    Arrays.setAll(tags, j -> j);
  }

  @Override
  public long separate(double[][] y, double tolerance) {
    if (triangles.hasPlenty()) {
      return 0;
    }
    work = 0;
    found.reset(tolerance);
    int optional = rows.count() - rows.permanentCount();
    for (int k = 0; k < STARTS_PER_COORDINATE * frame.order; k++) {
      long key =
          optional == 0 || k % FRESH_PERIOD == 0
              ? 0
              : rows.key(rows.permanentCount() + random.nextInt(optional));
      start(RowFamily.kind(key) == BOX ? Cliques.literals(key, literals) : 0);
      if (violation() > -HOPELESS) {
        improve();
      }
      offer();
    }
    cliques.addAll(found);
    return work + 600L * found.count();
  }

  @Override
  public void inherit(long key, double multiplier, Iterate parent) {}

  /**
   * Keeps three of the known literals, if there are any, draws one, and takes the best for the
   * rest.
   */
  private void start(int known) {
    Arrays.fill(sums, 0);
    int count = 0;
    for (int k = 0, first = random.nextInt(SIZE); k < Math.min(3, known); k++) {
      int literal = literals[(first + k) % known];
      if (tags[cliques.slot(literal)] >= 0) {
        place(count++, cliques.slot(literal), 1 - 2 * (literal & 1));
      }
    }
    int drawn = random.nextInt(frame.order);
    if (tags[drawn] >= 0) {
      place(count++, drawn, sums[drawn] > 0 ? -1 : 1);
    }
    for (; count < SIZE; count++) {
      int best = best(0, sums);
      place(count, best, sums[best] > 0 ? -1 : 1);
    }
  }

  private void improve() {
    for (int step = 0, idle = 0; idle < SIZE - 1 && step < MOST_STEPS; step++) {
      int k = step % SIZE;
      int old = slots[k];
      tags[old] = old;
      int best = best(-signs[k], cliques.products[old]);
      if (best == old) {
        tags[old] |= Integer.MIN_VALUE;
        idle++;
      } else {
        add(-signs[k], cliques.products[old]);
        place(k, best, sums[best] > 0 ? -1 : 1);
        idle = 0;
      }
    }
  }

  private double violation() {
    double twice = 0;
    for (int k = 0; k < SIZE; k++) {
      twice += signs[k] * sums[slots[k]];
    }
    return -(SIZE - 1 + twice / Cliques.UNIT) / 2;
  }

  private void offer() {
    for (int k = 0; k < SIZE; k++) {
      literals[k] = cliques.literal(slots[k], signs[k] < 0);
      tags[slots[k]] = slots[k];
    }
    double violation = violation();
    if (violation > found.threshold()) {
      long key = Cliques.key(literals, SIZE);
      if (rows.find(key) < 0) {
        found.offer(key, violation);
      }
    }
  }

  /**
   * Returns the coordinate outside the row whose sum is largest in size, with a multiple of a row
   * added.
   */
  private int best(int multiple, int[] row) {
    work += 40 + sums.length / 2;
    return Ints.largestTagged(sums, multiple, row, ~SLOT_MASK, tags) & SLOT_MASK;
  }

  private void place(int position, int slot, int sign) {
    slots[position] = slot;
    signs[position] = sign;
    tags[slot] |= Integer.MIN_VALUE;
    add(sign, cliques.products[slot]);
  }

  private void add(int sign, int[] row) {
    int[] own = sums;
    for (int j = 0; j < own.length; j++) {
      own[j] += sign * row[j];
    }
  }
}
