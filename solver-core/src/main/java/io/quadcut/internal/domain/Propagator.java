package io.quadcut.internal.domain;

import static io.quadcut.internal.domain.RowRanges.TERM_WORK;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.function.Range;
import io.quadcut.internal.problem.FactoredRows;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tightens variable bounds over the rows of a minimisation and a cutoff on its objective. Quadratic
 * rows make it allocate nothing. Each thread needs its own.
 *
 * <p>In a row, each term lies between the sides less the range of the other terms. That bounds the
 * term's variable, and then its partners; see {@link FactoredRows}. All rounding is outward.
 */
public final class Propagator {
  /** A continuous bound moves only by at least this share of the domain. */
  private static final double LEAST_STEP = 1e-3;

  /** A smaller share than this wakes no row, which ends the slow convergence of cycles. */
  private static final double WAKING_STEP = 0.03;

  /** A domain counts as at least this wide, relative to max(1, |bound|), in those shares. */
  private static final double LEAST_WIDTH = 1e-5;

  /**
   * A row whose range just reaches a side, as that of x &le; 5 y does for y = 0, fixes its
   * variables. The allowance for rounded data leaves them open, unless by less than this share of
   * their width.
   */
  private static final double FORCED_SLIVER = 1e-7;

  /** An end with at most six decimals is taken to be the model's own. */
  private static final double DECIMALS = 1e6;

  /** One call reads at most this many times as many terms as the model has. */
  private static final int MOST_PASSES = 20;

  /** On a large model it reads this many times as many, and then spends at most the work below. */
  private static final int LEAST_PASSES = 3;

  private static final long MOST_WORK = 5_000_000;

  /**
   * Work goes to the watch in lots of this size, since a short row costs little more than a step.
   */
  private static final int REPORTED_WORK = 10_000;

  private final FactoredRows rows;
  private final ImplicationGraph implications;
  private final List<FunctionRow> functions;
  private final boolean[] integer;
  private final double dataError;
  private final int objectiveRow;

  /** The queue holds rows, then function rows, and from here on bounds that have implications. */
  private final int firstBound;

  private final int[] queue;
  private final boolean[] queued;
  private final RowRanges ranges;

  private double[] lower = {};
  private double[] upper = {};
  private @Nullable Domain domain;

  /** The row that is being propagated, or -1 ahead of the first. */
  private int current;

  private Reason failure = Reason.of(Reason.Kind.INTEGRALITY);
  private int head;
  private int waiting;
  private long work;
  private double sliver;
  private double objectiveLimit;

  /** Prepares for the rows and the objective of a minimisation. */
  public Propagator(Problem problem) {
    this(problem.factoredRows(), Tolerances.DATA_ERROR, ImplicationGraph.of(problem));
  }

  /**
   * Prepares for some rows.
   *
   * @param dataError {@link Tolerances#DATA_ERROR}, or 0 to keep only the points that are exactly
   *     feasible
   */
  public Propagator(FactoredRows rows, double dataError) {
    this(rows, dataError, new ImplicationGraph(rows.integer.length));
  }

  private Propagator(FactoredRows rows, double dataError, ImplicationGraph implications) {
    this.implications = implications;
    this.rows = rows;
    this.dataError = dataError;
    functions = rows.functions;
    integer = rows.integer;
    objectiveRow = rows.objectiveRow;
    firstBound = objectiveRow + 1 + functions.size();
    queue = new int[firstBound + 2 * integer.length];
    queued = new boolean[queue.length];
    ranges = new RowRanges(rows);
  }

  /**
   * Tightens the bounds in place, over all rows and objective &le; cutoff.
   *
   * @param cutoff infinity for none
   * @return false if no point is left; the bounds then mean nothing
   */
  public boolean propagate(double[] lower, double[] upper, double cutoff) {
    begin(lower, upper, null, cutoff);
    return propagateAll();
  }

  /** Tightens a domain over all rows and the cutoff. Returns false if no point is left. */
  public boolean propagate(Domain domain, double cutoff) {
    begin(domain.box().lower(), domain.box().upper(), domain, cutoff);
    return propagateAll();
  }

  /** Tightens a domain, starting from the objective and the rows that some changes affect. */
  public boolean propagate(Domain domain, double cutoff, BoundChanges changes) {
    begin(domain.box().lower(), domain.box().upper(), domain, cutoff);
    boolean consistent = true;
    for (int bound : changes.bounds()) {
      consistent &= wakeVariable(bound / 2);
    }
    enqueue(objectiveRow);
    return drain(consistent);
  }

  /**
   * Tightens bounds in place, starting from the objective and the rows of the first count of
   * changed.
   */
  public boolean propagate(
      double[] lower, double[] upper, double cutoff, int[] changed, int count) {
    begin(lower, upper, null, cutoff);
    boolean consistent = true;
    for (int k = 0; k < count; k++) {
      consistent &= wakeVariable(changed[k]);
    }
    enqueue(objectiveRow);
    return drain(consistent);
  }

  private boolean propagateAll() {
    for (int r = 0; r < firstBound; r++) {
      enqueue(r);
    }
    for (int bound = 0; bound < 2 * integer.length; bound++) {
      wakeImplications(bound);
    }
    boolean consistent = true;
    for (int j = 0; j < integer.length; j++) {
      consistent &= roundDomain(j);
    }
    return drain(consistent);
  }

  private boolean wakeVariable(int j) {
    boolean consistent = roundDomain(j);
    wake(2 * j);
    wake(2 * j + 1);
    return consistent;
  }

  /**
   * Returns the most by which a constraint's body can lie above (sign 1) or below a side in a box.
   */
  public double excess(int constraint, double sign, double side, double[] lower, double[] upper) {
    ranges.setBox(lower, upper);
    work += ranges.measure(constraint);
    return sign > 0 ? -ranges.rowNegated.excess(-side) : -ranges.rowMinimum.excess(side);
  }

  /** Returns the implications that it follows, to which more may be added. */
  public ImplicationGraph implications() {
    return implications;
  }

  /** Returns the step that has failed, after a call that has left no point. */
  Reason failure() {
    return failure;
  }

  /** Returns the work of all calls so far, in multiplications. */
  public long work() {
    return work;
  }

  private void setLower(int j, double value) {
    if (domain == null) {
      lower[j] = value;
    } else {
      domain.raise(j, value, reason());
    }
  }

  private void setUpper(int j, double value) {
    if (domain == null) {
      upper[j] = value;
    } else {
      domain.reduce(j, value, reason());
    }
  }

  private Reason reason() {
    if (current < 0 || current == objectiveRow) {
      return Reason.of(current < 0 ? Reason.Kind.INTEGRALITY : Reason.Kind.CUTOFF);
    }
    if (current >= firstBound) {
      return new Reason(Reason.Kind.IMPLICATION, current - firstBound);
    }
    return current < objectiveRow
        ? new Reason(Reason.Kind.ROW, current)
        : new Reason(Reason.Kind.FUNCTION, current - objectiveRow - 1);
  }

  private void begin(double[] lower, double[] upper, @Nullable Domain domain, double cutoff) {
    this.domain = domain;
    current = -1;
    this.lower = lower;
    this.upper = upper;
    ranges.setBox(lower, upper);
    objectiveLimit = Outward.sumUp(cutoff, -rows.objectiveConstant);
  }

  private boolean roundDomain(int j) {
    if (integer[j]) {
      setLower(j, Tolerances.ceil(lower[j]));
      setUpper(j, Tolerances.floor(upper[j]));
    }
    return lower[j] <= upper[j] && lower[j] < POSITIVE_INFINITY && upper[j] > NEGATIVE_INFINITY;
  }

  private boolean drain(boolean consistent) {
    long pass =
        (long) TERM_WORK * (rows.size() + firstBound) + 2L * FunctionRows.WORK * functions.size();
    long limit = work + Math.min(MOST_PASSES * pass, LEAST_PASSES * pass + MOST_WORK);
    boolean feasible = consistent;
    failure = Reason.of(Reason.Kind.INTEGRALITY);
    long reported = work;
    while (waiting > 0) {
      if (work - reported >= REPORTED_WORK) {
        Watch.step((work - reported) / TERM_WORK);
        reported = work;
      }
      int row = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      queued[row] = false;
      current = row;
      if (feasible && work < limit) {
        feasible =
            row >= firstBound
                ? imply(row - firstBound)
                : row > objectiveRow
                    ? propagate(functions.get(row - objectiveRow - 1))
                    : propagateRow(row);
        failure = feasible ? failure : reason();
      }
    }
    Watch.step((work - reported) / TERM_WORK);
    return feasible;
  }

  private void wake(int bound) {
    for (int row : rows.watchers[bound]) {
      enqueue(row);
    }
    wakeImplications(bound);
  }

  private void wakeImplications(int bound) {
    if (!implications.from(bound).isEmpty()) {
      enqueue(firstBound + bound);
    }
  }

  private boolean imply(int bound) {
    double reached = bound % 2 == 0 ? lower[bound / 2] : -upper[bound / 2];
    sliver = 0;
    work += 2L * implications.from(bound).size();
    for (ImplicationGraph.Edge edge : implications.from(bound)) {
      int x = edge.target() / 2;
      if (reached > edge.threshold()
          && !(edge.target() % 2 == 0 ? raise(x, edge.value()) : reduce(x, -edge.value()))) {
        return false;
      }
    }
    return true;
  }

  private void enqueue(int row) {
    if (!queued[row]) {
      queued[row] = true;
      int tail = head + waiting++;
      queue[tail < queue.length ? tail : tail - queue.length] = row;
    }
  }

  private boolean propagateRow(int row) {
    double side = row == objectiveRow ? objectiveLimit : rows.upper[row];
    if (rows.lower[row] == NEGATIVE_INFINITY && side == POSITIVE_INFINITY) {
      return true;
    }
    work += ranges.measure(row);
    double over = ranges.rowMinimum.excess(side);
    double under = ranges.rowNegated.excess(-rows.lower[row]);
    double upperUnit = unit(row, side, ranges.continuousMinimum);
    double lowerUnit = unit(row, rows.lower[row], ranges.continuousMaximum);
    double miss = row == objectiveRow ? 0 : Tolerances.CLEAR_MISS;
    if (over > miss * upperUnit || under > miss * lowerUnit) {
      return false;
    }
    double rise = widen(ranges.rowMinimum.slack(side), over, upperUnit);
    double fall = widen(ranges.rowNegated.slack(-rows.lower[row]), under, lowerUnit);
    int first = rows.firstTerm[row];
    for (int t = first; t < rows.firstTerm[row + 1]; t++) {
      double b = ranges.factor(t);
      double least = ranges.termMinimum[t - first];
      double most = ranges.termMaximum[t - first];
      double span = b * (most - least);
      if (span <= rise && span <= fall && span < POSITIVE_INFINITY) {
        continue;
      }
      double to = ranges.rowMinimum.most(rise, b, least);
      double from = -ranges.rowNegated.most(fall, -b, most);
      if (to < b * most || from > b * least) {
        sliver = (over >= 0 || under >= 0) && rows.square[t] == 0 ? FORCED_SLIVER : 0;
        if (!(rows.isLinear(t)
            ? confine(rows.variable[t], b, from, to)
            : confineTerm(t, from, to))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean propagate(FunctionRow row) {
    work += 2 * FunctionRows.WORK;
    sliver = 0;
    return confine(row.result(), FunctionRows.result(row, lower, upper))
        && confine(row.argument(), FunctionRows.argument(row, lower, upper, dataError));
  }

  private double unit(int row, double side, double continuous) {
    if (Double.isInfinite(side)) {
      return 1;
    }
    return Tolerances.unit(side, Double.isFinite(continuous) ? continuous : 0, rows.isWhole[row]);
  }

  /** A row that is missed within the tolerance counts as just met. */
  private double widen(double slack, double excess, double unit) {
    return Outward.sumUp(excess > 0 ? 0 : slack, dataError * unit);
  }

  /** Applies from &le; a x^2 + b x &le; to, first to x and then to the partners in b. */
  private boolean confineTerm(int term, double from, double to) {
    int x = rows.variable[term];
    double a = rows.square[term];
    work += ranges.measureSlope(term);
    double b1 = ranges.slopeMinimum.valueBeyondNoise();
    double b2 = -ranges.slopeNegated.valueBeyondNoise();
    work += 8 * TERM_WORK;
    if (lower[x] < upper[x]) {
      double l = Parabolas.leastRoot(a, b1, b2, from, to, lower[x], upper[x]);
      double u = -Parabolas.leastRoot(a, -b2, -b1, from, to, -upper[x], -lower[x]);
      if (l > u) {
        // Bounds have moved since the row was measured. Its next turn judges it, with tolerance.
        return true;
      }
      if (!raise(x, l) || !reduce(x, u)) {
        return false;
      }
    }
    if (rows.firstPartner[term] == rows.firstPartner[term + 1]) {
      return true;
    }
    double low = Parabolas.leastSlope(a, b1, b2, from, to, lower[x], upper[x]);
    double high = -Parabolas.leastSlope(-a, -b2, -b1, -to, -from, lower[x], upper[x]);
    return low > high || (low <= b1 && high >= b2) || confinePartners(term, low, high);
  }

  private boolean confinePartners(int term, double low, double high) {
    double rise = ranges.slopeMinimum.slack(high);
    double fall = ranges.slopeNegated.slack(-low);
    for (int p = rows.firstPartner[term]; p < rows.firstPartner[term + 1]; p++) {
      double q = rows.weight[p];
      int y = rows.partner[p];
      double to = ranges.slopeMinimum.most(rise, q, q > 0 ? lower[y] : upper[y]);
      double from = -ranges.slopeNegated.most(fall, -q, q > 0 ? upper[y] : lower[y]);
      if (!confine(y, q, from, to)) {
        return false;
      }
    }
    return true;
  }

  /** Applies from &le; b x &le; to. */
  private boolean confine(int x, double b, double from, double to) {
    return raise(x, Outward.quotientDown(b > 0 ? from : to, b))
        && reduce(x, Outward.quotientUp(b > 0 ? to : from, b));
  }

  private boolean confine(int x, Range range) {
    return !range.isEmpty() && raise(x, range.lower()) && reduce(x, range.upper());
  }

  private boolean raise(int x, double bound) {
    double value = integer[x] ? Tolerances.ceil(bound) : bound;
    if (!(value > lower[x]) || Math.abs(value) > Tolerances.HUGE) {
      return true;
    }
    if (integer[x] && value > upper[x]) {
      return false;
    }
    setLower(x, move(2 * x, lower[x], value, upper[x]));
    return true;
  }

  private boolean reduce(int x, double bound) {
    double value = integer[x] ? Tolerances.floor(bound) : bound;
    if (!(value < upper[x]) || Math.abs(value) > Tolerances.HUGE) {
      return true;
    }
    if (integer[x] && value < lower[x]) {
      return false;
    }
    setUpper(x, -move(2 * x + 1, -upper[x], -value, -lower[x]));
    return true;
  }

  /** Returns where a lower bound goes that may rise to a value, and wakes the rows that care. */
  private double move(int bound, double old, double value, double opposite) {
    if (old == opposite) {
      return old;
    }
    double scale = Math.max(1, Math.abs(value));
    if (opposite - value <= sliver * Math.min(scale, opposite - old)) {
      wake(bound);
      // A derived end, such as 3e-13 for 0, is no place to fix x: x y = 0 would then fix y too.
      return Math.rint(opposite * DECIMALS) / DECIMALS == opposite
          ? opposite
          : Math.min(value, opposite);
    }
    double width =
        opposite == POSITIVE_INFINITY ? scale : Math.max(opposite - old, LEAST_WIDTH * scale);
    if (integer[bound >> 1] || value - old >= WAKING_STEP * width) {
      wake(bound);
      return value;
    }
    return value - old >= LEAST_STEP * width ? value : old;
  }
}
