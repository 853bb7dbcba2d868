package io.quadcut.internal.linalg;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import org.slf4j.LoggerFactory;

/**
 * Changes to the vector kernels once that pays. Until Java has compiled them they are a hundred
 * times slower than the scalar ones, and on some machines they stay so. So a thread of their own
 * exercises them until they are the faster. Both give the same bits, so no result depends on when
 * that is.
 */
public final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  /** Compiling them takes about a second, and would hold up the compiling of a shorter solve. */
  private static final long WORTHWHILE = 400_000_000;

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final long PAUSE_MILLIS = 5;

  /** Calls of each kernel between two looks at the clock. */
  private static final int CALLS = 400;

  /** Compiled kernels take at most about the scalar ones' time, and others many times that. */
  private static final int SLOWER = 3;

  /** A kernel must be fast this often in a row, since a pause may have slowed the scalar one. */
  private static final int PASSES = 3;

  private static final int ORDER = 40;
  private static final AtomicLong WORK = new AtomicLong();

  /** It has no state, so a thread may see a change late and without a lock. */
  static Kernels current = new ScalarKernels();

  private KernelChoice() {}

  /** Counts work in the kernels, of which a billion take about a second. */
  public static void note(long work) {
    if (WORK.get() < WORTHWHILE) {
      long before = WORK.getAndAdd(work);
      if (before < WORTHWHILE && before + work >= WORTHWHILE) {
        Thread thread = new Thread(KernelChoice::change, "quadcut-kernels");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  /** Begins the change now, for a process that will live long. */
  public static void hasten() {
    note(WORTHWHILE);
  }

  /**
   * Returns the vector kernels if their module is present, or if the launcher lets it be loaded.
   */
  static Optional<Kernels> vectorKernels() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Naming the module at the start would slow every process down, and print a warning.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  private static void change() {
    long start = System.nanoTime();
    try {
      Kernels vector = vectorKernels().orElse(null);
      boolean isFast = vector != null;
      for (ObjIntConsumer<Kernels> exercise : exercises()) {
        long scalar = Long.MAX_VALUE;
        for (int passed = 0; vector != null && isFast && passed < PASSES; ) {
          scalar = Math.min(scalar, time(exercise, current));
          passed = time(exercise, vector) < SLOWER * scalar ? passed + 1 : 0;
          Thread.sleep(passed > 0 ? 0 : PAUSE_MILLIS);
          isFast = System.nanoTime() - start < PATIENCE_NANOS;
        }
      }
      current = vector != null && isFast ? vector : current;
      LoggerFactory.getLogger(KernelChoice.class)
          .debug("dense loops use {}", current.getClass().getSimpleName());
    } catch (InterruptedException | OutOfMemoryError | LinkageError e) {
      // The scalar kernels stay.
    }
  }

  private static long time(ObjIntConsumer<Kernels> exercise, Kernels kernels) {
    long start = System.nanoTime();
    for (int k = 0; k < CALLS; k++) {
      exercise.accept(kernels, k % ORDER);
    }
    return System.nanoTime() - start;
  }

  /** Each takes every branch of its kernel, since a branch that was never seen is not compiled. */
  private static List<ObjIntConsumer<Kernels>> exercises() {
    double[][] d = new double[5][ORDER];
    float[][] f = new float[ORDER][ORDER];
    int[][] i = new int[ORDER][];
    for (int n = 0; n < ORDER; n++) {
      i[n] = new int[n + 1];
      i[n][n * n % (n + 1) + n / 2 * (n % 2)] = n % 3;
    }
    return List.of(
        (kernels, n) -> kernels.accumulate(f, f, f, 0, 1 + n % 7, n % 9, n),
        (kernels, n) -> kernels.add(1, d[0], d[1], n),
        (kernels, n) -> kernels.add(1, d[0], 1, d[1], d[2], n),
        (kernels, n) -> kernels.addFour(d[0], d, 0, d[4], n),
        (kernels, n) -> kernels.rotate(1, 0, d[0], d[1], n),
        (kernels, n) -> kernels.rotate(1, 0, f[0], f[1], n),
        (kernels, n) -> kernels.largestTagged(i[n], 1, i[n], -1, i[n]),
        (kernels, n) -> kernels.firstBeyond(i[n], i[n], 0, n - n % 4 * (n / 4), 1, 1));
  }
}
