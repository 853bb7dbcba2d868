package io.quadcut.internal.problem;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation as the solver works on it: a quadratic objective, bounds, integers, quadratic rows
 * and rows y = f(x). It is immutable. What is derived from it is compiled on first use, and then
 * shared by all workers.
 */
public final class Problem {
  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final List<FunctionRow> functionRows;
  private final Expression objective;
  private final boolean[] integer;
  private final Model view;
  private @Nullable Rows rows;
  private @Nullable Columns columns;
  private @Nullable FactoredRows factoredRows;

  private Problem(Model view) {
    this.view = view;
    variables = view.variables();
    constraints = view.constraints();
    functionRows = view.functionRows();
    objective = view.objective();
    integer = new boolean[variables.size()];
    for (int j = 0; j < integer.length; j++) {
      integer[j] = variables.get(j).isInteger();
    }
  }

  /** Compiles a model that has been lowered. An objective to maximise is negated. */
  public static Problem of(Model plain) {
    return new Problem(
        plain.sense() == Sense.MINIMIZE
            ? plain
            : plain.withObjective(Sense.MINIMIZE, plain.objective().negate()));
  }

  /** Starts a problem in variables of its own. */
  public static Builder builder(String name) {
    return new Builder(AsWritten.derivedBuilder(name));
  }

  /**
   * Starts a problem with these variables, function rows and objective, and no constraint yet. It
   * takes this problem's expressions as they are.
   */
  public Builder extension() {
    return new Builder(AsWritten.extension(view));
  }

  /** Returns the problem as plug-ins see it. The view shares all arrays. */
  public Model view() {
    return view;
  }

  public String name() {
    return view.name();
  }

  /** Returns the number of variables. */
  public int size() {
    return integer.length;
  }

  public List<Variable> variables() {
    return variables;
  }

  public Variable variable(int index) {
    return variables.get(index);
  }

  public boolean isInteger(int index) {
    return integer[index];
  }

  /** Returns a copy of the bounds. */
  public Box bounds() {
    return Box.of(view);
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public List<FunctionRow> functionRows() {
    return functionRows;
  }

  public Expression objective() {
    return objective;
  }

  /** Returns its part of a point, with whole integers and within the bounds. */
  public double[] tidied(double[] point) {
    return Variables.tidied(variables, point);
  }

  /** Returns the constraints, the function rows and the objective in flat arrays. */
  public synchronized Rows rows() {
    if (rows == null) {
      rows = Rows.of(this);
    }
    return rows;
  }

  /** Returns the {@link #rows} by variable. */
  public synchronized Columns columns() {
    if (columns == null) {
      columns = new Columns(rows(), size());
    }
    return columns;
  }

  /** Returns the constraints and the objective in the form in which they are propagated. */
  public synchronized FactoredRows factoredRows() {
    if (factoredRows == null) {
      factoredRows = new FactoredRows(integer, constraints, functionRows, objective);
    }
    return factoredRows;
  }

  /** Collects a problem. Variables are numbered in the order in which they are declared. */
  public static final class Builder {
    private final Model.Builder model;

    private Builder(Model.Builder model) {
      this.model = model;
    }

    public Variable declare(String name, double lower, double upper, boolean isInteger) {
      Watch.step(2);
      return isInteger ? model.integer(name, lower, upper) : model.continuous(name, lower, upper);
    }

    public Variable variable(int index) {
      return model.variable(index);
    }

    public Builder require(Constraint row) {
      Watch.step(4 + row.body().linearCount() + row.body().productCount());
      model.require(row);
      return this;
    }

    public Builder require(FunctionRow row) {
      model.requireFunction(row);
      return this;
    }

    public Builder minimize(Expression objective) {
      model.minimize(objective);
      return this;
    }

    public Problem build() {
      return new Problem(model.build());
    }
  }
}
