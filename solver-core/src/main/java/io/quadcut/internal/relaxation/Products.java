package io.quadcut.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the lifted products in the order in which they were asked for. Each thread has its own
 * {@linkplain #mirror() mirror}, and all mirrors agree on the numbers, so rows can be shared.
 */
public final class Products {
  private final List<Long> shared;
  private long[] pairs = new long[8];
  private int count;

  /** An open-addressed table of product numbers plus one; lookups are in generators' hot loops. */
  private int[] table = new int[32];

  /** Starts with no product. */
  public Products() {
    this(new ArrayList<>());
  }

  private Products(List<Long> shared) {
    this.shared = shared;
  }

  /** Returns a numbering for another thread. */
  public Products mirror() {
    Products mirror = new Products(shared);
    mirror.catchUp();
    return mirror;
  }

  public int count() {
    return count;
  }

  /** Returns the smaller variable index of a product. */
  public int left(int product) {
    return (int) (pairs[product] >>> 32);
  }

  /** Returns the larger variable index of a product. */
  public int right(int product) {
    return (int) pairs[product];
  }

  /** Returns the number of a product, or -1 if it is not lifted. */
  public int find(int i, int j) {
    return table[position(pair(i, j))] - 1;
  }

  /** Returns the number of a product, lifting it if need be. */
  int lift(int i, int j) {
    synchronized (shared) {
      catchUp();
      if (find(i, j) < 0) {
        shared.add(pair(i, j));
        catchUp();
      }
    }
    return find(i, j);
  }

  /** Learns of the products that other threads have lifted. */
  void catchUp() {
    synchronized (shared) {
      while (count < shared.size()) {
        append(shared.get(count));
      }
    }
  }

  private void append(long pair) {
    if (count == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * count);
      table = new int[8 * count];
      for (int product = 0; product < count; product++) {
        table[position(pairs[product])] = product + 1;
      }
    }
    pairs[count] = pair;
    table[position(pair)] = ++count;
  }

  private int position(long pair) {
    int mask = table.length - 1;
    int position = (int) ((pair * 0x9E3779B97F4A7C15L) >>> 35) & mask;
    while (table[position] != 0 && pairs[table[position] - 1] != pair) {
      position = (position + 1) & mask;
    }
    return position;
  }

  private static long pair(int i, int j) {
    return (long) Math.min(i, j) << 32 | Math.max(i, j);
  }
}
