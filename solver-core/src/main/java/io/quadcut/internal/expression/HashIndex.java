package io.quadcut.internal.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the entries of a growing list by their hash codes. It holds no references, so a table of
 * millions costs the garbage collector nothing.
 */
final class HashIndex {
  /** Each holds a hash code in its high half, and in its low half a position plus 1. */
  private long[] slots = new long[16];

  private int size;

  /** Returns the position of an entry with a hash code that passes a test, or -1. */
  int find(int hash, IntPredicate isSought) {
    for (int at = start(hash); slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
      if ((int) (slots[at] >>> 32) == hash && isSought.test((int) slots[at] - 1)) {
        return (int) slots[at] - 1;
      }
    }
    return -1;
  }

  /** Notes the hash code of the list's next entry. */
  void append(int hash) {
    if (2 * size >= slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(slot -> slot != 0).forEach(this::put);
    }
    put((long) hash << 32 | ++size);
  }

  private void put(long slot) {
    int at = start((int) (slot >>> 32));
    while (slots[at] != 0) {
      at = (at + 1) & (slots.length - 1);
    }
    slots[at] = slot;
  }

  private int start(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }
}
