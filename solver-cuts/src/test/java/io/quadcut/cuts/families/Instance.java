package io.quadcut.cuts.families;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A model, and what is known of it without the solver. No model of any family is unbounded.
 *
 * @param point the point that the claim is about, by variable index; empty for an infeasible model
 */
record Instance(Model model, Claim claim, BigFraction[] point) {
  /** What is known. */
  enum Claim {
    /** The point is exactly feasible, and optimal. */
    OPTIMAL,
    /** The point is feasible within the tolerance. Nothing is known of the optimum. */
    NEARLY_FEASIBLE,
    /** Every point misses the model by far more than the tolerance. */
    INFEASIBLE
  }

  /** Claims that a point is optimal, and checks that it is exactly feasible. */
  static Instance optimal(Model model, BigFraction[] point) {
    BigFraction[] full = Exact.completed(model, point);
    if (!Exact.isFeasible(model, full)) {
      throw new IllegalStateException("the oracle's point is infeasible in " + model.name());
    }
    return new Instance(model, Claim.OPTIMAL, full);
  }

  /** Claims that a point is feasible within the tolerance, and checks that. */
  static Instance nearlyFeasible(Model model, BigFraction[] point) {
    if (Feasibility.violation(model, point).isPresent()) {
      throw new IllegalStateException("the planted point is infeasible in " + model.name());
    }
    return new Instance(model, Claim.NEARLY_FEASIBLE, point);
  }

  static Instance infeasible(Model model) {
    return new Instance(model, Claim.INFEASIBLE, new BigFraction[0]);
  }

  /**
   * Returns the same with its rows and objective as their terms alone, as a file would hold them.
   */
  Instance multipliedOut() {
    List<Constraint> rows =
        model.constraints().stream()
            .map(row -> new Constraint(row.name(), terms(row.body()), row.lower(), row.upper()))
            .toList();
    Model flat =
        model.withOnlyConstraints(rows).withObjective(model.sense(), terms(model.objective()));
    return new Instance(flat, claim, point);
  }

  private Expression terms(Expression e) {
    Sum sum = new Sum().add(e.constant());
    for (int k = 0; k < e.linearCount(); k++) {
      sum.add(e.linearCoefficient(k), model.variable(e.linearIndex(k)));
    }
    for (int k = 0; k < e.productCount(); k++) {
      sum.add(
          e.productCoefficient(k),
          model.variable(e.productLeft(k)),
          model.variable(e.productRight(k)));
    }
    return sum.build();
  }

  /** Returns the objective's value at the point. */
  BigFraction value() {
    return Exact.value(model.objective(), point);
  }
}
