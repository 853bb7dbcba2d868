package io.quadcut.internal.engine;

import io.quadcut.BoundResult;
import io.quadcut.Explanation;
import io.quadcut.LpSolver;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Repair;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.internal.explain.IrreducibleSubsystem;
import io.quadcut.internal.explain.LeastRepair;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.relax.bound.Bounds;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.model.Model;
import java.util.List;

/** The service through which {@link Solver} reaches the internal packages. */
public final class BranchAndCut implements Solver.Engine {
  @Override
  public Result solve(Model model, Options options) {
    if (options.get(Parameter.LP_SOLVER) == LpSolver.SOPLEX) {
      LinearProgram.demandSoplex();
    }
    return model.objectives().isEmpty() && !options.ranks().wantsMore()
        ? solveOnce(model, options)
        : new Series(model, options, BranchAndCut::solveOnce).run();
  }

  private static Outcome solveOnce(Model model, Options options) {
    return options.certificate().isPresent()
        ? Certifying.solve(model, options)
        : new Solve(model, options, new Deadline(options)).run(Checkpoints.Ends.FILES);
  }

  @Override
  public BoundResult bound(Model model, String relaxation, Options options) {
    return Bounds.solve(model, relaxation, options);
  }

  @Override
  public Explanation explain(Model model, Options options) {
    return IrreducibleSubsystem.explain(model, options);
  }

  @Override
  public Repair repair(Model model, Options options) {
    return LeastRepair.of(model, options);
  }

  @Override
  public List<String> relaxations(Options options) {
    return Bounds.names(options);
  }
}
