package io.quadcut.cut;

import io.quadcut.model.Constraint;
import java.util.function.Supplier;

/**
 * Takes a generator's cuts: linear or quadratic inequalities or equations, which the solver
 * linearises. A product that is not {@linkplain Relaxation#isLifted lifted} is replaced by the
 * plane of its envelope that is best at the current point. Only the solver implements this.
 */
public interface CutSink {
  /** Offers a cut that holds for every feasible point within the global bounds. */
  void addGlobal(Constraint cut);

  /**
   * Offers a global cut with a derivation, without which a certificate leaves the cut out. It is
   * asked for at once, and only while a certificate is written.
   */
  default void addGlobal(Constraint cut, Supplier<Derivation> derivation) {
    addGlobal(cut);
  }

  /** Offers a cut that holds for the feasible points of this node. Only its subtree uses it. */
  void addLocal(Constraint cut);

  /** Offers a local cut with its derivation. */
  default void addLocal(Constraint cut, Supplier<Derivation> derivation) {
    addLocal(cut);
  }

  /**
   * Reports work beyond a pass or two over the model, in multiplications, so that the generator's
   * budget is fair. Budgets count work and not time, which keeps a solve reproducible.
   */
  void charge(long work);

  /**
   * Returns whether this call has work and time left. A generator that takes many expensive steps
   * should ask between them. Its allowance grows while its cuts earn their work, and shrinks
   * otherwise.
   */
  default boolean hasBudget() {
    return true;
  }

  /**
   * Says how a cut that is about to be offered can be derived again. The recipe is asked for at
   * once, if at all. Not for users.
   *
   * @hidden
   */
  default void noteRecipe(Constraint cut, Supplier<Recipe> recipe) {}
}
