package io.quadcut.internal.problem;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation as the solver works on it: a quadratic objective, bounds, integers, quadratic rows
 * and rows y = f(x). It is immutable. What is derived from it is compiled on first use, and then
 * shared by all workers.
 *
 * <p>It owns what has been learnt about it: its implications, its cliques and its symmetries.
 */
public final class Problem {
  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final List<FunctionRow> functionRows;
  private final Expression objective;
  private final boolean[] integer;
  private final Model view;
  private final List<Implication> probed;
  private final List<int[]> symmetries;
  private @Nullable List<Implication> implications;
  private List<Implication> impliedByPairs = List.of();
  private @Nullable Cliques cliques;
  private @Nullable Rows rows;
  private @Nullable Columns columns;
  private @Nullable FactoredRows factoredRows;

  private Problem(Model view, List<Implication> probed, List<int[]> symmetries) {
    this.probed = List.copyOf(probed);
    this.symmetries = List.copyOf(symmetries);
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
            : plain.withObjective(Sense.MINIMIZE, plain.objective().negate()),
        List.of(),
        List.of());
  }

  /** Starts a problem in variables of its own. */
  public static Builder builder(String name) {
    return new Builder(AsWritten.derivedBuilder(name));
  }

  /**
   * Starts a problem with these variables, function rows, implications and objective, and no
   * constraint yet. It takes this problem's expressions as they are.
   */
  public Builder extension() {
    Builder builder = new Builder(AsWritten.extension(view));
    probed.forEach(implied -> builder.imply(implied, j -> j));
    return builder;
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

  /** Returns the implications that probing has found. Propagation follows them. */
  public List<Implication> probed() {
    return probed;
  }

  /** Returns the bounds that literals force, by one or two rows. */
  public synchronized List<Implication> implications() {
    if (implications == null) {
      Map<Long, Implication> best = new LinkedHashMap<>();
      RowImplications found = RowImplications.of(this);
      impliedByPairs = List.copyOf(found.ofPairs());
      for (Implication implied : found.all()) {
        long key =
            2L * size() * implied.literal().index()
                + 2L * implied.variable().index()
                + (implied.sign() > 0 ? 1 : 0);
        best.merge(key, implied, (old, other) -> other.limit() < old.limit() ? other : old);
      }
      implications = List.copyOf(best.values());
    }
    return implications;
  }

  /** Returns those of the {@link #implications} that no single row shows. */
  public synchronized List<Implication> impliedByPairs() {
    implications();
    return impliedByPairs;
  }

  public synchronized Cliques cliques() {
    if (cliques == null) {
      cliques = RowCliques.of(this);
    }
    return cliques;
  }

  /**
   * Returns generators of symmetries that no row breaks. Each maps variable j to the one at
   * position j, and so a solution to one of the same value. The caller must not change them.
   */
  public List<int[]> symmetries() {
    return symmetries;
  }

  /** Collects a problem. Variables are numbered in the order in which they are declared. */
  public static final class Builder {
    private final Model.Builder model;
    private final List<Implication> probed = new ArrayList<>();
    private final List<int[]> symmetries = new ArrayList<>();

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

    /** Takes over an implication of another problem, whose variables have new indices here. */
    public void imply(Implication implied, IntUnaryOperator index) {
      Literal literal =
          new Literal(
              variable(index.applyAsInt(implied.literal().binary().index())),
              implied.literal().value());
      Variable x = variable(index.applyAsInt(implied.variable().index()));
      if (literal.binary().isBinary()
          && implied.limit() < (implied.sign() > 0 ? x.upper() : -x.lower())) {
        probed.add(new Implication(literal, x, implied.sign(), implied.limit()));
      }
    }

    public void addSymmetry(int[] permutation) {
      symmetries.add(permutation);
    }

    public Problem build() {
      return new Problem(model.build(), probed, symmetries);
    }
  }
}
