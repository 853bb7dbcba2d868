package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.FactoredRows;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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

  /**
   * Errors also reach a row through the values that other rows gave, so they count this many times.
   */
  private static final double INHERITED = 1e3;

  /** They grow no larger than this that way. */
  private static final double MOST_INHERITED = 1e-4;

  final Problem input;
  final Deadline deadline;
  final Findings findings;

  /** Whether feasible points may be discarded, so long as an optimum stays. */
  final boolean isDual;

  final int size;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;

  private final boolean[] gone;
  private final boolean[] shifted;

  /** Marks the variables that some image multiplies, whose own images must stay linear. */
  private final boolean[] multiplied;

  /** Marks the variables that must stay as they are; see {@link Settlement}. */
  private final boolean[] pinned;

  private final List<Definition> definitions = new ArrayList<>();
  private final List<Constraint> rows;

  /**
   * The rows y = f(x), whose variables are never replaced, and which of the variables those are.
   */
  private List<FunctionRow> functions;

  private BitSet inFunction = new BitSet();

  /** How far the rounding of the data that was moved to each row's sides may have moved them. */
  private final List<Double> errors = new ArrayList<>();

  /** How many times cancellation has amplified the rounding of each row's coefficients. */
  private final List<Double> amplifications = new ArrayList<>();

  private Expression objective;
  private int settledDefinitions;
  private boolean edited;
  private boolean infeasible;
  private @Nullable Occurrences columns;
  private @Nullable Propagator propagator;

  /** Starts from the points of a problem that lie in a box. */
  Draft(Problem input, Box box, boolean isDual, Deadline deadline) {
    this.input = input;
    this.isDual = isDual;
    this.deadline = deadline;
    findings = new Findings(input);
    size = input.size();
    lower = new double[size];
    upper = new double[size];
    integer = new boolean[size];
    gone = new boolean[size];
    shifted = new boolean[size];
    multiplied = new boolean[size];
    pinned = new boolean[size];
    for (int j = 0; j < size; j++) {
      integer[j] = input.isInteger(j);
      lower[j] = box.lower()[j];
      upper[j] = box.upper()[j];
      infeasible |= isEmpty(lower[j], upper[j]);
      tighten(j, lower[j], upper[j]);
    }
    functions = input.functionRows();
    markFunctions();
    rows = new ArrayList<>(input.constraints().size());
    for (Constraint row : input.constraints()) {
      infeasible |= isEmpty(row.lower(), row.upper());
      addRow(row);
    }
    objective = input.objective();
  }

  /** Copies a draft that is settled. The two share their pins. */
  Draft(Draft other) {
    input = other.input;
    isDual = other.isDual;
    deadline = other.deadline;
    findings = new Findings(other.findings);
    size = other.size;
    lower = other.lower.clone();
    upper = other.upper.clone();
    integer = other.integer.clone();
    gone = other.gone.clone();
    shifted = other.shifted.clone();
    multiplied = other.multiplied.clone();
    pinned = other.pinned;
    definitions.addAll(other.definitions);
    settledDefinitions = other.settledDefinitions;
    functions = other.functions;
    inFunction = other.inFunction;
    rows = new ArrayList<>(other.rows);
    errors.addAll(other.errors);
    amplifications.addAll(other.amplifications);
    objective = other.objective;
    edited = other.edited;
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

  /** Returns whether a variable may be given a definition. */
  boolean isReplaceable(int j) {
    return !gone[j] && !pinned[j] && !inFunction.get(j);
  }

  boolean isInFunction(int j) {
    return inFunction.get(j);
  }

  List<FunctionRow> functions() {
    return functions;
  }

  void setFunctions(List<FunctionRow> kept) {
    functions = List.copyOf(kept);
    markFunctions();
    edited = true;
  }

  /**
   * Returns whether a variable's origin has moved, so that a small value is a difference of large
   * ones.
   */
  boolean isShifted(int j) {
    return shifted[j];
  }

  void pin(int j) {
    pinned[j] = true;
  }

  void unpinAll() {
    Arrays.fill(pinned, false);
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
      lower[j] = Tolerances.ceil(Math.max(lower[j], from));
      upper[j] = Tolerances.floor(Math.min(upper[j], to));
      infeasible |= lower[j] > upper[j];
    } else {
      // The trace of rounding must not keep a function from its pole.
      boolean mayBePole = inFunction.get(j);
      double least = mayBePole && from > 0 && from < Tolerances.DATA_ERROR ? 0 : from;
      double most = mayBePole && to < 0 && to > -Tolerances.DATA_ERROR ? 0 : to;
      lower[j] = Math.min(Math.max(lower[j], least), upper[j]) + 0.0;
      upper[j] = Math.max(Math.min(upper[j], most), lower[j]) + 0.0;
    }
  }

  void makeInteger(int j) {
    integer[j] = true;
    edited = true;
    tighten(j, lower[j], upper[j]);
  }

  /** Removes a variable. Its value must hold none that this pass defines. */
  void define(Definition definition) {
    int j = definition.variable();
    Expression value = definition.numerator();
    gone[j] = true;
    definitions.add(definition);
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
          new Definition(j, variable(j).times(upper[j] - lower[j]).plus(lower[j]), 1, true));
    }
    lower[j] = 0;
    upper[j] = 1;
    makeInteger(j);
  }

  /** Lets a variable stand for its distance from an origin, in a unit that is a power of two. */
  void rescale(int j, double origin, double unit) {
    definitions.add(new Definition(j, variable(j).times(unit).plus(origin), 1, true));
    shifted[j] |= origin != 0;
    lower[j] = Outward.sumDown(lower[j], -origin) / unit + 0.0;
    upper[j] = Outward.sumUp(upper[j], -origin) / unit;
  }

  /**
   * Lets a free variable stand for another, of which it is a linear form with the coefficient 1.
   */
  void redefine(int j, LinearForm value) {
    definitions.add(new Definition(j, value, 1, true));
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
    Watch.step(1 + Forms.terms(rows.get(r).body()));
    return rows.get(r);
  }

  /** Returns what a row's tolerance is relative to, wherever its integers are. */
  double unit(int r) {
    Constraint row = rows.get(r);
    double side = Math.max(finiteSize(row.lower()), finiteSize(row.upper()));
    boolean whole = row.lower() == Math.rint(row.lower()) && row.upper() == Math.rint(row.upper());
    for (int k = 0; k < Forms.occurrences(row.body()); k++) {
      if (integer[Forms.variable(row.body(), k)]) {
        return Tolerances.unit(side, 0, whole && Forms.isMultiple(this, row.body(), -1, 1));
      }
    }
    return Tolerances.unit(side, side, whole);
  }

  /** Returns by how much a row may be missed before that proves anything. */
  double tolerance(int r) {
    return Tolerances.CLEAR_MISS * unit(r) + dataError(r);
  }

  /** Returns the miss that the rounding of the data in other rows too may explain. */
  double dataError(int r) {
    return Math.max(error(r), Math.min(MOST_INHERITED, INHERITED * error(r)));
  }

  /** Multiplies a row by a power of two, which is exact. */
  void scaleRow(int r, double factor) {
    Constraint row = rows.get(r);
    setRow(r, row.body().times(factor), factor * row.lower(), factor * row.upper());
    errors.set(r, factor * errors.get(r));
  }

  double error(int r) {
    return errors.get(r);
  }

  void addError(int r, double error) {
    errors.set(r, errors.get(r) + error);
  }

  double amplification(int r) {
    return amplifications.get(r);
  }

  void setAmplification(int r, double value) {
    amplifications.set(r, value);
  }

  void addRow(Constraint row) {
    Watch.step(1);
    errors.add(0.0);
    amplifications.add(1.0);
    rows.add(row);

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
    Watch.step(1 + Forms.terms(objective));
    return objective;
  }

  void setObjective(Expression value) {
    objective = value;
    edited = true;
  }

  /** Returns where each variable occurs. Call it before the first edit of a pass. */
  Occurrences columns() {
    if (columns == null) {
      columns = new Occurrences(size, rows, objective);
    }
    return columns;
  }

  /** Returns a propagator for the rows. Call it before the first edit of a pass. */
  Propagator propagator() {
    if (propagator == null) {
      propagator = propagator(Tolerances.DATA_ERROR);
    }
    return propagator;
  }

  /** Returns a new propagator, with an allowance for rounded data that may be 0. */
  Propagator propagator(double dataError) {
    List<Constraint> widened = new ArrayList<>(rows.size());
    for (int r = 0; r < rows.size(); r++) {
      Constraint row = rows.get(r);
      double error = errors.get(r);
      widened.add(error == 0 ? row : row.body().between(row.lower() - error, row.upper() + error));
    }
    return new Propagator(
        new FactoredRows(integer, widened, functions, Expression.of(0)), dataError);
  }

  /**
   * Substitutes the variables that were defined or fixed, and removes the rows without a side.
   *
   * @return false if that was not safe, and this draft must be given up for an earlier copy
   */
  boolean settle() {
    if (!substitute()) {
      return false;
    }
    for (int j = 0; j < size; j++) {
      if (isReplaceable(j) && lower[j] == upper[j]) {
        define(new Definition(j, Expression.of(lower[j]), 1, false));
      }
    }
    if (!substitute()) {
      return false;
    }
    if (!edited) {
      return true;
    }
    int kept = 0;
    for (int r = 0; r < rows.size(); r++) {
      if (rows.get(r).lower() > NEGATIVE_INFINITY || rows.get(r).upper() < POSITIVE_INFINITY) {
        rows.set(kept, rows.get(r));
        amplifications.set(kept, amplifications.get(r));
        errors.set(kept++, errors.get(r));
      }
    }
    rows.subList(kept, rows.size()).clear();

    errors.subList(kept, errors.size()).clear();
    amplifications.subList(kept, amplifications.size()).clear();
    columns = null;
    propagator = null;
    edited = false;
    return true;
  }

  private void markFunctions() {
    inFunction = new BitSet();
    for (FunctionRow row : functions) {
      for (int j : row.variables()) {
        inFunction.set(j);
      }
    }
  }

  private boolean substitute() {
    List<Definition> fresh = definitions.subList(settledDefinitions, definitions.size());
    settledDefinitions = definitions.size();
    return fresh.isEmpty() || new Settlement(this, fresh).run();
  }

  private static boolean isEmpty(double from, double to) {
    return from > to || from == POSITIVE_INFINITY || to == NEGATIVE_INFINITY;
  }

  private static double finiteSize(double side) {
    return Double.isFinite(side) ? Math.abs(side) : 0;
  }
}
