package io.quadcut.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * GLOP, or PDLP, through MPSolver. It has one more column, the elastic one, which is fixed at zero
 * until {@link #stretch} frees it.
 *
 * <p>CLP is about as fast, but replaces the process's handler for Ctrl-C during every solve.
 */
final class Glop implements Backend {
  /** A solve returns after this many pivots, so that it can be stopped. */
  static final int SLICE = 500;

  /** About how many warm solves a cold one costs. */
  private static final int COLD_START = 20;

  /** About how many zeroed coefficients slow a solve as much as one row does. */
  private static final int ZEROS_PER_ROW = 16;

  private static final String COMMON =
      "use_preprocessing:false change_status_to_imprecise:false"
          + " provide_strong_optimal_guarantee:false max_number_of_iterations:"
          + SLICE;
  private static final String TUNED =
      COMMON + " use_dual_simplex:true use_scaling:false allow_simplex_algorithm_change:true";
  private static final String PRIMAL = COMMON + " use_dual_simplex:false";
  private static final String FIRST_ORDER =
      "termination_criteria { iteration_limit: 2000"
          + "  simple_optimality_criteria { eps_optimal_absolute: 1e-3"
          + " eps_optimal_relative: 1e-3 } }";
  private static final int[] NO_COLUMNS = {};

  private final MPSolver solver;
  private final MPSolverParameters parameters;
  private final NativeCalls calls;
  private final MPObjective objective;
  private final MPVariable elastic;
  private final List<MPVariable> variables = new ArrayList<>();
  private final List<MPConstraint> constraints = new ArrayList<>();
  private final List<int[]> supports = new ArrayList<>();
  private final BitSet stretched = new BitSet();
  private final BitSet vacant = new BitSet();
  private long zeros;
  private long waste;

  /** How the solver behind MPSolver is set up. */
  enum Kind {
    /** GLOP's dual simplex method, on the program as it is. */
    FAST(TUNED),
    /** Its primal method, with its own scaling. */
    CAREFUL(PRIMAL),
    /** PDLP, a first-order method whose iterations cost the nonzeros, to a few digits. */
    PDLP(FIRST_ORDER);

    private final String parameters;

    Kind(String parameters) {
      this.parameters = parameters;
    }
  }

  Glop(Kind kind, Effort effort) {
    NativeLibraries.load();
    solver =
        new MPSolver(
            "",
            kind == Kind.PDLP
                ? MPSolver.OptimizationProblemType.PDLP_LINEAR_PROGRAMMING
                : MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    parameters = new MPSolverParameters();
    if (!solver.setSolverSpecificParametersAsString(kind.parameters)) {
      throw new IllegalStateException(
          "this version of OR-Tools refuses the parameters " + kind.parameters);
    }
    calls = new NativeCalls(effort, solver::interruptSolve, this::free);
    objective = solver.objective();
    elastic = solver.makeNumVar(0, 0, "");
  }

  @Override
  public void addColumn() {
    variables.add(solver.makeNumVar(0, 0, ""));
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    variables.get(column).setBounds(lower, upper);
  }

  @Override
  public void setCost(int column, double cost) {
    objective.setCoefficient(variables.get(column), cost);
  }

  @Override
  public void addSlot() {
    constraints.add(solver.makeConstraint());
    supports.add(NO_COLUMNS);
  }

  @Override
  public void setTerms(int slot, int[] columns, double[] values) {
    MPConstraint constraint = constraints.get(slot);
    int[] old = supports.set(slot, columns);
    for (int k = Arrays.mismatch(old, columns); k >= 0 && k < old.length; k++) {
      constraint.setCoefficient(variables.get(old[k]), 0);
      zeros++;
    }
    for (int k = 0; k < columns.length; k++) {
      constraint.setCoefficient(variables.get(columns[k]), values[k]);
    }
    vacant.clear(slot);
  }

  @Override
  public void setSides(int slot, double lower, double upper) {
    constraints.get(slot).setBounds(lower, upper);
  }

  @Override
  public void clear(int slot) {
    setTerms(slot, NO_COLUMNS, new double[0]);
    setSides(slot, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    vacant.set(slot);
  }

  /** Frees the elastic column, with a coefficient for each slot and a cost. */
  void stretch(double[] coefficients, double cost) {
    for (int slot = 0; slot < coefficients.length; slot++) {
      if (coefficients[slot] != 0 || stretched.get(slot)) {
        stretched.set(slot);
        constraints.get(slot).setCoefficient(elastic, coefficients[slot]);
      }
    }
    elastic.setBounds(0, 2);
    objective.setCoefficient(elastic, cost);
  }

  /** Takes the elastic column out again. */
  void unstretch() {
    for (int slot = stretched.nextSetBit(0); slot >= 0; slot = stretched.nextSetBit(slot + 1)) {
      constraints.get(slot).setCoefficient(elastic, 0);
    }
    stretched.clear();
    elastic.setBounds(0, 0);
    objective.setCoefficient(elastic, 0);
  }

  /**
   * Returns the simplex method's own word after at most a slice of pivots.
   *
   * @param entries the program's rows, columns and nonzeros
   */
  LpStatus solve(double seconds, long entries) {
    waste += vacant.cardinality() + zeros / ZEROS_PER_ROW;
    solver.setTimeLimit(seconds > 1e6 ? 0 : (long) Math.ceil(1000 * seconds));
    return switch (calls.call(
        entries, () -> solver.solve(parameters), MPSolver.ResultStatus.NOT_SOLVED)) {
      case OPTIMAL -> LpStatus.OPTIMAL;
      case INFEASIBLE -> LpStatus.INFEASIBLE;
      case UNBOUNDED -> LpStatus.UNBOUNDED;
      default -> LpStatus.FAILED;
    };
  }

  @Override
  public double value(int column) {
    return variables.get(column).solutionValue();
  }

  @Override
  public double dual(int slot) {
    return constraints.get(slot).dualValue();
  }

  /** Returns whether a column is basic at the last optimum, before any edit. */
  boolean isColumnBasic(int column) {
    return variables.get(column).basisStatus() == MPSolver.BasisStatus.BASIC;
  }

  /** Returns whether a slot is basic at the last optimum, before any edit. */
  boolean isSlotBasic(int slot) {
    return constraints.get(slot).basisStatus() == MPSolver.BasisStatus.BASIC;
  }

  long pivots() {
    return isLost() ? 0 : Math.max(0, solver.iterations());
  }

  /** Returns whether a solve was left behind, after which this may only be closed. */
  boolean isLost() {
    return calls.isLost();
  }

  /**
   * MPSolver deletes neither rows nor zeroed coefficients, and copies them for every solve. Returns
   * whether they have by now cost as much as starting anew, or the solver is lost.
   */
  boolean isWorn() {
    return isLost() || waste > COLD_START * (50L + constraints.size() + variables.size());
  }

  @Override
  public void close() {
    calls.close();
  }

  private void free() {
    solver.delete();
    parameters.delete();
  }
}
