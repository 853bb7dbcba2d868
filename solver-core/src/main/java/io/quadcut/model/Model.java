package io.quadcut.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An immutable mixed-integer quadratically constrained program. */
public final class Model {
  private final Object owner;
  private final String name;
  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final Sense sense;
  private final Expression objective;
  private final Map<Variable, Double> start;

  private Model(Builder builder) {
    owner = builder.owner;
    name = builder.name;
    variables = List.copyOf(builder.variables);
    constraints = List.copyOf(builder.constraints);
    sense = builder.sense;
    objective = builder.objective;
    start = Collections.unmodifiableMap(new LinkedHashMap<>(builder.start));
  }

  /** Starts a model with no variable, no constraint and the objective 0. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the model's name. */
  public String name() {
    return name;
  }

  /** Returns the variables in the order of their indices. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the variable of an index. */
  public Variable variable(int index) {
    return variables.get(index);
  }

  /** Returns the constraints in the order in which they were required. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns whether the objective is minimised or maximised. */
  public Sense sense() {
    return sense;
  }

  /** Returns the objective. */
  public Expression objective() {
    return objective;
  }

  /** Returns the starting values, for the variables that have one. */
  public Map<Variable, Double> start() {
    return start;
  }

  /** Returns whether an expression is written in this model's variables. */
  public boolean owns(Expression expression) {
    return expression.owner == null || owner.equals(expression.owner);
  }

  /**
   * Returns the largest violation at a point, given by variable index: of integrality, absolutely,
   * and of a bound or constraint, relative to max(1, |side|).
   */
  public double violationAt(double[] point) {
    double worst = 0;
    for (Variable variable : variables) {
      double value = point[variable.index()];
      worst = Math.max(worst, new Interval(variable.lower(), variable.upper()).violation(value));
      if (variable.isInteger() && Double.isFinite(value)) {
        worst = Math.max(worst, Math.abs(value - Math.rint(value)));
      }
    }
    for (Constraint constraint : constraints) {
      worst = Math.max(worst, constraint.violationAt(point));
    }
    return worst;
  }

  /**
   * Collects variables, constraints and an objective. A method throws {@link
   * IllegalArgumentException} for NaN, an infinite coefficient, a variable name that is taken, or a
   * variable of another model. Crossed bounds are no error: they make the model infeasible.
   */
  public static final class Builder {
    private final Object owner = new Object();
    private final String name;
    private final List<Variable> variables = new ArrayList<>();
    private final Set<String> variableNames = new HashSet<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Variable, Double> start = new LinkedHashMap<>();
    private Sense sense = Sense.MINIMIZE;
    private Expression objective = Expression.of(0);

    private Builder(String name) {
      this.name = name;
    }

    /** Adds a continuous variable without bounds. */
    public Variable continuous(String name) {
      return continuous(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Adds a continuous variable. Either bound may be infinite. */
    public Variable continuous(String name, double lower, double upper) {
      return add(name, lower, upper, false);
    }

    /** Adds an integer variable. Either bound may be infinite. */
    public Variable integer(String name, double lower, double upper) {
      return add(name, lower, upper, true);
    }

    /** Adds a variable that is 0 or 1. */
    public Variable binary(String name) {
      return integer(name, 0, 1);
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
      check(constraint.body(), "the constraint", name);
      if (Double.isNaN(constraint.lower()) || Double.isNaN(constraint.upper())) {
        throw new IllegalArgumentException("a side of the constraint " + name + " is NaN");
      }
      constraints.add(
          new Constraint(name, constraint.body(), constraint.lower(), constraint.upper()));
      return this;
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
      check(objective, "the objective of", name);
      this.sense = sense;
      this.objective = objective;
      return this;
    }

    /** Suggests a starting value. The values need be neither complete nor feasible. */
    public Builder start(Variable variable, double value) {
      check(variable.plus(value), "the starting value of", variable.name());
      start.put(variable, value);
      return this;
    }

    /** Returns the model as it stands. The builder stays usable. */
    public Model build() {
      return new Model(this);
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
      return variable;
    }

    private void check(Expression expression, String role, String name) {
      if (expression.owner != null && !owner.equals(expression.owner)) {
        throw new IllegalArgumentException(role + " " + name + " has a variable of another model");
      }
      if (!expression.isFinite()) {
        throw new IllegalArgumentException(role + " " + name + " has an infinite or NaN number");
      }
    }
  }
}
