package io.quadcut.lp;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The C interface to SoPlex that ships in OR-Tools' package. It is SCIP's interface to its LP
 * solver, and nothing else of that library is called. Pointers are passed as 64-bit numbers, which
 * they are on all of OR-Tools' platforms. Unless it answers a question, a call returns {@link
 * #OKAY} or an error.
 */
final class Lpi {
  static final int OKAY = 1;
  static final int MINIMIZE = 1;
  static final int SCALING = 2;
  static final int PRESOLVING = 3;
  static final int PRICING = 4;
  static final int PRIMAL_TOLERANCE = 6;
  static final int DUAL_TOLERANCE = 7;
  static final int OBJECTIVE_LIMIT = 9;
  static final int PIVOT_LIMIT = 10;

  static final int TIME_LIMIT = 11;
  static final int ROW_BASIS_RATIO = 13;
  static final int TIMING = 16;
  static final int WALL_CLOCK = 2;

  /** A pricing whose weights cost nothing to set up after a change of the basis. */
  static final int DEVEX = 6;

  private static volatile boolean isRequested;
  private static @Nullable Boolean available;
  private static String failure = "its library is not the expected one";

  private Lpi() {}

  /** Loads the library if that has not been tried, and returns whether it can be used. */
  static synchronized boolean load() {
    if (available == null) {
      available = false;
      try {
        Path library = NativeLibraries.find("libscip");
        FunctionMapper names =
            (owner, method) ->
                "SCIPlpi"
                    + Character.toUpperCase(method.getName().charAt(0))
                    + method.getName().substring(1);
        Native.register(
            Lpi.class,
            NativeLibrary.getInstance(
                library.toString(), Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
        available =
            Native.getNativeSize(Pointer.class) == Long.BYTES
                && getSolverName().startsWith("SoPlex");
      } catch (IOException | LinkageError | RuntimeException e) {
        failure = e.toString();
        LoggerFactory.getLogger(Lpi.class)
            .info("cannot load SoPlex, so GLOP solves every LP: {}", e.toString());
      }
    }
    return available;
  }

  /** Returns why the library cannot be used, if it cannot. */
  static synchronized String failure() {
    return failure;
  }

  /** Starts loading on another thread, so that a later {@link #load} has less to wait for. */
  static void loadInBackground() {
    if (!isRequested) {
      isRequested = true;
      Thread thread = new Thread(Lpi::load, "quadcut-soplex");
      thread.setDaemon(true);
      thread.start();
    }
  }

  static native String getSolverName();

  static native int create(long[] lp, long messages, String name, int sense);

  static native int free(long[] lp);

  static native double infinity(long lp);

  static native int setIntpar(long lp, int parameter, int value);

  static native int setRealpar(long lp, int parameter, double value);

  static native int addCols(
      long lp,
      int count,
      double[] costs,
      double[] lower,
      double[] upper,
      long names,
      int nonzeros,
      long starts,
      long rows,
      long values);

  static native int addRows(
      long lp,
      int count,
      double[] lower,
      double[] upper,
      long names,
      int nonzeros,
      int[] starts,
      int[] columns,
      double[] values);

  /** Takes 1 for each row to delete, and gives each row's new position, or -1. */
  static native int delRowset(long lp, int[] marks);

  static native int chgBounds(long lp, int count, int[] columns, double[] lower, double[] upper);

  static native int chgSides(long lp, int count, int[] rows, double[] lower, double[] upper);

  static native int chgObj(long lp, int count, int[] columns, double[] costs);

  static native int chgCoef(long lp, int row, int column, double value);

  static native int clearState(long lp);

  static native int getBase(long lp, int[] columns, int[] rows);

  static native int setBase(long lp, int[] columns, int[] rows);

  static native int solveDual(long lp);

  static native int solvePrimal(long lp);

  /** Raises or lowers a flag that ends a solve at its next pivot. Any thread may call it. */
  static native int interrupt(long lp, int raised);

  static native int getIterations(long lp, int[] count);

  static native boolean isOptimal(long lp);

  static native boolean isObjlimExc(long lp);

  static native boolean isIterlimExc(long lp);

  static native boolean hasDualRay(long lp);

  static native int getSol(
      long lp, long objective, double[] values, double[] duals, long activities, long reducedCosts);

  static native int getDualfarkas(long lp, double[] multipliers);
}
