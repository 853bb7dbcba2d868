package io.quadcut.stop;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a deep loop look at the deadline of its thread, and be abandoned once that is over.
 *
 * <p>A loop that can run long reports its work to {@link #step}, which throws {@link Stopped} if
 * the solve of its thread is over. What the loop was building is then half done, so the exception
 * must pass all that uses it. A step changes nothing else, and outside a solve it does nothing at
 * all.
 */
public final class Watch {
  /** The work between two looks. It makes them cheap, and lets a small task run to its end. */
  private static final long PERIOD = 20_000;

  private static final ThreadLocal<@Nullable Watch> CURRENT = new ThreadLocal<>();

  private final BooleanSupplier isOver;
  private long work;

  private Watch(BooleanSupplier isOver) {
    this.isOver = isOver;
  }

  /**
   * Runs a task on this thread, and returns false if it was abandoned. Not for users.
   *
   * @param isOver once true, must stay so
   * @hidden
   */
  public static boolean run(BooleanSupplier isOver, Runnable task) {
    Watch outer = CURRENT.get();
    CURRENT.set(new Watch(isOver));
    try {
      task.run();
      return true;
    } catch (Stopped e) {
      return false;
    } finally {
      CURRENT.set(outer);
    }
  }

  /**
   * Counts work, and now and then looks at the deadline. It costs a few nanoseconds, so it belongs
   * in the loop over rows and not in that over their terms.
   *
   * @param work about the number of terms or entries handled, each within a microsecond
   * @throws Stopped if the deadline is over
   */
  public static void step(long work) {
    Watch watch = CURRENT.get();
    if (watch != null) {
      watch.count(work);
    }
  }

  /**
   * Looks at the deadline now. Not for users.
   *
   * @throws Stopped if it is over
   * @hidden
   */
  public static void look() {
    step(PERIOD);
  }

  /**
   * Returns whether the run that this thread is in is over, as a test for any thread to make. Not
   * for users.
   *
   * @hidden
   */
  public static BooleanSupplier condition() {
    Watch watch = CURRENT.get();
    return watch == null ? () -> false : watch.isOver;
  }

  private void count(long more) {
    work += more;
    if (work >= PERIOD) {
      if (isOver.getAsBoolean()) {
        throw new Stopped();
      }
      work = 0;
    }
  }
}
