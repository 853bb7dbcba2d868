package io.quadcut.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers the products that one LP has lifted, in the order in which they were asked for. */
public final class Products {
  private final List<Term.Product> terms = new ArrayList<>();
  private final List<List<Integer>> byVariable = new ArrayList<>();
  private long[] pairs = new long[8];
  private int count;

  /** An open-addressed table of product numbers plus one; lookups are in generators' hot loops. */
  private int[] table = new int[32];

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
  public int lift(int i, int j) {
    if (find(i, j) < 0) {
      terms.add(new Term.Product(Math.min(i, j), Math.max(i, j)));
      while (byVariable.size() <= Math.max(i, j)) {
        byVariable.add(new ArrayList<>(0));
      }
      byVariable.get(i).add(count);
      if (i != j) {
        byVariable.get(j).add(count);
      }
      append(pair(i, j));
    }
    return find(i, j);
  }

  public Term.Product term(int product) {
    return terms.get(product);
  }

  /** Returns a copy of the list of products. */
  public List<Term.Product> terms() {
    return List.copyOf(terms);
  }

  /** Returns the numbers of the products in which a variable is a factor. */
  public List<Integer> of(int variable) {
    return variable < byVariable.size() ? byVariable.get(variable) : List.of();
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
