package io.quadcut.internal.search;

import java.util.function.DoubleSupplier;

/** Tells how full the heap is with live objects. */
public final class HeapWatch {
  /** From this share of the heap on, the search goes depth-first. */
  private static final double TIGHT = 0.6;

  /** From this share on it ends, while there is room to report. */
  private static final double FULL = 0.8;

  /** Live objects are measured again only after the tree has grown or shrunk by this factor. */
  private static final double CHANGE = 1.1;

  /** A smaller tree is not what fills the heap, which may belong to a larger program. */
  private static final int SMALL_TREE = 100;

  private final DoubleSupplier usedShare;
  private final Runnable collect;
  private int measuredSize;
  private double live;

  /** Watches this JVM's heap. Only a collection tells live objects from garbage. */
  public HeapWatch() {
    this(HeapWatch::usedShare, System::gc);
  }

  HeapWatch(DoubleSupplier usedShare, Runnable collect) {
    this.usedShare = usedShare;
    this.collect = collect;
  }

  /** Measures, if the heap looks full and the number of open nodes has changed. */
  public synchronized void update(int treeSize) {
    if (treeSize > CHANGE * measuredSize || CHANGE * treeSize < measuredSize) {
      if (treeSize < SMALL_TREE || usedShare.getAsDouble() < TIGHT) {
        live = 0;
      } else {
        collect.run();
        live = usedShare.getAsDouble();
        measuredSize = treeSize;
      }
    }
  }

  public synchronized boolean isTight() {
    return live >= TIGHT;
  }

  public synchronized boolean isFull() {
    return live >= FULL;
  }

  private static double usedShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
