package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * Discards points that are no better than others.
 *
 * <p>If lowering x never raises the objective, x need be no larger than the value from which on
 * every row that resists holds anyway; with no such row, it is fixed at its lower bound. Likewise
 * upward. If x is in one function only, the objective or one side of a row, and that is concave in
 * x, one of its bounds is as good as any value, so a binary can choose.
 */
final class DualBounds implements Reduction {
  /** A wider domain would give the binary coefficients that magnify its tolerance too much. */
  private static final double WIDEST_CHOICE = 1e3;

  /** A larger bound harms an LP more than the lack of one. */
  private static final double LARGEST = 1e7;

  /** The vertex of a parabola is used as a bound if it is within this share of the range. */
  private static final double VERTEX_SHARE = 1e-2;

  @Override
  public String name() {
    return "dual-bounds";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.isDual) {
      return 0;
    }
    Occurrences columns = draft.columns();
    Pass pass = new Pass(draft);
    pass.read(draft.objective(), 1, Double.NaN);
    for (int r = 0; r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      if (row.upper() < POSITIVE_INFINITY) {
        pass.read(row.body(), 1, row.upper());
      }
      if (row.lower() > NEGATIVE_INFINITY) {
        pass.read(row.body(), -1, -row.lower());
      }
    }
    for (FunctionRow row : draft.functions()) {
      pass.read(row);
    }
    int changes = 0;
    for (int j = 0; j < draft.size; j++) {
      if (!draft.isReplaceable(j) && !draft.isInFunction(j)) {
        continue;
      }
      if (confine(draft, j, pass.floor[j], pass.ceiling[j])) {
        changes++;
      } else if (pass.functions[j] == 1
          && !draft.isInFunction(j)
          && !pass.isConvex[j]
          && columns.isInProduct(j)
          && !draft.isBinary(j)
          && Math.max(-draft.lower[j], draft.upper[j]) <= WIDEST_CHOICE) {
        draft.makeBinary(j);
        changes++;
      }
    }
    return changes;
  }

  /** Applies one of x <= max(ceiling, lower) and x >= min(floor, upper). */
  private static boolean confine(Draft draft, int j, double floor, double ceiling) {
    double lower = draft.lower[j];
    double upper = draft.upper[j];
    if (ceiling == NEGATIVE_INFINITY && floor == POSITIVE_INFINITY) {
      double value = Math.min(Math.max(0, lower), upper);
      draft.tighten(j, value, value);
      return true;
    }
    double to = Math.max(lower, draft.integer[j] ? Math.ceil(ceiling) : ceiling);
    double from = Math.min(upper, draft.integer[j] ? Math.floor(floor) : floor);
    return (Math.abs(to) <= LARGEST && ImpliedBounds.record(draft, j, lower, to))
        || (Math.abs(from) <= LARGEST && ImpliedBounds.record(draft, j, from, upper));
  }

  /** What the functions that are wanted small say about each variable. */
  private static final class Pass {
    /** Lowering a variable to this harms nothing. */
    final double[] ceiling;

    /** Raising it to this harms nothing. */
    final double[] floor;

    final int[] functions;
    final boolean[] isConvex;
    private final Draft draft;

    // The range of the partial derivative of the function at hand.
    private final double[] leastSlope;
    private final double[] mostSlope;
    private final boolean[] isFactor;
    private final boolean[] hasPartner;
    private final double[] square;
    private final int[] lastRead;
    private final int[] members;
    private int memberCount;
    private int reads;

    Pass(Draft draft) {
      this.draft = draft;
      ceiling = new double[draft.size];
      floor = new double[draft.size];
      Arrays.fill(ceiling, NEGATIVE_INFINITY);
      Arrays.fill(floor, POSITIVE_INFINITY);
      functions = new int[draft.size];
      isConvex = new boolean[draft.size];
      leastSlope = new double[draft.size];
      mostSlope = new double[draft.size];
      isFactor = new boolean[draft.size];
      hasPartner = new boolean[draft.size];
      square = new double[draft.size];
      lastRead = new int[draft.size];
      members = new int[draft.size];
    }

    /** Reads sign times body &le; side, or for a side of NaN the objective. */
    void read(Expression body, double sign, double side) {
      findSlopes(body, sign);
      // The room that the side leaves at the greatest activity, which is negative if it can bind.
      double room = Forms.minimum(draft, body, -1, -sign).lowerPlus(side);
      int unbounded = -1;
      for (int k = 0; k < body.linearCount() && unbounded < 0; k++) {
        int j = body.linearIndex(k);
        if (Double.isInfinite(
            sign * body.linearCoefficient(k) > 0 ? draft.upper[j] : draft.lower[j])) {
          unbounded = j;
        }
      }
      for (int k = 0; k < memberCount; k++) {
        int j = members[k];
        double a = leastSlope[j];
        double safe = Double.NaN;
        if (!isFactor[j] && !Double.isNaN(side) && (j == unbounded || Double.isFinite(room))) {
          double allowed =
              j == unbounded
                  ? Forms.minimum(draft, body, j, -sign).lowerPlus(side)
                  : Outward.sumDown(
                      room, Outward.productDown(a, a > 0 ? draft.upper[j] : draft.lower[j]));
          safe = a > 0 ? Outward.quotientDown(allowed, a) : Outward.quotientUp(allowed, a);
        }
        double above = safe;
        double below = safe;
        if (square[j] > 0 && !hasPartner[j]) {
          // Beyond the vertex of its parabola, a function falls towards it.
          double b = -sign * Forms.coefficient(body, j);
          above = Outward.quotientUp(b, 2 * square[j]);
          below = Outward.quotientDown(b, 2 * square[j]);
          boolean isWorthwhile =
              VERTEX_SHARE * (draft.upper[j] - draft.lower[j]) > Math.abs(above) && above != 0;
          above = isWorthwhile ? above : Double.NaN;
          below = isWorthwhile ? below : Double.NaN;
        }
        if (leastSlope[j] < 0) {
          ceiling[j] = Double.isNaN(above) ? POSITIVE_INFINITY : Math.max(ceiling[j], above);
        }
        if (mostSlope[j] > 0) {
          floor[j] = Double.isNaN(below) ? NEGATIVE_INFINITY : Math.min(floor[j], below);
        }
      }
    }

    /**
     * A function's arguments must stay where they are, and its result may only move away from it.
     */
    void read(FunctionRow row) {
      for (int j : row.variables()) {
        ceiling[j] = j != row.result() || row.hasSide(1) ? POSITIVE_INFINITY : ceiling[j];
        floor[j] = j != row.result() || row.hasSide(-1) ? NEGATIVE_INFINITY : floor[j];
      }
    }

    private void findSlopes(Expression body, double sign) {
      reads++;
      memberCount = 0;
      for (int k = 0; k < body.linearCount(); k++) {
        addSlope(body.linearIndex(k), sign * body.linearCoefficient(k), 1, 1);
      }
      for (int k = 0; k < body.productCount(); k++) {
        Watch.step(1);
        int i = body.productLeft(k);
        int j = body.productRight(k);
        double q = sign * body.productCoefficient(k);
        addSlope(i, q, draft.lower[j], draft.upper[j]);
        addSlope(j, q, draft.lower[i], draft.upper[i]);
        isFactor[i] = true;
        isFactor[j] = true;
        hasPartner[i] |= i != j;
        hasPartner[j] |= i != j;
        square[i] = i == j ? q : square[i];
        isConvex[i] |= i == j && q > 0;
      }
    }

    private void addSlope(int j, double q, double from, double to) {
      if (lastRead[j] != reads) {
        lastRead[j] = reads;
        members[memberCount++] = j;
        functions[j]++;
        leastSlope[j] = 0;
        mostSlope[j] = 0;
        isFactor[j] = false;
        hasPartner[j] = false;
        square[j] = 0;
      }
      leastSlope[j] = Outward.sumDown(leastSlope[j], Outward.productDown(q, q > 0 ? from : to));
      mostSlope[j] = Outward.sumUp(mostSlope[j], Outward.productUp(q, q > 0 ? to : from));
    }
  }
}
