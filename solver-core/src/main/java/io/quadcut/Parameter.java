package io.quadcut;

import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A named setting of the search, for {@link Solver.Builder#set}. None can make an answer wrong.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
  private static final double LARGEST_EFFORT = 100;
  private static final List<Parameter<?>> ALL = new ArrayList<>();

  /** Look for a good solution only, and prove nothing. See {@link Result#isLocal()}. */
  public static final Parameter<Boolean> LOCAL =
      new Parameter<>("local", "Look for a good solution only, and prove nothing", false, 0, 0);

  /** Reduce the model before the search. */
  public static final Parameter<Boolean> PRESOLVE =
      new Parameter<>("presolve", "Reduce the model before the search", true, 0, 0);

  /** Allow reductions that drop feasible points but keep an optimum. */
  public static final Parameter<Boolean> DUAL_REDUCTIONS =
      new Parameter<>(
          "dual_reductions",
          "Allow reductions that drop feasible points but keep an optimum",
          true,
          0,
          0);

  /** Relax what the handlers recognise in a formula as a whole. */
  public static final Parameter<Boolean> HANDLERS =
      new Parameter<>(
          "handlers", "Relax what the handlers recognise in a formula as a whole", true, 0, 0);

  /** Break symmetries in presolve and in the tree. */
  public static final Parameter<Boolean> SYMMETRY =
      new Parameter<>("symmetry", "Break symmetries in presolve and in the tree", true, 0, 0);

  /** Try both values of each binary in presolve. */
  public static final Parameter<Boolean> PROBING =
      new Parameter<>("probing", "Try both values of each binary in presolve", true, 0, 0);

  /** Propagate rows after a branching on the LP. */
  public static final Parameter<Boolean> PROPAGATION =
      new Parameter<>("propagation", "Propagate rows after a branching on the LP", true, 0, 0);

  /** Tighten bounds by the relaxations' duals. */
  public static final Parameter<Boolean> REDUCED_COST_FIXING =
      new Parameter<>(
          "reduced_cost_fixing", "Tighten bounds by the relaxations' duals", true, 0, 0);

  /** Learn clauses from the nodes that are pruned. */
  public static final Parameter<Boolean> CLAUSES =
      new Parameter<>("clauses", "Learn clauses from the nodes that are pruned", true, 0, 0);

  /** Tighten finite bounds by LP at the strong root. */
  public static final Parameter<Boolean> OBBT =
      new Parameter<>("obbt", "Tighten finite bounds by LP at the strong root", true, 0, 0);

  /** Search briefly from a cheap root before the strong one. */
  public static final Parameter<Boolean> RESTART =
      new Parameter<>(
          "restart", "Search briefly from a cheap root before the strong one", true, 0, 0);

  /** Presolve again once the search has fixed many integers. */
  public static final Parameter<Boolean> PRESOLVE_AGAIN =
      new Parameter<>(
          "presolve_again", "Presolve again once the search has fixed many integers", true, 0, 0);

  /** Bound the nodes of a convex QP by an active-set method, and not by the LP. */
  public static final Parameter<Boolean> QP =
      new Parameter<>(
          "qp",
          "Bound the nodes of a convex QP by an active-set method, and not by the LP",
          true,
          0,
          0);

  /** Factor on the generators' budgets; 0 keeps only those for every node. */
  public static final Parameter<Double> CUT_EFFORT =
      new Parameter<>(
          "cut_effort",
          "Factor on the generators' budgets; 0 keeps only those for every node",
          1.0,
          0,
          LARGEST_EFFORT);

  /** Factor on the built-in heuristics' share of the work; 0 switches them off. */
  public static final Parameter<Double> HEURISTIC_EFFORT =
      new Parameter<>(
          "heuristic_effort",
          "Factor on the built-in heuristics' share of the work; 0 switches them off",
          1.0,
          0,
          LARGEST_EFFORT);

  /** Factor on the budget of strong branching; 0 leaves pure pseudocosts. */
  public static final Parameter<Double> STRONG_BRANCHING_EFFORT =
      new Parameter<>(
          "strong_branching_effort",
          "Factor on the budget of strong branching; 0 leaves pure pseudocosts",
          1.0,
          0,
          LARGEST_EFFORT);

  /** Dive on the LP for solutions. */
  public static final Parameter<Boolean> DIVING =
      new Parameter<>("diving", "Dive on the LP for solutions", true, 0, 0);

  /** Run annealing, feasibility jumps and coordinate descent. */
  public static final Parameter<Boolean> LOCAL_SEARCH =
      new Parameter<>(
          "local_search", "Run annealing, feasibility jumps and coordinate descent", true, 0, 0);

  /** Start the local solver from random points. */
  public static final Parameter<Boolean> MULTISTART =
      new Parameter<>("multistart", "Start the local solver from random points", true, 0, 0);

  /** Solve locally on the model as it was written. */
  public static final Parameter<Boolean> NLP =
      new Parameter<>("nlp", "Solve locally on the model as it was written", true, 0, 0);

  /** Solve LPs with one side of the products fixed. */
  public static final Parameter<Boolean> ALTERNATION =
      new Parameter<>("alternation", "Solve LPs with one side of the products fixed", true, 0, 0);

  /** Search mostly fixed models, as RINS does. */
  public static final Parameter<Boolean> NEIGHBOURHOOD_SEARCH =
      new Parameter<>(
          "neighbourhood_search", "Search mostly fixed models, as RINS does", true, 0, 0);

  /** The simplex code for the nodes' LPs. */
  public static final Parameter<LpSolver> LP_SOLVER =
      new Parameter<>("lp_solver", "The simplex code for the nodes' LPs", LpSolver.AUTO, 0, 0);

  /** The order in which open nodes are solved. */
  public static final Parameter<NodeSelection> NODE_SELECTION =
      new Parameter<>(
          "node_selection", "The order in which open nodes are solved", NodeSelection.HYBRID, 0, 0);

  /** What an LP node is split on once its integers are whole. */
  public static final Parameter<BranchingMode> BRANCHING =
      new Parameter<>(
          "branching",
          "What an LP node is split on once its integers are whole",
          BranchingMode.AUTO,
          0,
          0);

  /** By how much a solution may miss a bound or a row. */
  public static final Parameter<Double> FEASIBILITY_TOLERANCE =
      new Parameter<>(
          "feasibility_tolerance",
          "By how much a solution may miss a bound or a row",
          Tolerances.FEASIBILITY,
          1e-9,
          1e-4);

  /** Look only for solutions that are at least this good. */
  public static final Parameter<Double> CUTOFF =
      new Parameter<>(
          "cutoff",
          "Look only for solutions that are at least this good",
          Double.NaN,
          -Double.MAX_VALUE,
          Double.MAX_VALUE);

  /** Name the constraints that conflict in a plainly infeasible model, in up to a second. */
  public static final Parameter<Boolean> NAME_CONFLICT =
      new Parameter<>(
          "name_conflict",
          "Name the constraints that conflict in a plainly infeasible model",
          true,
          0,
          0);

  /** Stop after this many improving solutions. */
  public static final Parameter<Integer> SOLUTION_LIMIT =
      new Parameter<>(
          "solution_limit",
          "Stop after this many improving solutions",
          Integer.MAX_VALUE,
          1,
          Integer.MAX_VALUE);

  private final String name;
  private final String description;
  private final T defaultValue;
  private final double least;
  private final double most;

  private Parameter(String name, String description, T defaultValue, double least, double most) {
    this.name = name;
    this.description = description;
    this.defaultValue = defaultValue;
    this.least = least;
    this.most = most;
    ALL.add(this);
  }

  /** Returns all parameters, in the order of a solve. */
  public static List<Parameter<?>> all() {
    return List.copyOf(ALL);
  }

  /** Returns the parameter of a name, in which case does not matter and - stands for _. */
  public static Optional<Parameter<?>> named(String name) {
    for (Parameter<?> parameter : ALL) {
      if (parameter.name.equals(ParameterText.word(name))) {
        return Optional.of(parameter);
      }
    }
    return Optional.empty();
  }

  /** Returns the name by which the command line and AMPL's keywords know it. */
  public String name() {
    return name;
  }

  /** Returns one line that says what it does. */
  public String description() {
    return description;
  }

  /** Returns the default. For none that is NaN, or the largest integer. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns the default as a user would write it. */
  public String defaultText() {
    return ParameterText.format(defaultValue);
  }

  /** Says in a few words which values it takes. */
  public String values() {
    return ParameterText.describe(defaultValue, least, most);
  }

  @Override
  public String toString() {
    return name;
  }

  /** Returns a value if it is allowed. */
  T checked(T value) {
    boolean inRange =
        !(value instanceof Number number)
            || value.equals(defaultValue)
            || (number.doubleValue() >= least && number.doubleValue() <= most);
    if (!inRange) {
      throw refusal(value.toString());
    }
    return value;
  }

  /** Returns the value that a text stands for. */
  T parse(String text) {
    Object value = ParameterText.parse(text, defaultValue);
    if (value == null) {
      throw refusal("'" + text + "'");
    }
    return checked(cast(value));
  }

  @SuppressWarnings("unchecked") // Values are checked or parsed against the default's type.
  T cast(Object value) {
    return (T) value;
  }

  private IllegalArgumentException refusal(String value) {
    return new IllegalArgumentException(name + " needs " + values() + ", not " + value);
  }
}
