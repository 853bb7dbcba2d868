package io.quadcut.model;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Node;
import io.quadcut.model.Definition.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mixed-integer quadratically constrained program.
 *
 * <p>Functions beyond degree two, such as {@link Builder#product} and {@link Builder#sqrt}, are
 * held as auxiliary variables with a {@link Definition}. Solutions compute these and do not list
 * them.
 */
public final class Model implements Variants {
  final Owner owner;
  private final String name;
  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final List<Variable> declared;
  private final List<Definition> definitions;
  private final List<FunctionRow> functionRows;
  private final List<SemiContinuous> semiContinuous;
  private final List<SpecialOrderedSet> sets;
  private final List<Indicator> indicators;
  private final Sense sense;
  private final Expression objective;
  private final List<Objective> objectives;
  private final Map<Variable, Double> start;
  private final Map<Variable, Integer> priorities;

  /** The functions whose domains every solution must respect, even if no constraint has them. */
  final List<Node> required;

  /** The graph, which {@link AsWritten#of} makes on first use. */
  volatile @Nullable AsWritten graph;

  private Model(Builder builder) {
    owner = builder.owner;
    name = builder.name;
    variables = List.copyOf(builder.variables);
    constraints = List.copyOf(builder.constraints);
    definitions = List.copyOf(builder.formulas.auxiliaries.definitions());
    required = List.copyOf(builder.formulas.required);
    functionRows = List.copyOf(builder.functionRows);
    declared = definitions.isEmpty() ? variables : List.copyOf(builder.declared);
    semiContinuous = List.copyOf(builder.semiContinuous);
    sets = List.copyOf(builder.sets);
    indicators = List.copyOf(builder.indicators);
    sense = builder.sense;
    objective = builder.objective;
    objectives = builder.objectives;
    start = Collections.unmodifiableMap(new LinkedHashMap<>(builder.start));
    priorities = Collections.unmodifiableMap(new LinkedHashMap<>(builder.priorities));
  }

  private Model(Model base, Builder changed) {
    owner = base.owner;
    name = base.name;
    variables = base.variables;
    declared = base.declared;
    definitions = base.definitions;
    required = base.required;
    functionRows = base.functionRows;
    semiContinuous = base.semiContinuous;
    sets = base.sets;
    indicators = base.indicators;
    start = base.start;
    priorities = base.priorities;
    constraints = List.copyOf(changed.constraints);
    sense = changed.sense;
    objective = changed.objective;
    objectives = changed.objectives;
  }

  /** Starts a model with no variable, no constraint and the objective 0. */
  public static Builder builder(String name) {
    return new Builder(name, new Owner(true));
  }

  /** Returns the model's name. */
  public String name() {
    return name;
  }

  /** Returns the variables in the order of their indices, auxiliary ones included. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the variables that are not auxiliary, in the order of their indices. */
  public List<Variable> declaredVariables() {
    return declared;
  }

  /** Returns the variable of an index. */
  public Variable variable(int index) {
    return variables.get(index);
  }

  /**
   * Returns the variable of a name, by a search through all of them.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Variable variable(String name) {
    for (Variable variable : variables) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    throw new IllegalArgumentException("the model " + this.name + " has no variable " + name);
  }

  /** Returns the constraints in the order in which they were required. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /**
   * Returns the definitions of the auxiliary variables, by index. Not for users.
   *
   * @hidden
   */
  public List<Definition> definitions() {
    return definitions;
  }

  /**
   * Returns the rows y = f(x) of a model that the solver has derived. Not for users.
   *
   * @hidden
   */
  public List<FunctionRow> functionRows() {
    return functionRows;
  }

  /** Returns the conditions of the semi-continuous and semi-integer variables. */
  public List<SemiContinuous> semiContinuous() {
    return semiContinuous;
  }

  /** Returns the special ordered sets. */
  public List<SpecialOrderedSet> specialOrderedSets() {
    return sets;
  }

  /** Returns the indicator constraints. */
  public List<Indicator> indicators() {
    return indicators;
  }

  /** Returns whether the objective is minimised or maximised. */
  public Sense sense() {
    return sense;
  }

  /** Returns the objectives that {@link Builder#objectives} was given, or none. */
  public List<Objective> objectives() {
    return objectives;
  }

  /** Returns the objective. Of several, it is the blend of those with the highest priority. */
  public Expression objective() {
    return objective;
  }

  /** Returns the starting values, for the variables that have one. */
  public Map<Variable, Double> start() {
    return start;
  }

  /** Returns the branching priorities, for the variables that have one. */
  public Map<Variable, Integer> priorities() {
    return priorities;
  }

  /**
   * Returns a model with these constraints added to its own. {@link #withOnlyConstraints} replaces
   * them.
   */
  public Model withConstraints(List<Constraint> more) {
    Builder builder = new Builder(name, owner).aimingAs(this);
    builder.constraints.addAll(constraints);
    more.forEach(builder::require);
    return new Model(this, builder);
  }

  /** Returns a model in the same variables with another objective, checked as by the builder. */
  public Model withObjective(Sense sense, Expression objective) {
    Builder builder = new Builder(name, owner).optimize(sense, objective);
    builder.constraints.addAll(constraints);
    return new Model(this, builder);
  }

  /** Returns whether an expression is written in this model's variables. */
  public boolean owns(Expression expression) {
    return owner.accepts(expression);
  }

  /**
   * Starts an empty model whose variables are to be this one's, and perhaps more if it has an owner
   * of its own.
   */
  Builder successor(boolean mayGrow) {
    return new Builder(name, mayGrow ? new Owner(owner, variables.size()) : owner);
  }

  /**
   * Returns the largest violation at a point, given by variable index: of integrality, absolutely,
   * and of a bound or constraint, relative to max(1, |side|). A constraint is evaluated as it was
   * written, with the nearly whole integers rounded. If its side shrinks once their terms are moved
   * to it, that smaller side counts, so a big-M buys no slack. A miss is none if moving the
   * continuous variables to their neighbouring doubles changes the constraint by as much. The
   * values of auxiliary variables are ignored.
   */
  public double violationAt(double[] values) {
    return Violations.largest(this, values);
  }

  /**
   * Returns the violation of each of some constraints in this model's variables, by the same rule.
   */
  public double[] violationsAt(List<Constraint> rows, double[] values) {
    return Violations.each(this, rows, values);
  }

  /** Returns a copy of a point in which every auxiliary variable has its function's value. */
  double[] withAuxiliaries(double[] values) {
    double[] point = values.clone();
    for (Definition definition : definitions) {
      point[definition.variable().index()] = definition.valueAt(point);
    }
    return point;
  }

  /**
   * Collects variables, constraints and an objective. A method throws {@link
   * IllegalArgumentException} for NaN, an infinite coefficient, a variable name that is taken, or a
   * variable of another model. Crossed bounds are no error: they make the model infeasible.
   */
  public static final class Builder implements Functions, VariableArrays {
    final Owner owner;
    final Formulas formulas = new Formulas(this);
    private final String name;
    private final List<Variable> variables = new ArrayList<>();
    private final Set<String> variableNames = new HashSet<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Variable, Double> start = new LinkedHashMap<>();
    private final Map<Variable, Integer> priorities = new LinkedHashMap<>();
    private final List<FunctionRow> functionRows = new ArrayList<>();
    private final List<Variable> declared = new ArrayList<>();
    private final List<SemiContinuous> semiContinuous = new ArrayList<>();
    private final List<SpecialOrderedSet> sets = new ArrayList<>();
    private final List<Indicator> indicators = new ArrayList<>();
    private Sense sense = Sense.MINIMIZE;
    private Expression objective = Expression.of(0);
    private List<Objective> objectives = List.of();

    Builder(String name, Owner owner) {
      this.name = name;
      this.owner = owner;
    }

    /** Adds a continuous variable without bounds. */
    public Variable continuous(String name) {
      return continuous(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public Variable continuous(String name, double lower, double upper) {
      return declare(name, lower, upper, false);
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
      return declare(name, lower, upper, true);
    }

    /** Adds a variable that is 0 or 1. */
    public Variable binary(String name) {
      return integer(name, 0, 1);
    }

    /** Adds a variable that is 0 or lies between the bounds. */
    public Variable semiContinuous(String name, double lower, double upper) {
      return declareSemi(name, lower, upper, false);
    }

    /** Adds a variable that is 0 or a whole number between the bounds. */
    public Variable semiInteger(String name, double lower, double upper) {
      return declareSemi(name, lower, upper, true);
    }

    /** Returns the product of any expressions. No variable may get a power above 128. */
    @Override
    public Expression product(Expression... factors) {
      return formulas.product(List.of(factors));
    }

    @Override
    public LinearForm min(Expression... arguments) {
      return formulas.apply(Operation.MIN, null, List.of(arguments));
    }

    @Override
    public LinearForm max(Expression... arguments) {
      return formulas.apply(Operation.MAX, null, List.of(arguments));
    }

    @Override
    public Variable define(
        Operation operation,
        @Nullable UnivariateFunction function,
        List<? extends Expression> arguments) {
      return formulas.define(operation, function, arguments);
    }

    /** Returns the variable that was added at an index. */
    public Variable variable(int index) {
      return variables.get(index);
    }

    /** Adds a constraint under its own name, or as cK, for its position K, if it has none. */
    public Builder require(Constraint constraint) {
      String given = constraint.name();
      return require(given.isEmpty() ? "c" + constraints.size() : given, constraint);
    }

    /** Adds a named constraint. */
    public Builder require(String name, Constraint constraint) {
      constraints.add(named(name, constraint));
      return this;
    }

    /**
     * Adds a row y = f(x). Not for users.
     *
     * @hidden
     */
    public Builder requireFunction(FunctionRow row) {
      functionRows.add(row);
      return this;
    }

    /** Requires that two expressions are not negative, and that one of them is zero. */
    public Builder requireComplementary(String name, Expression a, Expression b) {
      return require(name, min(a, b).equalTo(0));
    }

    /** Adds a constraint that must hold only where a binary variable is 1 (true) or 0 (false). */
    public Builder requireIf(String name, Variable binary, boolean value, Constraint constraint) {
      owner.check(binary, "the indicator", name);
      Variable own = variable(binary.index());
      if (!own.isInteger() || own.lower() < 0 || own.upper() > 1) {
        throw new IllegalArgumentException(
            "the indicator " + name + " depends on " + binary + ", which is not binary");
      }
      indicators.add(new Indicator(own, value, named(name, constraint)));
      return this;
    }

    /** Requires that at most one of the variables is nonzero. */
    public Builder sos1(String name, List<Variable> members) {
      return addSet(new SpecialOrderedSet(name, 1, members));
    }

    /** Requires that at most two of the variables are nonzero, and that those are neighbours. */
    public Builder sos2(String name, List<Variable> members) {
      return addSet(new SpecialOrderedSet(name, 2, members));
    }

    /** Sets the objective, to be minimised. */
    public Builder minimize(Expression objective) {
      return optimize(Sense.MINIMIZE, objective);
    }

    /** Sets the objective, to be maximised. */
    public Builder maximize(Expression objective) {
      return optimize(Sense.MAXIMIZE, objective);
    }

    /** Sets the objective and its sense. */
    public Builder optimize(Sense sense, Expression objective) {
      owner.check(objective, "the objective of", name);
      this.sense = sense;
      this.objective = objective;
      objectives = List.of();
      return this;
    }

    /** Sets several objectives, with distinct names, in place of the one. */
    public Builder objectives(Objective... all) {
      Objective first = Blends.first(List.of(all), owner);
      optimize(first.sense(), first.expression()).objectives = List.of(all);
      return this;
    }

    Builder aimingAs(Model model) {
      optimize(model.sense, model.objective).objectives = model.objectives;
      return this;
    }

    /** Suggests a starting value. The values need be neither complete nor feasible. */
    public Builder start(Variable variable, double value) {
      owner.check(variable.plus(value), "the starting value of", variable.name());
      start.put(variable(variable.index()), value);
      return this;
    }

    /** Has the search branch on a variable before those of a lower priority. The default is 0. */
    public Builder priority(Variable variable, int priority) {
      owner.check(variable, "the priority of", variable.name());
      priorities.put(variable(variable.index()), priority);
      return this;
    }

    /** Returns the model as it stands. The builder stays usable. */
    public Model build() {
      return new Model(this);
    }

    Variable addAuxiliary() {
      String free = "aux#" + formulas.auxiliaries.definitions().size();
      while (variableNames.contains(free)) {
        free += "#";
      }
      return add(free, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
    }

    void checkArgument(Expression argument) {
      owner.check(argument, "the argument of a function in", name);
    }

    private Builder addSet(SpecialOrderedSet set) {
      for (Variable member : set.members()) {
        owner.check(member, "the set", set.name());
      }
      sets.add(
          new SpecialOrderedSet(
              set.name(),
              set.type(),
              set.members().stream().map(x -> variable(x.index())).toList()));
      return this;
    }

    private Constraint named(String name, Constraint constraint) {
      owner.check(constraint.body(), "the constraint", name);
      if (Double.isNaN(constraint.lower()) || Double.isNaN(constraint.upper())) {
        throw new IllegalArgumentException("a side of the constraint " + name + " is NaN");
      }
      return new Constraint(name, constraint.body(), constraint.lower(), constraint.upper());
    }

    private Variable declareSemi(String name, double lower, double upper, boolean integer) {
      if (lower > upper) {
        return declare(name, 0, 0, integer);
      }
      Variable variable = declare(name, Math.min(0, lower), Math.max(0, upper), integer);
      if (lower > 0 || upper < 0) {
        semiContinuous.add(new SemiContinuous(variable, new Interval(lower, upper)));
      }
      return variable;
    }

    private Variable declare(String name, double lower, double upper, boolean integer) {
      Variable variable = add(name, lower, upper, integer);
      declared.add(variable);
      return variable;
    }

    private Variable add(String name, double lower, double upper, boolean integer) {
      if (Double.isNaN(lower) || Double.isNaN(upper)) {
        throw new IllegalArgumentException("a bound of the variable " + name + " is NaN");
      }
      if (!variableNames.add(name)) {
        throw new IllegalArgumentException("two variables are named " + name);
      }
      Variable variable = new Variable(owner, variables.size(), name, lower, upper, integer);
      variables.add(variable);
      owner.note(variable);
      return variable;
    }
  }
}
