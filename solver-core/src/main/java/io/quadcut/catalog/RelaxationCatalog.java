package io.quadcut.catalog;

import io.quadcut.cut.CutGenerator;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import java.time.Duration;
import java.util.List;

/**
 * Declares relaxations for {@code Solver.bound}. Register one as a {@link java.util.ServiceLoader}
 * service. A relaxation is a model, which the solver lifts, and generators, which it runs in rounds
 * until the bound stalls.
 */
public interface RelaxationCatalog {
  /** Returns the names of the relaxations. */
  List<String> names();

  /** Returns the relaxation of one of the {@link #names()} for a problem. */
  Plan plan(String name, Problem problem);

  /** What is to be bounded. It is valid during one call of {@link #plan}. */
  interface Problem {
    /** Returns it as a minimisation, with each variable's range over the linear rows as bounds. */
    Model model();

    /** Returns a safe range of a form over the model's linear rows. */
    Interval range(LinearForm form);

    /** Returns new instances of the generators that a solve would use. */
    List<CutGenerator> generators();

    /** Returns the time left. */
    Duration remainingTime();
  }

  /**
   * A relaxation of a problem.
   *
   * @param model a minimisation whose optimum is at most the problem's; often the problem's model
   * @param envelopes what the solver itself does for the model's products
   * @param stages the generators of each stage, which run in every round whatever their schedules.
   *     A stage hands the LP to the next as soon as it slows down, so put the cheap ones first.
   */
  record Plan(Model model, Envelopes envelopes, List<List<CutGenerator>> stages) {
    /** Returns a plan of one stage. */
    public static Plan of(Model model, Envelopes envelopes, CutGenerator... generators) {
      return new Plan(model, envelopes, List.of(List.of(generators)));
    }
  }

  /** The rows that the solver keeps for each lifted product, from the weakest to the strongest. */
  enum Envelopes {
    /** The products of bound factors and no more. A square has tangents at its bounds only. */
    RLT,
    /** The convex hull of the product over the box, so a square has all its tangents. */
    HULL,
    /** The same, over a box that is tightened by optimising over the LP between rounds. */
    TIGHTENED
  }
}
