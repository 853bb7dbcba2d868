package io.quadcut.cuts.limits;

import io.quadcut.Cancellation;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps that {@link StepAgent} reports from one thread, and finds the longest stretch of
 * them without a look at the deadline. Libraries and native code take no steps.
 */
public final class Steps {
  /** The place of a stretch is noted once in so many steps. */
  private static final long SAMPLED = 1 << 20;

  private static @Nullable Thread thread;
  private static Cancellation cancellation = new Cancellation();
  private static boolean countsLateLooks;
  private static long left;
  private static long stretch;
  private static long longest;
  private static String place = "";

  private Steps() {}

  /** The steps of a stretch, and the calls in which it was. */
  record Stretch(long steps, String place) {}

  /**
   * Runs a solve, and cancels it after some steps.
   *
   * @param mustEnd whether all that follows is one stretch, as it is unless the solve has a grace
   */
  static Stretch longest(long budget, boolean mustEnd, Consumer<Cancellation> solve) {
    cancellation = new Cancellation();
    left = budget;
    countsLateLooks = !mustEnd;
    stretch = 0;
    longest = 0;
    place = "";
    thread = Thread.currentThread();
    solve.accept(cancellation);
    thread = null;
    return new Stretch(Math.max(longest, stretch), place);
  }

  public static void step() {
    if (Thread.currentThread().equals(thread)) {
      if (++stretch % SAMPLED == 0 && stretch > longest) {
        place =
            Arrays.stream(new Throwable().getStackTrace())
                .skip(1)
                .limit(12)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .collect(Collectors.joining(" < "));
      }
      if (--left == 0) {
        look(true);
        cancellation.cancel();
      }
    }
  }

  public static void look() {
    look((left > 0 || countsLateLooks) && Thread.currentThread().equals(thread));
  }

  private static void look(boolean counts) {
    if (counts) {
      longest = Math.max(longest, stretch);
      stretch = 0;
    }
  }
}
