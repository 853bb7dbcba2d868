package io.quadcut.internal.proof;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement;
import io.quadcut.kernel.Statement.Applied;
import io.quadcut.model.FunctionRow;
import io.quadcut.stop.Watch;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Turns the planes and ranges of the functions z = f(x) into items. They are found in doubles, and
 * the checker's own rule confirms each before it is used.
 */
final class FunctionSteps {
  /** The shares of its size by which a level is lowered until the rule confirms it. */
  private static final double[] CONCESSIONS = {0, 1e-13, 1e-10};

  /** The checker halves a sine's range until it is about the root of this. */
  private static final double WAVE_MARGIN = 1e-9;

  /** The variables that are arguments or results. */
  final BitSet involved = new BitSet();

  final BitSet arguments = new BitSet();

  private final ProofLog log;
  private final Meter meter = new Meter(() -> Watch.step(Meter.PERIOD));
  private final Map<Integer, Applied> stated = new LinkedHashMap<>();
  private final Map<Integer, FunctionRow> rows = new LinkedHashMap<>();

  FunctionSteps(ProofLog log) {
    this.log = log;
  }

  void add(int z, Applied applied) {
    UnivariateFunction f =
        switch (applied.curve().kind()) {
          case EXP -> new Exp();
          case LOG -> new Log();
          case POWER -> new Power(applied.curve().exponent().toDouble());
          case SIN -> new Sin();
          case COS -> new Cos();
        };
    stated.put(z, applied);
    rows.put(z, new FunctionRow(f, z - 1, applied.argument() - 1, -1, 0));
    arguments.set(applied.argument());
    involved.set(applied.argument());
    involved.set(z);
  }

  /** Returns the functions, in the indices of a problem. */
  Collection<FunctionRow> rows() {
    return rows.values();
  }

  /** Returns whether a row of the LP is a function's plane, by its first column. */
  boolean isPlane(Row row) {
    return row.columns().length > 0 && rows.containsKey(row.columns()[0] + 1);
  }

  /** Adds a multiple of a plane, sign z - slope x &ge; level, if it is confirmed. */
  void addPlane(Combination sum, double weight, Row plane) {
    double slope = plane.columns().length > 1 ? -plane.values()[1] : 0;
    int side = (plane.columns()[0] + 1) * (plane.values()[0] > 0 ? 1 : -1);
    sum.add(weight, line(false, side, slope, plane.lower()));
  }

  /** Narrows a result by its argument, and the other way. Returns false if the node is closed. */
  boolean tighten(int z) {
    FunctionRow row = Objects.requireNonNull(rows.get(z));
    int x = row.argument() + 1;
    Watch.step(100);
    return narrow(false, z, z, row.function().image(range(x)))
        && (Objects.requireNonNull(stated.get(z)).curve().isPeriodic()
            || narrow(true, z, x, row.function().preimage(signed(x, row), range(z))));
  }

  /** Returns the half of the line in which a power's argument lies, or else all of it. */
  private Range signed(int x, FunctionRow row) {
    return row.function() instanceof Power && log.ranges.lower[x] >= 0
        ? Range.NONNEGATIVE
        : Range.ALL;
  }

  private boolean narrow(boolean isInverse, int z, int narrowed, Range range) {
    for (int sign = 1; sign >= -1 && !range.isEmpty(); sign -= 2) {
      double level = sign > 0 ? range.lower() : -range.upper();
      if (Double.isFinite(level)
          && log.isWorthwhile(sign, narrowed, level, ProofLog.LEAST_SHRINKAGE)
          && !log.tighten(line(isInverse, sign * z, 0, level), ProofLog.LEAST_SHRINKAGE)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the one item, or no item if the checker would refuse it. */
  private Combination line(boolean isInverse, int side, double slope, double level) {
    Applied applied = Objects.requireNonNull(stated.get(Math.abs(side)));
    double margin = applied.curve().isPeriodic() && (slope != 0 || level > -1) ? WAVE_MARGIN : 0;
    for (double share : CONCESSIONS) {
      double claim = level - margin - share * Math.max(1, Math.abs(level));
      if (Double.isFinite(claim)
          && applied.isAbove(
              new Statement.Line(
                  isInverse, Integer.signum(side), Rational.of(slope), Rational.of(claim)),
              exact(applied.argument()),
              exact(Math.abs(side)),
              meter)) {
        return new Combination()
            .add(1, new Item.Line(isInverse, side, applied.argument(), slope, claim));
      }
    }
    return new Combination();
  }

  private Range range(int x) {
    return new Range(log.ranges.lower[x], log.ranges.upper[x]);
  }

  private Statement.Range exact(int x) {
    return new Statement.Range(Rational.of(log.ranges.lower[x]), Rational.of(log.ranges.upper[x]));
  }
}
