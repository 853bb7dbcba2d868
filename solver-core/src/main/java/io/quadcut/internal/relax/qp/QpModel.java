package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Switches;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The problem min k + c'x + x'Dx + |Fx|^2 under linear rows, in which a column may have a switch: a
 * binary z that is 0 with x = 0, or 1 with x in a range. Such a z is no column. Its other rows,
 * such as a limit on the nonzeros, have only switches, and enter the objective at a price.
 */
final class QpModel {
  final Problem problem;
  final ConvexForm form;

  /** The variable of each column. Those of F come first. */
  final int[] variables;

  final double[] linear;
  final double[] diagonal;
  final double[] norms;

  /** The variable of each column's switch, or -1; its cost; and the range that it allows. */
  final int[] switches;

  final double[] switchCosts;
  final double[] onLower;
  final double[] onUpper;
  final List<QpRow> rows = new ArrayList<>();
  final List<QpRow> pricedRows = new ArrayList<>();

  /** The column of each variable, or that which it switches; or -1. */
  private final int[] columnOf;

  /**
   * Takes a problem with linear rows, and the form of its objective.
   *
   * @param kept the indices of the rows that define no residual of the form
   */
  QpModel(Problem problem, ConvexForm form, int[] kept) {
    this.problem = problem;
    this.form = form;
    int[] owner = owners(problem, form, kept);
    BitSet rest = new BitSet();
    rest.set(0, problem.size());
    Arrays.stream(form.variables()).forEach(rest::clear);
    Arrays.stream(form.residuals()).forEach(rest::clear);
    variables =
        IntStream.concat(Arrays.stream(form.variables()), rest.stream())
            .filter(j -> owner[j] < 0)
            .toArray();
    columnOf = new int[problem.size()];
    Arrays.fill(columnOf, -1);
    for (int k = 0; k < variables.length; k++) {
      columnOf[variables[k]] = k;
    }
    switches = new int[variables.length];
    Arrays.fill(switches, -1);
    for (int z = 0; z < owner.length; z++) {
      if (owner[z] >= 0) {
        columnOf[z] = columnOf[owner[z]];
        switches[columnOf[z]] = z;
      }
    }
    linear = new double[variables.length];
    diagonal = new double[variables.length];
    switchCosts = new double[variables.length];
    for (int k = 0; k < form.variables().length; k++) {
      int j = form.variables()[k];
      (owner[j] < 0 ? linear : switchCosts)[columnOf[j]] = form.linear()[k];
      diagonal[columnOf[j]] += form.diagonal()[k];
    }
    norms = Dense.columnSquares(form.factor(), variables.length);
    Arrays.setAll(norms, k -> Math.sqrt(norms[k]));
    onLower = new double[variables.length];
    onUpper = new double[variables.length];
    Arrays.fill(onLower, Double.NEGATIVE_INFINITY);
    Arrays.fill(onUpper, Double.POSITIVE_INFINITY);
    for (int r : kept) {
      add(r, owner);
    }
  }

  int size() {
    return variables.length;
  }

  /** Returns whether the bounds of a variable count here, as those of a residual do not. */
  boolean has(int variable) {
    return columnOf[variable] >= 0;
  }

  boolean isInteger(int column) {
    return problem.isInteger(variables[column]);
  }

  /** Returns whether a box lets a column be switched off. */
  boolean mayBeOff(int column, Box box) {
    return switches[column] >= 0 && box.lower()[switches[column]] == 0;
  }

  /** Returns whether it may be on, as one without a switch always is. */
  boolean mayBeOn(int column, Box box) {
    return (switches[column] < 0 || box.upper()[switches[column]] == 1)
        && lower(column, box) <= upper(column, box);
  }

  /** Returns the least value of a column that is on. */
  double lower(int column, Box box) {
    return Math.max(onLower[column], box.lower()[variables[column]]);
  }

  double upper(int column, Box box) {
    return Math.min(onUpper[column], box.upper()[variables[column]]);
  }

  /** Returns the variable that each binary switches, or -1 if the binary must be a column. */
  private static int[] owners(Problem problem, ConvexForm form, int[] kept) {
    int[] owner = new int[problem.size()];
    Arrays.fill(owner, -1);
    Switches found = new Switches(problem);
    for (int k = 0; k < form.variables().length; k++) {
      int z = found.of(form.variables()[k]);
      if (z >= 0) {
        owner[z] = form.variables()[k];
      }
    }
    for (int k = 0; k < form.variables().length; k++) {
      if (k < form.coupled() || form.diagonal()[k] != 0) {
        owner[form.variables()[k]] = -1;
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int r : kept) {
        Expression body = problem.constraints().get(r).body();
        Watch.step(1 + body.linearCount());
        int count = countSwitches(body, owner);
        if (count > 0 && count < body.linearCount() && linked(body, owner) < 0) {
          changed = true;
          IntStream.range(0, body.linearCount()).forEach(k -> owner[body.linearIndex(k)] = -1);
        }
      }
    }
    return owner;
  }

  private static int countSwitches(Expression body, int[] owner) {
    int count = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      count += owner[body.linearIndex(k)] >= 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns the place of x in a row that has only x and its switch, and otherwise -1. */
  private static int linked(Expression body, int[] owner) {
    for (int k = 0; k < 2 && body.linearCount() == 2; k++) {
      if (owner[body.linearIndex(1 - k)] == body.linearIndex(k)) {
        return k;
      }
    }
    return -1;
  }

  private void add(int r, int[] owner) {
    Constraint row = problem.constraints().get(r);
    Expression body = row.body();
    Watch.step(1 + body.linearCount());
    int link = linked(body, owner);
    if (link >= 0) {
      int column = columnOf[body.linearIndex(link)];
      double a = body.linearCoefficient(link);
      double least = Outward.sumDown(row.lower(), -body.linearCoefficient(1 - link));
      double most = Outward.sumUp(row.upper(), -body.linearCoefficient(1 - link));
      onLower[column] = Math.max(onLower[column], Outward.quotientDown(a > 0 ? least : most, a));
      onUpper[column] = Math.min(onUpper[column], Outward.quotientUp(a > 0 ? most : least, a));
      return;
    }
    int[] columns = new int[body.linearCount()];
    double[] values = new double[columns.length];
    Arrays.setAll(columns, k -> columnOf[body.linearIndex(k)]);
    Arrays.setAll(values, body::linearCoefficient);
    (countSwitches(body, owner) > 0 ? pricedRows : rows)
        .add(new QpRow(r, columns, values, row.lower(), row.upper()));
  }
}
