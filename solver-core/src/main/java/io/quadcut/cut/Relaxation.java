package io.quadcut.cut;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The solved relaxation of a node: a point x, and a value X<sub>ij</sub> that stands for each
 * lifted product x<sub>i</sub> x<sub>j</sub>. It is valid during one call of a plug-in. Only the
 * solver implements this.
 *
 * <p>An expression passed to it, or to the {@link CutSink}, is written either in the variables of
 * the model that the user built, whatever presolve did to them, or in those of {@link #model()}.
 */
public interface Relaxation {
  /** Returns the model as the user built it. */
  Model original();

  /** Returns the presolved model, always a minimisation. It is the same object for a whole tree. */
  Model model();

  /** Returns the node's depth, 0 at the root. */
  int depth();

  /** Returns how many rounds of cuts this node has had. */
  int round();

  /** Returns an expression's value at (x, X). A product that is not lifted is multiplied out. */
  double value(Expression expression);

  /** Returns X<sub>ij</sub>, or x<sub>i</sub> x<sub>j</sub> if that product is not lifted. */
  double product(Variable left, Variable right);

  /** Returns whether the LP has a column for a product. The square of a binary always counts. */
  boolean isLifted(Variable left, Variable right);

  /** Returns the variables of {@link #model()} whose product with one of them is lifted. */
  default List<Variable> partners(Variable variable) {
    return model().variables().stream().filter(other -> isLifted(variable, other)).toList();
  }

  /**
   * Asks for a column, with its envelopes, for a product of two variables of {@link #model()}. It
   * is there from the next round on. Only the root grants this, and only for a limited number of
   * products.
   *
   * @return whether the product is or will be lifted
   */
  boolean lift(Variable left, Variable right);

  /** Returns the connected components of the graph whose edges are the lifted products. */
  List<List<Variable>> blocks();

  /**
   * Returns forms t, in the variables of {@link #model()}, for which the relaxation's t<sup>2</sup>
   * is larger than the square of t's value, the worst first. They are variables, eigenvectors of X
   * - xx' and the like, scaled by the variables' ranges and zero at the point. All their products
   * are lifted.
   */
  default List<LinearForm> violatedUnivariates() {
    return List.of();
  }

  /** Returns the range of a form over this node's variable bounds. */
  Interval bounds(LinearForm form);

  /** Returns the range of a form over the variable bounds of the whole tree. */
  Interval globalBounds(LinearForm form);

  /** Returns a safe range of a form over this node's LP, at the cost of two LP solves. */
  Interval range(LinearForm form);

  /** Returns the rows of this node's LP, which are linear in (x, X). Bounds are not among them. */
  List<Row> rows();

  /** Returns the simplex basis of the point, if the LP solver shows one. */
  default Optional<Basis> basis() {
    return Optional.empty();
  }

  /**
   * Returns the bounds that binaries force on other variables of {@link #model()}, in the whole
   * tree.
   */
  default List<Implication> implications() {
    return List.of();
  }

  /**
   * Returns the sets of binaries of {@link #model()} that exclude each other, in the whole tree.
   */
  default Cliques cliques() {
    return new Cliques(List.of());
  }

  /** Returns the best solution so far, in the user's variables. */
  Optional<Solution> incumbent();

  /** Returns the time left. A slow generator should return when it is zero. */
  Duration remainingTime();

  /**
   * A row of the LP.
   *
   * @param constraint the row, in the variables of {@link #model()}
   * @param isGlobal whether it holds in the whole tree; at the root every row does
   * @param dual its multiplier: positive where the lower side binds, negative for the upper one
   */
  record Row(Constraint constraint, boolean isGlobal, double dual) {}

  /**
   * A simplex basis. The tight rows, restricted to the basic columns, form a regular matrix.
   *
   * @param columns the basic variables of {@link #model()}, and the basic products of two
   * @param tightRows the positions in {@link #rows()} of the rows that are not basic
   */
  record Basis(List<Expression> columns, List<Integer> tightRows) {}
}
