package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.SparseVector;
import io.quadcut.numerics.Tolerances;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Path inequalities (Van Roy and Wolsey). Rows are summed along a path, each cancelling what flows
 * on from the last. With every column measured from a bound, the sums read h<sub>t</sub>'s &ge;
 * b<sub>t</sub>, with growing b. Let column j first have a positive coefficient after the side
 * b(j), and let H be the largest of each. Then
 *
 * <pre>
 *   sum of either H_j s_j or (b - b(j)) z_j &ge; b
 * </pre>
 *
 * for the last side b, where the integer z<sub>j</sub> is at least 1 unless s<sub>j</sub> is 0. For
 * if j is the first term of the second kind that is not 0, the sum before it gives H's &ge; b(j).
 */
public final class PathCuts extends IntegerCutGenerator {
  /** A path has at most so many rows. */
  private static final int MOST_ROWS = 25;

  /** A cut must be violated by this share of its side. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** Creates the generator. */
  public PathCuts() {}

  @Override
  public String name() {
    return "path";
  }

  @Override
  public String description() {
    return "fixed-charge paths: the (l, S) inequalities of lot sizing";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    Aggregation rows = new Aggregation(system);
    Path path = new Path(system);
    for (int start : rows.starts()) {
      for (int sign = -1; sign <= 1 && path.work < MOST_WORK; sign += 2) {
        rows.begin(start, sign);
        path.begin();
        Constraint best = null;
        int length = 0;
        boolean isOpen = true;
        for (int count = 1; isOpen; count++) {
          Constraint cut = path.extend(rows.sum);
          best = cut == null ? best : cut;
          length = cut == null ? length : count;
          isOpen =
              count < MOST_ROWS
                  && path.hasFraction
                  && rows.extend(j -> rows.sum.get(j) * path.direction(j) < 0);
        }
        if (best != null) {
          List<Recipes.Step> steps = rows.steps.subList(0, length);
          cuts.noteRecipe(best, () -> recipe(system, steps));
          cuts.addGlobal(best);
        }
      }
    }
    cuts.charge(path.work + path.writer.work());
  }

  @Override
  Consumer<Recipe> replayer(Equations system, CutSink cuts) {
    Recipes recipes = new Recipes(system);
    Path path = new Path(system);
    RowSum sum = new RowSum(system.value.length);
    return recipe -> {
      recipes.moveTo(recipe);
      path.begin();
      sum.clear();
      Constraint longest = null;
      for (Recipes.Step step : recipes.steps(recipe)) {
        system.addRow(sum, step.row(), step.multiplier());
        Constraint cut = path.extend(sum);
        longest = cut == null ? longest : cut;
      }
      if (longest != null) {
        cuts.addGlobal(longest);
      }
    };
  }

  /** The recipe has the rows, and the point by which each term's kind was chosen. */
  private static Recipe recipe(Equations system, List<Recipes.Step> steps) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (Recipes.Step step : steps) {
      columns.add(system.structurals + step.row());
      for (int j : system.columnsOf[step.row()]) {
        Literal off = system.off(j);
        columns.add(j);
        columns.add(off == null ? j : off.binary().index());
      }
    }
    return Recipes.write(system, steps, columns, j -> system.value[j]);
  }

  /** The sums of one path so far. */
  private static final class Path {
    final CutWriter writer;
    boolean hasFraction;
    long work;

    private final Equations system;
    private final SparseVector largest;
    private final double[] sideBefore;
    private double side;
    private double bestViolation;

    Path(Equations system) {
      this.system = system;
      writer = new CutWriter(system);
      largest = new SparseVector(system.value.length);
      sideBefore = new double[system.value.length];
    }

    void begin() {
      largest.clear();
      side = 0;
      bestViolation = 0;
      hasFraction = false;
    }

    /** Returns 1 for a column that is measured from its lower bound, and -1 for the upper one. */
    int direction(int j) {
      boolean isFlow = j < system.structurals && !system.integer[j] && system.lower[j] == 0;
      return isFlow || system.off(j) != null || system.isNearLower(j) ? 1 : -1;
    }

    /** Takes the next sum, and returns its cut if that is the most violated one so far. */
    @Nullable Constraint extend(RowSum sum) {
      AccurateSum next = new AccurateSum().add(-system.error(sum));
      for (int k = 0; k < sum.size(); k++) {
        int j = sum.index(k);
        if (sum.get(j) != 0) {
          next.add(-sum.get(j), origin(j));
          // However small a side is, it forces a whole z, so the rounding of the data must not make
          // one.
          next.add(-Math.abs(sum.get(j)), Tolerances.DATA_ERROR * Math.max(1, Math.abs(origin(j))));
        }
      }
      work += 30L * sum.size();
      if (!(next.lower() > side) || Double.isInfinite(next.lower())) {
        return null;
      }
      for (int k = 0; k < sum.size(); k++) {
        int j = sum.index(k);
        double h = sum.get(j) * direction(j);
        if (h > largest.get(j) && system.lower[j] < system.upper[j]) {
          sideBefore[j] = largest.get(j) == 0 ? side : sideBefore[j];
          largest.set(j, h);
          hasFraction |= Math.abs(indicator(j) - Math.rint(indicator(j))) > Equations.AT_BOUND;
        }
      }
      side = next.lower();
      double violation = side;
      for (int k = 0; k < largest.size(); k++) {
        int j = largest.index(k);
        violation -= isSwitched(j) ? step(j) * indicator(j) : largest.get(j) * offset(j);
      }
      if (system.hasPoint && violation <= Math.max(bestViolation, LEAST_VIOLATION * side)) {
        return null;
      }
      bestViolation = violation;
      return write();
    }

    private @Nullable Constraint write() {
      writer.begin(-side);
      for (int k = 0; k < largest.size(); k++) {
        int j = largest.index(k);
        Literal off = system.off(j);
        if (off != null && isSwitched(j)) {
          writer.add(off.binary().index(), off.value() ? step(j) : -step(j), off.value() ? 1 : 0);
        } else {
          writer.add(j, -direction(j) * (isSwitched(j) ? step(j) : largest.get(j)), origin(j));
        }
      }
      return writer.finish();
    }

    /** Returns whether a column's term is of the second kind, which is the smaller at the point. */
    private boolean isSwitched(int j) {
      return system.integer[j]
          ? step(j) < largest.get(j)
          : step(j) * indicator(j) < largest.get(j) * offset(j);
    }

    /** Returns the value of z, or NaN if the column has none. */
    private double indicator(int j) {
      Literal off = system.off(j);
      if (off == null) {
        return system.integer[j] ? offset(j) : Double.NaN;
      }
      double value = system.value[off.binary().index()];
      return off.value() ? 1 - value : value;
    }

    private double step(int j) {
      return Outward.sumUp(side, -sideBefore[j]);
    }

    private double origin(int j) {
      return direction(j) > 0 ? system.lower[j] : system.upper[j];
    }

    private double offset(int j) {
      return direction(j) * (system.value[j] - origin(j));
    }
  }
}
