package io.quadcut.internal.nlp;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.nlp.Operation.Form;
import io.quadcut.internal.nlp.Operation.Leaf;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A continuous program over a box, in the variables that are not fixed. Rows that only bound a
 * variable, or that leave their variables no choice, have gone into the box: they would leave the
 * program without an interior.
 */
final class Nlp {
  /** Each round may fix variables, and the rest is then compiled again. */
  private static final int ROUNDS = 6;

  /** Bounds this close, relatively, fix their variable. */
  private static final double NARROW = 1e-11;

  final Tape tape;

  /** The rows, and after them the objective. */
  final Operation[] functions;

  final int size;
  final int rowCount;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  /** The variables beyond whose bounds a function may have no value. */
  final BitSet confined = new BitSet();

  /** The index in the graph of each variable here, and a point with the fixed values. */
  private final int[] indices;

  private final double[] fixed;
  private final @Nullable Epigraph epigraph;
  private final Operation epigraphRow;

  private Nlp(Draft draft, Tape tape) {
    this.tape = tape;
    indices = draft.indices;
    fixed = draft.lower;
    size = indices.length;
    lower = restrict(draft.lower);
    upper = restrict(draft.upper);
    rowCount = draft.rows.size();
    rowLower = new double[rowCount];
    rowUpper = new double[rowCount];
    functions = new Operation[rowCount + 1];
    for (int r = 0; r < rowCount; r++) {
      Root row = draft.rows.get(r);
      functions[r] = draft.compiler.of(row.node());
      rowLower[r] = row.lower();
      rowUpper[r] = row.upper();
    }
    functions[rowCount] = draft.goal;
    epigraph = draft.epigraph;
    epigraphRow = epigraph == null ? draft.goal : draft.compiler.of(epigraph.row().node());
    for (Operation operation : draft.compiler.operations) {
      if (operation instanceof Operation.Function || operation instanceof Operation.Reciprocal) {
        for (int j : operation.variables) {
          confined.set(j);
        }
      }
    }
  }

  /**
   * Returns a program, or null if the box plainly has no point or the derivatives are too dense.
   */
  static @Nullable Nlp of(
      Graph graph, int objective, int sign, List<Root> rows, double[] lower, double[] upper) {
    Draft draft = new Draft(graph, objective, null, rows, lower.clone(), upper.clone());
    Epigraph epigraph = draft.removeEpigraph(sign);
    for (int round = 1; draft.reduce(round < ROUNDS); round++) {
      if (!draft.hasFixed) {
        Tape tape = Tape.of(draft.variables, draft.compiler.operations);
        return tape == null ? null : new Nlp(draft, tape);
      }
      draft = new Draft(graph, objective, epigraph, draft.rows, draft.lower, draft.upper);
    }
    return null;
  }

  /** Returns the entries of a point of the graph's that belong to the variables here. */
  double[] restrict(double[] point) {
    double[] own = new double[indices.length];
    for (int j = 0; j < own.length; j++) {
      own[j] = point[indices[j]];
    }
    return own;
  }

  /** Returns the point of the graph's that has some values, each moved into its bounds. */
  double[] extend(double[] own) {
    double[] point = fixed.clone();
    for (int j = 0; j < size; j++) {
      point[indices[j]] = Math.max(lower[j], Math.min(upper[j], own[j]));
    }
    if (epigraph != null) {
      tape.evaluate(restrict(point));
      point[epigraph.variable()] = epigraph.value(epigraphRow.value);
    }
    return point;
  }

  /** One compilation, with the box and the rows that remain after it. */
  private static final class Draft {
    final Operation goal;
    final @Nullable Epigraph epigraph;
    final double[] lower;
    final double[] upper;
    final int[] indices;
    final Leaf[] variables;
    final TapeCompiler compiler;
    List<Root> rows;
    boolean hasFixed;

    Draft(
        Graph graph,
        int objective,
        @Nullable Epigraph epigraph,
        List<Root> rows,
        double[] lower,
        double[] upper) {
      this.epigraph = epigraph;
      this.rows = rows;
      this.lower = lower;
      this.upper = upper;
      Leaf[] leaves = new Leaf[lower.length];
      int[] free = new int[lower.length];
      int count = 0;
      for (int j = 0; j < lower.length; j++) {
        leaves[j] = isFixed(j) ? Leaf.number(lower[j]) : Leaf.variable(count);
        free[count] = j;
        count += isFixed(j) ? 0 : 1;
      }
      indices = Arrays.copyOf(free, count);
      variables = new Leaf[count];
      for (int j = 0; j < count; j++) {
        variables[j] = leaves[indices[j]];
      }
      int[] roots = new int[rows.size() + 2];
      for (int r = 0; r < roots.length; r++) {
        roots[r] = r < rows.size() ? rows.get(r).node() : objective;
      }
      roots[rows.size()] = epigraph == null ? objective : epigraph.row().node();
      compiler = new TapeCompiler(graph, roots, leaves);
      goal =
          epigraph == null
              ? compiler.of(objective)
              : compiler.add(
                  epigraph.objective(compiler.of(objective), compiler.of(epigraph.row().node())));
    }

    /** Fixes the variable of an epigraph at zero and drops its row, if there is one. */
    @Nullable Epigraph removeEpigraph(int sign) {
      Operation term =
          goal instanceof Form form && form.arguments.length == 1 ? form.arguments[0] : goal;
      if (!(term instanceof Leaf leaf) || leaf.isConstant()) {
        return null;
      }
      int j = indices[leaf.variables[0]];
      boolean isFree = lower[j] == Double.NEGATIVE_INFINITY && upper[j] == Double.POSITIVE_INFINITY;
      Epigraph found = isFree ? Epigraph.of(leaf, j, compiler, goal, sign, rows) : null;
      if (found != null) {
        rows = new ArrayList<>(rows);
        rows.remove(found.row());
        lower[j] = 0;
        upper[j] = 0;
        hasFixed = true;
      }
      return found;
    }

    /** Drops the rows that the box can stand for, and returns false if one cannot hold. */
    boolean reduce(boolean mayFix) {
      List<Root> kept = new ArrayList<>();
      for (Root row : rows) {
        Operation body = compiler.of(row.node());
        Form form =
            body instanceof Form own ? own : new Form(0, new double[] {1}, new double[0], body);
        if (body.isConstant()) {
          if (!meets(body.value, body.value, row)) {
            return false;
          }
        } else if (!form.isLinear() || !mayFix) {
          kept.add(row);
        } else if (!meets(activity(form, -1), activity(form, 1), row)) {
          return false;
        } else if (!absorbs(form, row)) {
          kept.add(row);
        }
      }
      rows = kept;
      return true;
    }

    private static boolean meets(double least, double most, Root row) {
      return least <= row.upper() + Tolerances.FEASIBILITY * Math.max(1, Math.abs(row.upper()))
          && most >= row.lower() - Tolerances.FEASIBILITY * Math.max(1, Math.abs(row.lower()));
    }

    private boolean absorbs(Form form, Root row) {
      double least = activity(form, -1);
      double most = activity(form, 1);
      boolean isForcing = least >= row.upper() || most <= row.lower();
      if (!isForcing && form.arguments.length > 1) {
        return least >= row.lower() && most <= row.upper();
      }
      for (int k = 0; k < form.arguments.length; k++) {
        int j = indices[form.arguments[k].variables[0]];
        double a = form.coefficients[k];
        double from = ((a > 0 ? row.lower() : row.upper()) - form.constant) / a;
        double to = ((a > 0 ? row.upper() : row.lower()) - form.constant) / a;
        if (isForcing) {
          from = (a > 0) == (least >= row.upper()) ? lower[j] : upper[j];
          to = from;
        }
        lower[j] = Math.min(upper[j], Math.max(lower[j], from));
        upper[j] = Math.max(lower[j], Math.min(upper[j], to));
        hasFixed |= isFixed(j);
      }
      return true;
    }

    private double activity(Form form, int direction) {
      double sum = form.constant;
      for (int k = 0; k < form.arguments.length; k++) {
        int j = indices[form.arguments[k].variables[0]];
        sum += form.coefficients[k] * (form.coefficients[k] * direction > 0 ? upper[j] : lower[j]);
      }
      return sum;
    }

    private boolean isFixed(int j) {
      return Double.isFinite(lower[j]) && upper[j] - lower[j] <= NARROW * Math.abs(lower[j]);
    }
  }
}
