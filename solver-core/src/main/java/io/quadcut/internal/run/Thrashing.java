package io.quadcut.internal.run;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells when the heap is so full that the JVM does little but collect garbage, which can go on for
 * minutes before an {@link OutOfMemoryError}. A heap that is merely well filled does not count.
 */
public final class Thrashing {
  /** Below this share of the heap the collectors are not asked: loading their beans is slow. */
  private static final double FILLED = 0.6;

  /** Thrashing is when full collections take this share of the time, ... */
  private static final double OVERHEAD = 0.7;

  /** ... for this long, so that a passing peak is survived, ... */
  private static final double WINDOW_SECONDS = 2;

  /** ... and there are this many, since a single one of a large heap outlasts the window. */
  private static final int COLLECTIONS = 3;

  /** Looking takes a lock of the JVM, so it is done no more often than this. */
  private static final double PERIOD_SECONDS = 0.1;

  private final Supplier<@Nullable Totals> gauge;
  private volatile double due = PERIOD_SECONDS;
  private @Nullable Totals atStart;
  private double start;
  private volatile boolean detected;

  /** The full collections since the JVM began: their number and their time. */
  record Totals(long count, double seconds) {}

  /** Watches this JVM. */
  public Thrashing() {
    this(Thrashing::measure);
  }

  /** Takes a gauge that gives null while the heap has room. */
  Thrashing(Supplier<@Nullable Totals> gauge) {
    this.gauge = gauge;
  }

  /** Looks, if a look is due, given the seconds since the watch began. Any thread may call it. */
  public boolean isDetected(double now) {
    if (now >= due) {
      detected = look(now);
    }
    return detected;
  }

  private synchronized boolean look(double now) {
    due = now + PERIOD_SECONDS;
    Totals totals = gauge.get();
    if (totals != null && atStart != null) {
      double window = now - start;
      if (totals.seconds() - atStart.seconds() >= OVERHEAD * window) {
        return window >= WINDOW_SECONDS && totals.count() - atStart.count() >= COLLECTIONS;
      }
    }
    atStart = totals;
    start = now;
    return false;
  }

  private static @Nullable Totals measure() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() < FILLED * runtime.maxMemory()) {
      return null;
    }
    try {
      return FullCollectors.totals();
    } catch (LinkageError e) {
      return null; // A trimmed runtime may lack java.management.
    }
  }

  /** A class of its own, so that java.management is loaded on first use. */
  private static final class FullCollectors {
    /** Those of the serial, the parallel and the G1 collector. The others stop no program long. */
    private static final Set<String> NAMES =
        Set.of("MarkSweepCompact", "PS MarkSweep", "G1 Old Generation");

    private static final List<GarbageCollectorMXBean> BEANS =
        ManagementFactory.getGarbageCollectorMXBeans();

    static Totals totals() {
      long count = 0;
      long millis = 0;
      for (GarbageCollectorMXBean bean : BEANS) {
        if (NAMES.contains(bean.getName())) {
          count += bean.getCollectionCount();
          millis += bean.getCollectionTime();
        }
      }
      return new Totals(count, millis * 1e-3);
    }
  }
}
