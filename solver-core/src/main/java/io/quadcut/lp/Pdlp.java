package io.quadcut.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * PDLP, for one solve, given only numbers about which it has nothing to say. It prints its warnings
 * on the standard output of the process, and no setting that Java can reach turns them off.
 *
 * <p>It warns where the nonzero sizes of the sides, the bounds, the widths, the costs or the
 * coefficients span over 20 orders of magnitude, and where a number exceeds 1e50 or is invalid.
 * {@link ScaledCopy} keeps the coefficients closer than that. Of the others, the extreme ones are
 * changed here, which is safe because bounds are computed from the true data.
 */
final class Pdlp implements Backend {
  /** PDLP's own limits. */
  private static final double WIDEST_SPAN = 1e20;

  private static final double LARGEST = 1e50;

  /** Where those are passed, a side or a bound beyond this is dropped, ... */
  private static final double FAR = 1e12;

  /** ... and this share of the largest size that is left counts as zero. */
  private static final double NEGLIGIBLE = 1e-19;

  private final Glop solver;
  private final List<Range> columns = new ArrayList<>();
  private final List<Range> rows = new ArrayList<>();
  private boolean hasInvalidTerm;

  /** The bounds and the cost of a column, or the sides of a row. */
  private static final class Range {
    double lower;
    double upper;
    double cost;

    void set(double from, double to) {
      lower = from;
      upper = to;
    }

    double size() {
      return Math.max(finiteSize(lower), finiteSize(upper));
    }

    double width() {
      return finiteSize(upper - lower);
    }

    boolean isValid() {
      return lower <= upper
          && lower < POSITIVE_INFINITY
          && upper > NEGATIVE_INFINITY
          && Math.abs(cost) <= LARGEST;
    }
  }

  Pdlp(Effort effort) {
    solver = new Glop(Glop.Kind.PDLP, effort);
  }

  @Override
  public void addColumn() {
    columns.add(new Range());
    solver.addColumn();
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    columns.get(column).set(lower, upper);
  }

  @Override
  public void setCost(int column, double cost) {
    columns.get(column).cost = cost;
  }

  @Override
  public void addSlot() {
    rows.add(new Range());
    setSides(rows.size() - 1, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    solver.addSlot();
  }

  @Override
  public void setTerms(int slot, int[] indices, double[] values) {
    for (double value : values) {
      hasInvalidTerm |= !(Math.abs(value) <= LARGEST);
    }
    solver.setTerms(slot, indices, values);
  }

  @Override
  public void setSides(int slot, double lower, double upper) {
    rows.get(slot).set(lower, upper);
  }

  @Override
  public void clear(int slot) {
    solver.clear(slot);
    setSides(slot, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  /** Solves within some seconds a program of so many rows, columns and nonzeros. */
  LpStatus solve(double seconds, long entries) {
    if (hasInvalidTerm
        || !columns.stream().allMatch(Range::isValid)
        || !rows.stream().allMatch(Range::isValid)) {
      return LpStatus.FAILED;
    }
    narrow(rows);
    narrow(columns);
    double leastWidth = leastKept(columns, Range::width);
    double leastCost = leastKept(columns, column -> Math.abs(column.cost));
    for (int j = 0; j < columns.size(); j++) {
      Watch.step(1);
      Range column = columns.get(j);
      if (column.upper - column.lower < leastWidth) {
        double end = Math.abs(column.lower) > Math.abs(column.upper) ? column.lower : column.upper;
        column.set(end, end);
      }
      solver.setBounds(j, column.lower, column.upper);
      solver.setCost(j, Math.abs(column.cost) < leastCost ? 0 : column.cost);
    }
    for (int i = 0; i < rows.size(); i++) {
      Watch.step(1);
      solver.setSides(i, rows.get(i).lower, rows.get(i).upper);
    }
    return solver.solve(seconds, entries);
  }

  long iterations() {
    return solver.pivots();
  }

  @Override
  public double value(int column) {
    return solver.value(column);
  }

  @Override
  public double dual(int slot) {
    return solver.dual(slot);
  }

  @Override
  public void close() {
    solver.close();
  }

  /** Drops the far ends and zeroes the negligible ones, if the sizes pass PDLP's limits. */
  private static void narrow(List<Range> ranges) {
    if (leastKept(ranges, Range::size) == 0) {
      return;
    }
    for (Range range : ranges) {
      range.set(
          Math.abs(range.lower) > FAR ? NEGATIVE_INFINITY : range.lower,
          Math.abs(range.upper) > FAR ? POSITIVE_INFINITY : range.upper);
    }
    double least = leastKept(ranges, Range::size);
    for (Range range : ranges) {
      if (range.size() < least) {
        range.set(
            Double.isFinite(range.lower) ? 0 : range.lower,
            Double.isFinite(range.upper) ? 0 : range.upper);
      }
    }
  }

  /** Returns 0 if the sizes are within PDLP's limits, and else the least that may stay. */
  private static double leastKept(List<Range> ranges, ToDoubleFunction<Range> measure) {
    double least = POSITIVE_INFINITY;
    double largest = 0;
    for (Range range : ranges) {
      double size = measure.applyAsDouble(range);
      least = size > 0 ? Math.min(least, size) : least;
      largest = Math.max(largest, size);
    }
    return largest > Math.min(LARGEST, WIDEST_SPAN * least) ? NEGLIGIBLE * largest : 0;
  }

  private static double finiteSize(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }
}
