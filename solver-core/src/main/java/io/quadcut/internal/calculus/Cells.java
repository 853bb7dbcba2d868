package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.abs;
import static io.quadcut.internal.expression.RangeArithmetic.hull;
import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;

import io.quadcut.function.Range;
import io.quadcut.numerics.Outward;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Divides the range of a formula in one variable into cells: long ones on which it is convex or
 * concave, and short ones around its inflections, its poles and the edges of its domain. Where it
 * has no value there is no cell.
 */
final class Cells {
  /** An infinite range has a last cell from here on, of which only the growth is known. */
  private static final double TAIL = 0x1p30;

  /** A formula that needs more trials than this bends too often to gain by being one function. */
  private static final int MOST_TRIALS = 1200;

  private static final int COEFFICIENTS = 7;

  /** A cell may bend both ways if that moves its values by this share, or if it is this short. */
  private static final double NEARLY_STRAIGHT = 1e-6;

  private static final double SHORT = 1e-4;

  /** A cell that has a pole or an edge is narrowed to this share of its distance from zero. */
  private static final double SHORTEST = 1e-14;

  /** No tolerance tells values or arguments that are this close apart. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final double LATEST_START = 1e100;

  final List<Hole> holes;
  private final Formula formula;
  private final Range range;
  private int trials;

  /** A range of arguments, and what holds on it. */
  record Cell(Range x, Enclosure f) {
    /** Returns 1 if the function is convex here, -1 if it is only concave, and else 0. */
    int bend() {
      return f.isConvex(1) ? 1 : f.isConvex(-1) ? -1 : 0;
    }

    boolean isTail() {
      return Double.isInfinite(x.upper() - x.lower());
    }
  }

  Cells(Formula formula, Range range) {
    this.formula = formula;
    this.range = range;
    holes = Hole.of(formula, range);
  }

  /** Returns the cells in ascending order, or null if there would be too many. */
  @Nullable List<Cell> divide() {
    TreeSet<Double> ends = new TreeSet<>(List.of(range.lower() + 0.0, range.upper() + 0.0));
    for (double end : new double[] {-TAIL, 0, TAIL}) {
      ends.add(range.clamp(end) + 0.0);
    }
    holes.forEach(hole -> ends.add(hole.centre));
    Deque<Range> open = new ArrayDeque<>();
    for (double end : ends.headSet(ends.last())) {
      open.add(new Range(end, ends.tailSet(end, false).first()));
    }
    List<Cell> cells = new ArrayList<>();
    while (!open.isEmpty()) {
      if (++trials > MOST_TRIALS) {
        return null;
      }
      Range x = open.pop();
      Enclosure f = enclose(x);
      if (f != null && isDone(new Cell(x, f))) {
        append(withLimits(new Cell(x, f)), cells);
      } else if (f != null) {
        double middle = middle(x);
        open.push(new Range(middle, x.upper()));
        open.push(new Range(x.lower(), middle));
      }
    }
    return cells;
  }

  /** Returns the work so far, in about nanoseconds. */
  long work() {
    return (trials + 50L * holes.size()) * 5000 * formula.cost();
  }

  /** Returns the value and the slope at a point, or in a hole their limits. */
  Enclosure at(double x) {
    Series series = Series.on(point(x), 2);
    Range[] c = formula.value(series);
    Enclosure f = series.isAtPole ? Enclosure.UNKNOWN : Enclosure.of(c, series.isSmooth);
    for (Hole hole : holes) {
      f = hole.reaches(x) ? f.meet(hole.on(point(x))) : f;
    }
    return f;
  }

  /** Returns the value at a point, or where that is open the limit from a side, 1 or -1. */
  Range valueOrLimit(double x, int side) {
    Range values = at(x).values();
    if (Double.isFinite(values.lower()) || Double.isFinite(values.upper())) {
      return values;
    }
    Path path = Path.into(new double[] {x}, new double[] {side}, LATEST_START);
    return path.range(formula.value(path));
  }

  /** Returns the values by plain interval arithmetic, or none. */
  Range values(Range x) {
    Series series = Series.on(x, 1);
    Range values = formula.value(series)[0];
    return series.isVoid ? Range.EMPTY : values;
  }

  /** Returns a range that holds f(x) - slope x on the part of a tail from a point outward. */
  Range beyond(double from, double slope) {
    Path ray = Path.ray(new double[1], new double[] {Math.signum(from)}, Math.abs(from));
    return ray.range(ray.plus(formula.value(ray), -slope, ray.variable(0)));
  }

  private @Nullable Enclosure enclose(Range x) {
    Series plain = Series.on(x, 3);
    Enclosure f = Enclosure.of(formula.value(plain), plain.isSmooth);
    if (plain.isVoid) {
      return null;
    }
    for (int k = 0; k < holes.size() && !isBent(f) && Double.isFinite(x.upper() - x.lower()); k++) {
      Hole hole = holes.get(k);
      boolean isNear =
          x.clamp(hole.centre) == hole.centre || hole.reaches(x.lower() / 2 + x.upper() / 2);
      f = isNear ? f.meet(hole.on(x)) : f;
    }
    if (isBent(f)
        || !plain.isSmooth
        || !Double.isFinite(abs(f.bends()).upper() * (x.upper() - x.lower()))) {
      return f;
    }
    double centre = x.lower() / 2 + x.upper() / 2;
    Series wide = Series.on(x, COEFFICIENTS);
    Range last = formula.value(wide)[COEFFICIENTS - 1];
    Range[] atCentre = formula.value(Series.on(point(centre), COEFFICIENTS));
    return f.meet(Enclosure.byTaylor(atCentre, last, plus(x, point(-centre))));
  }

  private static boolean isBent(Enclosure f) {
    return f.isConvex(1) || f.isConvex(-1);
  }

  private boolean isDone(Cell cell) {
    Range x = cell.x;
    Range values = cell.f.values();
    double width = x.upper() - x.lower();
    double distance = abs(x).upper();
    if (cell.bend() != 0
        || cell.isTail()
        || width <= Math.max(SHORTEST * distance, NEGLIGIBLE)
        || values.upper() - values.lower() <= NEGLIGIBLE) {
      return true;
    }
    double sag = abs(cell.f.bends()).upper() * width * width;
    double size = abs(values).lower();
    double scale = Math.min(range.upper() - range.lower(), Math.max(SHORT, distance));
    if (sag <= NEARLY_STRAIGHT * size && Double.isFinite(sag)) {
      return true;
    }
    if (width <= SHORT * Math.min(1, scale) && sag <= SHORT * Math.max(1, size)) {
      return true;
    }
    return !Double.isFinite(sag)
        && overflows(x.lower())
        && overflows(x.upper())
        && overflows(middle(x));
  }

  /**
   * Returns whether even at a point the derivatives cannot be enclosed, so that halving is of no
   * use.
   */
  private boolean overflows(double x) {
    Series series = Series.on(point(x), 3);
    Range bend = formula.value(series)[2];
    return series.isSmooth && !Double.isFinite(abs(bend).upper());
  }

  /** Where 0 times infinity has left the values open, their growth on the way there decides. */
  private Cell withLimits(Cell cell) {
    Range x = cell.x;
    Range values = cell.f.values();
    if (cell.isTail()) {
      values = values.meet(beyond(x.clamp(0), 0));
    } else if (cell.bend() == 0 && x.upper() - x.lower() < 1 / Path.LEAST_START) {
      double start = Outward.quotientDown(1, Outward.sumUp(x.upper(), -x.lower()));
      for (int side = 1; side >= -1 && Double.isInfinite(abs(values).upper()); side -= 2) {
        double end = side > 0 ? x.lower() : x.upper();
        Path path =
            Path.into(new double[] {end}, new double[] {side}, Math.min(start, LATEST_START));
        Range near = path.range(formula.value(path));
        values = start >= Path.LEAST_START ? values.meet(near) : values;
      }
    }
    return new Cell(x, new Enclosure(values, cell.f.slopes(), cell.f.bends()));
  }

  /** Joins neighbours that bend alike, unless there may be a pole or a kink between them. */
  private void append(Cell cell, List<Cell> cells) {
    Cell last = cells.isEmpty() ? null : cells.get(cells.size() - 1);
    if (last == null
        || cell.bend() == 0
        || last.bend() != cell.bend()
        || last.isTail()
        || cell.isTail()
        || !isSmoothAt(last, cell)) {
      cells.add(cell);
      return;
    }
    Enclosure both =
        new Enclosure(
            hull(last.f.values(), cell.f.values()),
            hull(last.f.slopes(), cell.f.slopes()),
            hull(last.f.bends(), cell.f.bends()));
    cells.set(cells.size() - 1, new Cell(hull(last.x, cell.x), both));
  }

  /** Returns whether two cells meet at a point at which the function has a derivative. */
  boolean isSmoothAt(Cell left, Cell right) {
    double x = left.x.upper();
    if (x != right.x.lower()) {
      return false;
    }
    Series series = Series.on(new Range(Math.nextDown(x), Math.nextUp(x)), 2);
    formula.value(series);
    return (series.isSmooth && !series.isAtEdge)
        || holes.stream().anyMatch(hole -> hole.reaches(x));
  }

  /** Halves the orders of size of a range that spans many, and else the range itself. */
  private static double middle(Range x) {
    double near = abs(x).lower();
    double far = abs(x).upper();
    double sign = x.upper() > 0 ? 1 : -1;
    if (near == 0 && far < 1) {
      return sign * far / 16;
    }
    return far > 16 * near && far > 16
        ? sign * Math.sqrt(Math.max(near, 1)) * Math.sqrt(far)
        : x.lower() / 2 + x.upper() / 2;
  }
}
