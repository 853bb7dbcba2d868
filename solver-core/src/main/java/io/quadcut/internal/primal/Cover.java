package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.problem.Rows;
import java.util.Arrays;

/** A set of continuous variables whose fixing leaves no product of two continuous variables. */
final class Cover {
  private final Workspace space;
  private final boolean[] member;

  /** Draws a minimal cover that has little in common with another, given by its members. */
  private Cover(Workspace space, boolean[] avoided) {
    this.space = space;
    member = new boolean[space.size];
    Rows rows = space.rows;
    for (int k = 0; k < rows.left.length; k++) {
      member[rows.left[k]] |= rows.left[k] == rows.right[k] && !space.integer[rows.left[k]];
    }
    Columns columns = space.columns();
    long[] keys = new long[space.size];
    for (int j = 0; j < space.size; j++) {
      int degree = columns.firstPartner(j + 1) - columns.firstPartner(j);
      double crowding = 1 - 1 / (1 + degree * (1 + space.random.nextDouble()));
      keys[j] = (long) Float.floatToIntBits((float) (crowding + (avoided[j] ? 0 : 1))) << 32 | j;
    }
    Arrays.sort(keys);
    for (long key : keys) {
      int j = (int) key;
      if (!space.integer[j] && !member[j]) {
        for (int k = columns.firstPartner(j); k < columns.firstPartner(j + 1); k++) {
          int other = columns.variable[columns.partner[k]];
          member[other] |= !space.integer[other];
        }
      }
    }
    space.charge(50L * space.size + 2L * columns.partner.length);
  }

  /** Draws a small cover: variables of few products stay free, and their partners are fixed. */
  static Cover draw(Workspace space) {
    return new Cover(space, new boolean[space.size]);
  }

  /** Draws the other side of the products. */
  Cover opposite() {
    return new Cover(space, member);
  }

  boolean contains(int j) {
    return member[j];
  }

  /**
   * Fixes the members one by one, each as near to a point as propagation still allows.
   *
   * @return false at a dead end
   */
  boolean fixNear(double[] point, Domains box) {
    int first = space.random.nextInt(space.size);
    for (int k = 0; k < space.size; k++) {
      int j = (first + k) % space.size;
      if (member[j] && !box.isFixed(j)) {
        box.fix(j, box.clamp(j, point[j]));
        if (space.deadline.isOver() || !space.propagate(box, j, Double.POSITIVE_INFINITY)) {
          return false;
        }
      }
    }
    return true;
  }
}
