package io.quadcut.internal.nonlinear.squares;

import io.quadcut.stop.Watch;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * The entries off the diagonal of a sparse symmetric matrix, in twice the precision. Each has a
 * number, which its two rows share. They lie in plain arrays, since millions of small objects would
 * keep the garbage collector, and with it the solve, from stopping in time.
 */
final class OffDiagonal {
  private long[] pairs = new long[8];
  private double[] high = new double[8];
  private double[] low = new double[8];
  private int count;

  /** An open hash table of the entries' numbers plus 1, which is at most half full. */
  private int[] table = new int[16];

  /** Returns the number of entries. They are numbered from 0, in the order of their making. */
  int count() {
    return count;
  }

  /** Returns the number of an entry, which is made as zero if it is new. */
  int entry(int i, int j) {
    if (count == pairs.length) {
      grow();
    }
    long pair = (long) Math.min(i, j) << 32 | Math.max(i, j);
    int place = place(pair);
    if (table[place] == 0) {
      pairs[count] = pair;
      table[place] = ++count;
    }
    return table[place] - 1;
  }

  /** Returns an entry's column, given its row. */
  int column(int entry, int row) {
    return (int) (pairs[entry] >>> 32) ^ (int) pairs[entry] ^ row;
  }

  DD value(int entry) {
    return DD.ofSum(high[entry], low[entry]);
  }

  void set(int entry, DD value) {
    high[entry] = value.hi();
    low[entry] = value.lo();
  }

  private void grow() {
    pairs = Arrays.copyOf(pairs, 2 * count);
    high = Arrays.copyOf(high, 2 * count);
    low = Arrays.copyOf(low, 2 * count);
    table = new int[4 * count];
    for (int entry = 0; entry < count; entry++) {
      Watch.step(1);
      table[place(pairs[entry])] = entry + 1;
    }
  }

  private int place(long pair) {
    int mask = table.length - 1;
    int place = (int) ((pair * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    while (table[place] != 0 && pairs[table[place] - 1] != pair) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
