package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises c'x + |Fx|^2 plus a convex function of each column, under linear rows, by a parametric
 * active-set method. Nothing that it returns is trusted: {@link Lagrangian} makes the bound.
 *
 * <p>Columns and rows are alike. Each is an element with a value u, which for a row is its
 * multiplier, and a slope s, which for a row is its activity. A point is optimal if each (u, s) is
 * on its {@link Curves curve}, and s = -(Mu + c) for the columns and s = Mu for the rows, where M
 * is the {@link KktMatrix}. A basic element is on a piece and moves its value. Any other is at a
 * knot and moves its slope.
 *
 * <p>The method starts on the curves, with a residual in the equations, and drives that to zero. An
 * element that reaches the end of its segment goes on to the next. After a branching the residual
 * is the move of a bound, the multipliers stay feasible, and these are the steps of the dual
 * method. A change of the costs, as a new price brings it, needs no other phase.
 */
final class ActiveSet {
  /** An element may pass the end of its segment by this share of the point's size. */
  private static final double TOLERANCE = 1e-12;

  /** Steps that have drifted by so many such tolerances are followed by a few more solves. */
  private static final double MOST_DRIFT = 100;

  private static final int REFINEMENTS = 2;

  /** A speed is noise unless it is this many times what a step misses of its equations. */
  private static final double DEFECTS = 10;

  /** A smaller entry of a null vector, against its largest, is noise. */
  private static final double LEAST_RATE = 1e-9;

  /** A solve may take this many steps for each element. */
  private static final int STEPS_PER_ELEMENT = 8;

  private static final int LEAST_STEPS = 200;

  /** The fractional parts of its multiples break ties among the elements. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The work of an element's part in a step, in multiplications. */
  private static final int ELEMENT_WORK = 6;

  final Curves curves;
  private final KktMatrix matrix;
  private final KktInverse inverse;
  private final int size;
  private final int mostBasic;
  private final double[] costs;
  private final int[] segments;

  /** What each element moves, which is u or s; the ends of its segment; and its speed. */
  private final double[] values;

  private final double[] from;
  private final double[] to;
  private final double[] rates;

  /** The residual of each equation, as the change of Mu that it asks for. */
  private final double[] residuals;

  private final double[] point;
  private final boolean[] isBasic;
  private double[] ray = {};
  private double looseness = 1;
  private double tolerance;

  /** By how much the steps have missed the equations of the basic elements. */
  private double drift;

  /** The same for a step of length 1 at the present speeds. */
  private double defect;

  private long work;

  /** How a solve has ended. */
  enum Outcome {
    OPTIMAL,
    /** No end was met along a {@link #ray}. */
    RAY,
    /** More elements are basic than the dense inverse is good for. */
    CROWDED,
    FAILED
  }

  /** The elements that are basic or not zero, with their values. */
  record State(int[] elements, double[] values, boolean[] isBasic) {
    static final State COLD = new State(new int[0], new double[0], new boolean[0]);
  }

  ActiveSet(KktMatrix matrix, double[] linear, int mostBasic) {
    this.mostBasic = mostBasic;
    this.matrix = matrix;
    size = matrix.size();
    curves = new Curves(matrix.scales);
    inverse = new KktInverse(matrix);
    costs = new double[size];
    Arrays.setAll(costs, e -> e < linear.length ? linear[e] * matrix.scales[e] : 0);
    segments = new int[size];
    values = new double[size];
    from = new double[size];
    to = new double[size];
    rates = new double[size];
    residuals = new double[size];
    point = new double[size];
    isBasic = new boolean[size];
  }

  /** Returns an element's value in the model's units. */
  double value(int element) {
    return point[element] * matrix.scales[element];
  }

  /** Returns the direction of the last ray, in the model's units. */
  double ray(int element) {
    return ray[element] * matrix.scales[element];
  }

  long work() {
    return work + inverse.work() + matrix.work();
  }

  State save() {
    int[] elements = IntStream.range(0, size).filter(e -> isBasic[e] || point[e] != 0).toArray();
    State state = new State(elements, new double[elements.length], new boolean[elements.length]);
    for (int k = 0; k < elements.length; k++) {
      state.values[k] = point[elements[k]];
      state.isBasic[k] = isBasic[elements[k]];
    }
    return state;
  }

  void restore(State state) {
    Arrays.fill(point, 0);
    Arrays.fill(isBasic, false);
    for (int k = 0; k < state.elements.length; k++) {
      point[state.elements[k]] = state.values[k];
      isBasic[state.elements[k]] = state.isBasic[k];
    }
  }

  /**
   * Solves for the present curves, from the last point or from the one that was restored.
   *
   * @param looseness the factor on the tolerances, which is 1 unless a solve has failed
   */
  Outcome solve(double looseness) {
    this.looseness = looseness;
    Outcome outcome = follow();
    for (int k = 0;
        k < REFINEMENTS && outcome == Outcome.OPTIMAL && drift > MOST_DRIFT * tolerance;
        k++) {
      inverse.expire();
      outcome = follow();
    }
    return outcome;
  }

  private Outcome follow() {
    start();
    Outcome outcome = Outcome.FAILED;
    for (int step = 0; step < LEAST_STEPS + STEPS_PER_ELEMENT * size; step++) {
      double[] change = inverse.solve(residuals);
      setRates(change, -1, residuals);
      int blocking = ratioTest(1, Math.max(tolerance, DEFECTS * defect));
      double length = blocking < 0 ? 1 : distance(blocking);
      Dense.add(length, rates, values, size);
      drift += length * defect;
      if (blocking < 0) {
        outcome = Outcome.OPTIMAL;
        break;
      }
      for (int e = 0; e < size; e++) {
        residuals[e] *= 1 - length;
      }
      if (inverse.count() > mostBasic) {
        outcome = Outcome.CROWDED;
        break;
      }
      if (!pivot(blocking)) {
        outcome = ray.length > 0 ? Outcome.RAY : Outcome.FAILED;
        break;
      }
    }
    for (int e = 0; e < size; e++) {
      isBasic[e] = segments[e] % 2 == 1;
      point[e] = isBasic[e] ? values[e] : curves.knot(e, segments[e]);
    }
    if (!Double.isFinite(Dense.dot(point, point, size))) {
      restore(State.COLD);
      return Outcome.FAILED;
    }
    return outcome;
  }

  /** Puts each element on its curve, as near as can be to where it was. */
  private void start() {
    ray = new double[0];
    drift = 0;
    for (int e = 0; e < size; e++) {
      segments[e] = isBasic[e] ? curves.pieceAt(e, point[e]) : curves.knotAt(e, point[e]);
    }
    matchInverse();
    double[] before = matrix.times(point);
    Dense.add(1, costs, before, size);
    double[] moves = new double[size];
    double miss = 0;
    for (int e = 0; e < size; e++) {
      boolean isOnPiece = segments[e] % 2 == 1;
      from[e] = curves.from(e, segments[e]);
      to[e] = curves.to(e, segments[e]);
      double wanted = isOnPiece ? point[e] : sign(e) * before[e];
      values[e] = wanted < from[e] ? from[e] : wanted > to[e] ? to[e] : wanted;
      moves[e] = (isOnPiece ? values[e] : curves.knot(e, segments[e])) - point[e];
      rates[e] = isOnPiece ? 0 : values[e] - wanted;
      miss = Math.max(miss, Math.abs(rates[e]));
    }
    double[] after = matrix.times(moves);
    double largest = 0;
    for (int e = 0; e < size; e++) {
      if (rates[e] != 0) {
        // Starting inside its segment, the element that misses it most is the first to leave it.
        double depth = Math.min(miss, (to[e] - from[e]) / 2) * (1 - GOLDEN * e % 1 / 100);
        values[e] += Math.copySign(depth, rates[e]);
      }
      boolean isOnPiece = segments[e] % 2 == 1;
      double slope = isOnPiece ? curves.slope(e, segments[e], values[e]) : values[e];
      residuals[e] = sign(e) * slope - before[e] - after[e];
      largest = Math.max(largest, isOnPiece ? Math.abs(values[e]) : Math.abs(residuals[e]));
    }
    tolerance = looseness * TOLERANCE * largest;
    work += 8L * ELEMENT_WORK * size;
  }

  /** Makes the inverse that of the elements on pieces. One that it refuses goes to a knot. */
  private void matchInverse() {
    boolean isVoid = inverse.isStale();
    for (int p = inverse.count() - 1; p >= 0; p--) {
      int e = inverse.member(p);
      if (segments[e] % 2 == 0 || inverse.curvature(e) != curves.curvature(e, segments[e])) {
        isVoid = isVoid || !inverse.remove(e);
        if (isVoid) {
          inverse.unlist(e);
        }
      }
    }
    for (int e = 0; e < size; e++) {
      if (segments[e] % 2 == 1 && !inverse.has(e)) {
        isVoid = isVoid || !inverse.add(e, curves.curvature(e, segments[e]));
        inverse.list(e, curves.curvature(e, segments[e]));
      }
    }
    if (isVoid && !inverse.refactor()) {
      for (int e = 0; e < size; e++) {
        segments[e] = inverse.has(e) ? segments[e] : curves.knotAt(e, point[e]);
      }
    }
  }

  /**
   * Sets the speeds for a change of the basic values, by place.
   *
   * @param own a further column of M, or the residuals, which moves at the speed of the weight
   */
  private void setRates(double[] change, double weight, double[] own) {
    Arrays.fill(rates, 0);
    Dense.add(weight, own, rates, size);
    int p = 0;
    for (; p + 1 < change.length; p += 2) {
      double[] first = matrix.line(inverse.member(p));
      Dense.add(change[p], first, change[p + 1], matrix.line(inverse.member(p + 1)), rates, size);
    }
    if (p < change.length) {
      Dense.add(change[p], matrix.line(inverse.member(p)), rates, size);
    }
    for (int e = 0; e < matrix.columns; e++) {
      rates[e] = -rates[e];
    }
    defect = 0;
    for (p = 0; p < change.length; p++) {
      int e = inverse.member(p);
      if (segments[e] % 2 == 1) {
        defect = Math.max(defect, Math.abs(rates[e] - inverse.curvature(e) * change[p]));
      }
      rates[e] = change[p];
    }
    work += (long) size * (change.length / 2 + ELEMENT_WORK);
    Watch.step(1 + (long) size * (change.length + ELEMENT_WORK) / 50);
  }

  /** Returns the element that first passes an end by more than a slack within a length, or -1. */
  private int ratioTest(double length, double slack) {
    int blocking = -1;
    double least = length;
    for (int e = 0; e < size; e++) {
      double reached = values[e] + least * rates[e];
      if (rates[e] > 0 ? reached > to[e] + slack : rates[e] < 0 && reached < from[e] - slack) {
        blocking = e;
        least = distance(e);
      }
    }
    return blocking;
  }

  private double distance(int element) {
    double end = rates[element] > 0 ? to[element] : from[element];
    return Math.max(0, (end - values[element]) / rates[element]);
  }

  /** Lets an element pass the end that it has reached. Returns false if the solve cannot go on. */
  private boolean pivot(int element) {
    int direction = rates[element] > 0 ? 1 : -1;
    boolean enters = pass(element, direction);
    if (enters
        ? inverse.add(element, curves.curvature(element, segments[element]))
        : inverse.remove(element)) {
      return !inverse.isStale() || inverse.refactor();
    }
    int other = followNullVector(element, direction, enters);
    if (other < 0) {
      return false;
    }
    pass(other, rates[other] > 0 ? 1 : -1);
    if (other == element && enters) {
      return true;
    }
    for (int e : new int[] {element, other}) {
      if (segments[e] % 2 == 1) {
        inverse.list(e, curves.curvature(e, segments[e]));
      } else if (inverse.has(e)) {
        inverse.unlist(e);
      }
    }
    return inverse.refactor();
  }

  /** Moves an element to the start of its next segment, and returns whether that is a piece. */
  private boolean pass(int element, int direction) {
    int segment = segments[element] + direction;
    segments[element] = segment;
    from[element] = curves.from(element, segment);
    to[element] = curves.to(element, segment);
    values[element] = direction > 0 ? from[element] : to[element];
    return segment % 2 == 1;
  }

  /**
   * Where the matrix would be singular, the element can move with no change of the residual, as in
   * a step of the simplex method. Returns the one that ends this move, or -1.
   */
  private int followNullVector(int element, int direction, boolean enters) {
    double[] line = matrix.line(element);
    double[] change = enters ? inverse.solve(line) : inverse.column(element);
    double largest = 1;
    for (int p = 0; p < change.length; p++) {
      change[p] *= direction * (enters ? -1 : sign(element));
      largest = Math.max(largest, Math.abs(change[p]));
    }
    setRates(change, enters ? direction : 0, line);
    double noise = Math.max(Math.sqrt(looseness) * LEAST_RATE * largest, DEFECTS * defect);
    for (int e = 0; e < size; e++) {
      rates[e] = Math.abs(rates[e]) < noise ? 0 : rates[e];
    }
    rates[element] = direction;
    int blocking = ratioTest(Double.POSITIVE_INFINITY, 0);
    if (blocking < 0) {
      ray = new double[size];
      Arrays.setAll(ray, e -> segments[e] % 2 == 1 ? rates[e] : 0);
    } else {
      drift += distance(blocking) * defect;
      Dense.add(distance(blocking), rates, values, size);
    }
    return blocking;
  }

  private int sign(int element) {
    return element < matrix.columns ? -1 : 1;
  }
}
