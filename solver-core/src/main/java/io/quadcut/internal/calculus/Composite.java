package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.hull;

import io.quadcut.function.Line;
import io.quadcut.function.Range;
import io.quadcut.function.Shape;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.calculus.Cells.Cell;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A formula in one variable as one function on a range, with the limits in the places of its
 * removable singularities. Its ranges, shapes and lines are proved by interval arithmetic. Its
 * plain values and derivatives only guide: cancellation may leave them less accurate than {@link
 * UnivariateFunction} asks.
 */
public final class Composite implements UnivariateFunction {

  /**
   * The shares of itself by which a computed root is moved, until interval arithmetic confirms it.
   */
  private static final double[] RETREATS = {1e-12, 1e-9, 1e-6, 1e-3};

  private static final int ROOT_STEPS = 70;

  /** A solution keeps this distance from a hole, at which twice the precision still has digits. */
  private static final double CLEARANCE = 1e-9;

  private final Formula formula;
  private final Cells cells;
  private final Range domain;

  /** The cells, split where the function turns, and with their values as tight as they can be. */
  private final List<Cell> pieces = new ArrayList<>();

  /** The upper end of each piece, and whether the function is smooth from it to the next. */
  private final double[] ends;

  private final boolean[] isJoined;

  private Composite(Formula formula, Cells cells, List<Cell> all) {
    this.formula = formula;
    this.cells = cells;
    domain = hull(all.get(0).x(), all.get(all.size() - 1).x());
    for (Cell cell : all) {
      Range x = cell.x();
      double turn =
          cell.bend() == 0 || cell.isTail() ? x.lower() : minima(cell.bend(), 0).minimiser(x);
      boolean turns = turn > x.lower() && turn < x.upper();
      for (Range part :
          turns ? List.of(new Range(x.lower(), turn), new Range(turn, x.upper())) : List.of(x)) {
        Range values = values(cell, part);
        if (!values.isEmpty()) {
          pieces.add(new Cell(part, new Enclosure(values, cell.f().slopes(), cell.f().bends())));
        }
      }
    }
    ends = pieces.stream().mapToDouble(piece -> piece.x().upper()).toArray();
    isJoined = new boolean[ends.length];
    for (int k = 0; k + 1 < ends.length; k++) {
      isJoined[k] = cells.isSmoothAt(pieces.get(k), pieces.get(k + 1));
    }
  }

  /** The function of a formula, if it has one, and the work that finding out has taken. */
  public record Analysis(@Nullable Composite function, long work) {}

  /**
   * Analyses a node whose operations are {@link Formula#isSmooth smooth} and whose variables all
   * stand for the argument. There is no function if it bends too often, or has no value at all.
   */
  public static Analysis of(Node root, Range range) {
    Graph graph = new Graph();
    graph.add(StableForms.of(root));
    Formula formula = new Formula(graph);
    Cells cells = new Cells(formula, range);
    List<Cell> all = cells.divide();
    return new Analysis(
        all == null || all.isEmpty() ? null : new Composite(formula, cells, all), cells.work());
  }

  /**
   * Returns by how much more than {@link UnivariateFunction} allows a function's value may be off.
   */
  public static double doubt(UnivariateFunction f, double x) {
    if (!(f instanceof Composite)) {
      return 0;
    }
    Range values = f.image(new Range(x, x));
    return values.isEmpty()
        ? Double.POSITIVE_INFINITY
        : Math.max(values.upper() - f.value(x), f.value(x) - values.lower());
  }

  /** Returns an argument, or if it lies in a hole a point of the domain beside it. */
  public double clearOfHoles(double x) {
    for (Hole hole : cells.holes) {
      double distance = Math.max(CLEARANCE, 4 * Math.ulp(hole.centre));
      if (Math.abs(x - hole.centre) < distance) {
        boolean isUp =
            x >= hole.centre ? hole.centre < domain.upper() : hole.centre == domain.lower();
        return domain.clamp(hole.centre + (isUp ? distance : -distance));
      }
    }
    return x;
  }

  /** Returns whether there is a removable singularity in its domain. */
  public boolean hasHoles() {
    return !cells.holes.isEmpty();
  }

  @Override
  public String name() {
    return "formula";
  }

  /** Returns the value, and at a pole the largest double. */
  @Override
  public double value(double x) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, jet(x).value()));
  }

  @Override
  public double derivative(double x) {
    return jet(x).slope();
  }

  @Override
  public double secondDerivative(double x) {
    return jet(x).bend();
  }

  @Override
  public double[] breaks(Range x) {
    int first = firstMeeting(x);
    return Arrays.copyOfRange(ends, first, first + meeting(x).size());
  }

  @Override
  public Range domain() {
    return domain;
  }

  @Override
  public Range image(Range x) {
    Range image = Range.EMPTY;
    for (Cell piece : meeting(x)) {
      Range part = piece.x().meet(x);
      boolean isWhole = part.lower() == piece.x().lower() && part.upper() == piece.x().upper();
      image = hull(image, isWhole ? piece.f().values() : values(piece, part));
    }
    return image;
  }

  @Override
  public Range preimage(Range x, Range y) {
    List<Cell> met = meeting(x);
    double first = Double.NaN;
    double last = Double.NaN;
    for (int k = 0; k < met.size() && Double.isNaN(first); k++) {
      Range part = met.get(k).x().meet(x);
      first = enter(met.get(k), part.lower(), part.upper(), y);
    }
    for (int k = met.size() - 1; k >= 0 && Double.isNaN(last); k--) {
      Range part = met.get(k).x().meet(x);
      last = enter(met.get(k), part.upper(), part.lower(), y);
    }
    return first <= last ? new Range(first + 0.0, last + 0.0) : Range.EMPTY;
  }

  @Override
  public Optional<Line> under(Range x, double at) {
    return line(1, x, at);
  }

  @Override
  public Optional<Line> over(Range x, double at) {
    return line(-1, x, at);
  }

  @Override
  public Shape shape(Range x) {
    boolean isConvex = true;
    boolean isConcave = true;
    Range slopes = Range.EMPTY;
    int first = firstMeeting(x);
    List<Cell> met = meeting(x);
    for (int k = 0; k < met.size(); k++) {
      Cell piece = met.get(k);
      if (k > 0 && !isJoined[first + k - 1]) {
        return Shape.UNKNOWN;
      }
      isConvex &= piece.f().isConvex(1);
      isConcave &= piece.f().isConvex(-1);
      if (!(slopes.lower() < 0 && slopes.upper() > 0)) {
        slopes = hull(slopes, slopes(piece, piece.x().meet(x)));
      }
    }
    return new Shape(isConvex, isConcave, slopes.lower() >= 0, slopes.upper() <= 0);
  }

  private Jet jet(double x) {
    for (Hole hole : cells.holes) {
      if (hole.reaches(x)) {
        return hole.at(x);
      }
    }
    return formula.value(new Jet.At(x));
  }

  private Minima minima(int sign, double slope) {
    return new Minima(cells, this::jet, sign, slope);
  }

  private Range values(Cell piece, Range part) {
    double least = minima(1, 0).on(piece, part);
    return least == Double.POSITIVE_INFINITY
        ? Range.EMPTY
        : new Range(least, 0 - minima(-1, 0).on(piece, part));
  }

  private Range slopes(Cell piece, Range part) {
    Range all = piece.f().slopes();
    return piece.bend() == 0 || piece.isTail() || all.lower() >= 0 || all.upper() <= 0
        ? all
        : all.meet(hull(cells.at(part.lower()).slopes(), cells.at(part.upper()).slopes()));
  }

  /** Any slope is safe, since the intercept is proved for it. */
  private Optional<Line> line(int sign, Range x, double at) {
    double guess =
        SampledEnvelope.slope(this, sign, meeting(x), x.meet(domain), x.meet(domain).clamp(at));
    for (double slope : new double[] {guess, 0}) {
      double least = Double.isFinite(slope) ? Double.POSITIVE_INFINITY : Double.NaN;
      for (Cell piece : Double.isFinite(slope) ? meeting(x) : List.<Cell>of()) {
        least = Math.min(least, minima(sign, slope).on(piece, piece.x().meet(x)));
      }
      if (Double.isFinite(least)) {
        return Optional.of(new Line(slope, sign * least + 0.0));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns how far from a start toward an end no value of a piece lies in y, or NaN if none does
   * at all.
   */
  private double enter(Cell piece, double start, double end, Range y) {
    if (piece.f().values().meet(y).isEmpty()) {
      return Double.NaN;
    }
    double first = Double.isFinite(start) ? value(start) : Double.NaN;
    if (y.clamp(first) == first) {
      return start;
    }
    if (values(piece, between(start, end)).meet(y).isEmpty()) {
      return Double.NaN;
    }
    if (piece.isTail()) {
      return start;
    }
    double outside = start;
    double inside = end;
    boolean isAbove = Double.isNaN(first) ? value(end) <= y.upper() : first > y.upper();
    for (int step = 0;
        step < ROOT_STEPS && Math.abs(inside - outside) > RETREATS[0] * Math.abs(outside);
        step++) {
      double middle = Bisection.middle(outside, inside);
      double value = value(middle);
      if (isAbove ? value <= y.upper() : value >= y.lower()) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    for (double retreat : RETREATS) {
      double point =
          between(start, outside).clamp(outside + Math.copySign(retreat * outside, start - end));
      if (point == start || values(piece, between(start, point)).meet(y).isEmpty()) {
        return point;
      }
    }
    return start;
  }

  /** Returns the pieces that share more than a point with a range, or else those that have it. */
  private List<Cell> meeting(Range x) {
    int first = firstMeeting(x);
    int last = first;
    while (last < ends.length && !x.isEmpty() && isMet(last, x)) {
      last++;
    }
    return pieces.subList(first, last);
  }

  private int firstMeeting(Range x) {
    int found = Arrays.binarySearch(ends, x.lower() + 0.0);
    return found < 0 ? -found - 1 : isJoined[found] && x.lower() < x.upper() ? found + 1 : found;
  }

  private boolean isMet(int k, Range x) {
    double from = pieces.get(k).x().lower();
    return from < x.upper() || (from == x.upper() && (k == 0 || !isJoined[k - 1]));
  }

  private static Range between(double a, double b) {
    return new Range(Math.min(a, b), Math.max(a, b));
  }
}
