package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.propagation.Propagator;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The minimisation that the reductions edit. It is written in the input's variables throughout, but
 * their bounds and integrality are the arrays here.
 *
 * <p>During a pass rows keep their positions, and still hold the variables that the pass defined.
 * {@link #settle()} ends the pass.
 */
final class Draft {
  private static final Constraint DROPPED =
      Expression.of(0).between(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  final Model input;
  final Deadline deadline;

  /** Whether feasible points may be discarded, so long as an optimum stays. */
  final boolean isDual;

  final int size;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;

  private final boolean[] gone;

  /** Marks the variables that some image multiplies, whose own images must stay linear. */
  private final boolean[] multiplied;

  private final List<Definition> definitions = new ArrayList<>();
  private final List<Constraint> rows;

  /** The larger finite side that each row came with, and at least 1: its unit of tolerance. */
  private final List<Double> scales = new ArrayList<>();

  /** How far rounding in substitutions may have moved each row's sides. */
  private final List<Double> errors = new ArrayList<>();

  private Expression objective;
  private int settledDefinitions;
  private boolean edited;
  private boolean infeasible;
  private @Nullable Columns columns;
  private @Nullable Propagator propagator;

  Draft(Model input, boolean isDual, Deadline deadline) {
    this.input = input;
    this.isDual = isDual;
    this.deadline = deadline;
    size = input.variables().size();
    lower = new double[size];
    upper = new double[size];
    integer = new boolean[size];
    gone = new boolean[size];
    multiplied = new boolean[size];
    for (Variable x : input.variables()) {
      int j = x.index();
      integer[j] = x.isInteger();
      lower[j] = x.lower();
      upper[j] = x.upper();
      infeasible |= isEmpty(x.lower(), x.upper());
      tighten(j, x.lower(), x.upper());
    }
    rows = new ArrayList<>(input.constraints().size());
    for (Constraint row : input.constraints()) {
      infeasible |= isEmpty(row.lower(), row.upper());
      addRow(row);
    }
    objective = input.sense().sign() > 0 ? input.objective() : input.objective().negate();
  }

  boolean isInfeasible() {
    return infeasible;
  }

  void declareInfeasible() {
    infeasible = true;
  }

  Variable variable(int j) {
    return input.variable(j);
  }

  boolean isGone(int j) {
    return gone[j];
  }

  boolean isBinary(int j) {
    return integer[j] && lower[j] == 0 && upper[j] == 1 && !gone[j];
  }

  boolean hasIntegers() {
    for (int j = 0; j < size; j++) {
      if (integer[j] && !gone[j]) {
        return true;
      }
    }
    return false;
  }

  boolean mayBeQuadratic(int j) {
    return isDual && !multiplied[j];
  }

  /**
   * Intersects a domain with an interval. A continuous one that misses it keeps its nearest end.
   */
  void tighten(int j, double from, double to) {
    if (integer[j]) {
      lower[j] = Math.ceil(Math.max(lower[j], from) - Tolerances.INTEGRALITY) + 0.0;
      upper[j] = Math.floor(Math.min(upper[j], to) + Tolerances.INTEGRALITY) + 0.0;
      infeasible |= lower[j] > upper[j];
    } else {
      lower[j] = Math.min(Math.max(lower[j], from), upper[j]) + 0.0;
      upper[j] = Math.max(Math.min(upper[j], to), lower[j]) + 0.0;
    }
  }

  void makeInteger(int j) {
    integer[j] = true;
    edited = true;
    tighten(j, lower[j], upper[j]);
  }

  /** Removes a variable. Its value must hold none that this pass defines. */
  void define(int j, Expression value) {
    gone[j] = true;
    definitions.add(new Definition(j, value, false));
    for (int k = 0; k < value.linearCount(); k++) {
      multiplied[value.linearIndex(k)] |= multiplied[j];
    }
    for (int k = 0; k < value.productCount(); k++) {
      multiplied[value.productLeft(k)] = true;
      multiplied[value.productRight(k)] = true;
    }
  }

  /** Confines a variable to its two bounds, and lets a binary choose between them. */
  void makeBinary(int j) {
    if (lower[j] != 0 || upper[j] != 1) {
      definitions.add(
          new Definition(j, variable(j).times(upper[j] - lower[j]).plus(lower[j]), true));
    }
    lower[j] = 0;
    upper[j] = 1;
    makeInteger(j);
  }

  /** Lets a variable stand for its distance from a whole number. */
  void shift(int j, double origin) {
    definitions.add(new Definition(j, variable(j).plus(origin), true));
    lower[j] -= origin;
    upper[j] -= origin;
  }

  List<Definition> definitions() {
    return definitions;
  }

  int rowCount() {
    return rows.size();
  }

  /** Returns the number of terms in the objective and the rows. */
  long terms() {
    long terms = Forms.terms(objective);
    for (Constraint row : rows) {
      terms += Forms.terms(row.body());
    }
    return terms;
  }

  Constraint row(int r) {
    return rows.get(r);
  }

  /** Returns what the user's tolerance for a row is relative to. */
  double scale(int r) {
    return scales.get(r);
  }

  /** Returns by how much a row may be missed before that proves anything. */
  double tolerance(int r) {
    return Propagator.CLEAR_MISS * scales.get(r) + errors.get(r);
  }

  /** Measures a row against a new side, when it has come to stand for something else. */
  void resetTolerance(int r, double side) {
    scales.set(r, Math.max(1, finiteSize(side)));
  }

  double error(int r) {
    return errors.get(r);
  }

  void addError(int r, double error) {
    errors.set(r, errors.get(r) + error);
  }

  void addRow(Constraint row) {
    errors.add(0.0);
    rows.add(row);
    scales.add(Math.max(1, Math.max(finiteSize(row.lower()), finiteSize(row.upper()))));
    edited = true;
  }

  void setRow(int r, Expression body, double from, double to) {
    rows.set(r, new Constraint(rows.get(r).name(), body, from, to));
    edited = true;
  }

  void dropRow(int r) {
    rows.set(r, DROPPED);
    edited = true;
  }

  Expression objective() {
    return objective;
  }

  void setObjective(Expression value) {
    objective = value;
    edited = true;
  }

  /** Returns where each variable occurs. Call it before the first edit of a pass. */
  Columns columns() {
    if (columns == null) {
      columns = new Columns(size, rows, objective);
    }
    return columns;
  }

  /** Returns a propagator for the rows. Call it before the first edit of a pass. */
  Propagator propagator() {
    if (propagator == null) {
      List<Constraint> widened = new ArrayList<>(rows.size());
      for (int r = 0; r < rows.size(); r++) {
        Constraint row = rows.get(r);
        // A side that has shrunk keeps the allowance for rounded data that it came with.
        double side = Math.max(1, Math.max(finiteSize(row.lower()), finiteSize(row.upper())));
        double error = errors.get(r) + Propagator.DATA_ERROR * Math.max(0, scales.get(r) - side);
        widened.add(
            error == 0 ? row : row.body().between(row.lower() - error, row.upper() + error));
      }
      propagator = new Propagator(integer, widened, Expression.of(0), Propagator.DATA_ERROR);
    }
    return propagator;
  }

  /** Returns a propagator that takes the sides as exact. */
  Propagator exactPropagator() {
    return new Propagator(integer, rows, Expression.of(0), 0);
  }

  /** Substitutes the variables that were defined or fixed, and removes the rows without a side. */
  void settle() {
    substitute();
    for (int j = 0; j < size; j++) {
      if (!gone[j] && lower[j] == upper[j]) {
        define(j, Expression.of(lower[j]));
      }
    }
    substitute();
    if (!edited) {
      return;
    }
    int kept = 0;
    for (int r = 0; r < rows.size(); r++) {
      if (rows.get(r).lower() > NEGATIVE_INFINITY || rows.get(r).upper() < POSITIVE_INFINITY) {
        rows.set(kept, rows.get(r));
        errors.set(kept, errors.get(r));
        scales.set(kept++, scales.get(r));
      }
    }
    rows.subList(kept, rows.size()).clear();
    scales.subList(kept, scales.size()).clear();
    errors.subList(kept, errors.size()).clear();
    columns = null;
    propagator = null;
    edited = false;
  }

  private void substitute() {
    if (settledDefinitions == definitions.size()) {
      return;
    }
    Substitution substitution =
        new Substitution(input, definitions.subList(settledDefinitions, definitions.size()));
    settledDefinitions = definitions.size();
    for (int r = 0; r < rows.size(); r++) {
      if (substitution.affects(rows.get(r).body())) {
        substitution.apply(this, r);
      }
    }
    setObjective(substitution.affects(objective) ? substitution.apply(objective) : objective);
  }

  private static boolean isEmpty(double from, double to) {
    return from > to || from == POSITIVE_INFINITY || to == NEGATIVE_INFINITY;
  }

  private static double finiteSize(double side) {
    return Double.isFinite(side) ? Math.abs(side) : 0;
  }
}
