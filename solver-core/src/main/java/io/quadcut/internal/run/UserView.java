package io.quadcut.internal.run;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets plug-ins speak in the variables of the model that the user built. */
public interface UserView {
  /** Returns the model as the user built it. */
  Model original();

  /**
   * Returns an expression of the user's model in the variables of the relaxed model, or null if its
   * degree there would pass two.
   *
   * @throws IllegalArgumentException if the expression belongs to some other model
   */
  @Nullable Expression translate(Expression expression);

  /** Returns the value of an expression of the user's model at a point of the relaxed model. */
  double value(Expression expression, double[] point);

  /** Returns whether a ray of the relaxed model, from a solution, is one of the user's too. */
  default boolean confirmsRay(double[] point, double[] direction) {
    return false;
  }

  /** Returns whether the relaxed model is all of the user's, and no part or neighbourhood of it. */
  default boolean isWhole() {
    return false;
  }

  /** Returns the user's point for one of the relaxed model, or null unless that is whole. */
  default double @Nullable [] toWritten(double[] point) {
    return null;
  }

  /** Returns whether a slight move of a continuous variable makes up for each row's miss. */
  default boolean isAccurateAsWritten(Solution solution) {
    return false;
  }

  /** Returns the best solution so far. */
  Optional<Solution> incumbent();

  /** Returns the lazy constraints that have come to light, from a position on, translated. */
  default List<Constraint> lazyConstraints(int from) {
    return List.of();
  }

  /**
   * Offers a solution of the user's model, and returns whether it is feasible and was looked at.
   */
  default boolean offer(Solution solution, Statistics.Line source) {
    return false;
  }
}
