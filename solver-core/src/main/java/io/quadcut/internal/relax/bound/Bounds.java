package io.quadcut.internal.relax.bound;

import io.quadcut.BoundResult;
import io.quadcut.Options;
import io.quadcut.PluginException;
import io.quadcut.Status;
import io.quadcut.catalog.RelaxationCatalog;
import io.quadcut.catalog.RelaxationCatalog.Envelopes;
import io.quadcut.catalog.RelaxationCatalog.Plan;
import io.quadcut.cut.CutGenerator;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.nonlinear.Widening;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Finds a relaxation by its name, gives it its starting bounds, and solves it. */
public final class Bounds {
  /** The LP that a search starts from: the model's own products, each with its envelopes. */
  private static final String LIFTED = "lifted";

  /** Stands in for the semidefinite method where that cannot be applied. */
  private static final String SDP_BY_CUTS = "rlt-psd";

  private Bounds() {}

  /** Returns the names of the built-in relaxations and of the installed ones. */
  public static List<String> names(Options options) {
    List<String> names = new ArrayList<>(List.of(LIFTED));
    names.addAll(catalogs(options).keySet());
    names.addAll(SdpRounds.NAMES);
    return names.stream().distinct().toList();
  }

  /** Solves a relaxation; see {@link io.quadcut.Solver#bound}. */
  public static BoundResult solve(Model user, String name, Options options) {
    Deadline deadline = new Deadline(options);
    List<String> names = names(options);
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "no relaxation is named " + name + "; there are " + String.join(", ", names));
    }
    try {
      BoundResult result =
          solve(user, () -> Lowered.of(user, Lowered.Style.REWRITTEN), name, options, deadline);
      if (result.status() != Status.INFEASIBLE) {
        return result;
      }
      // An empty relaxation counts only if it stays so with every row and bound as wide as the
      // tolerance.
      Widening widening = Widening.beyondTolerance(user, Tolerances.FEASIBILITY);
      return widening.isIdle()
          ? result
          : solve(
              user,
              () -> Lowered.of(user, Lowered.Style.REWRITTEN, widening),
              name,
              options,
              deadline);
    } catch (OutOfMemoryError e) {
      return new Trace(1, deadline).finish(Status.MEMORY_LIMIT, user.variables().size());
    }
  }

  /** Returns a relaxation's result, or its rounds so far if it is abandoned. */
  private static BoundResult solve(
      Model user, Supplier<Lowered> lowering, String name, Options options, Deadline deadline) {
    Trace trace = new Trace(user.sense().sign(), deadline);
    AtomicReference<BoundResult> result = new AtomicReference<>();
    return deadline.watch(
            () -> result.set(solve(user, lowering.get(), name, options, deadline, trace)))
        ? Objects.requireNonNull(result.get())
        : trace.finish(Status.UNRESOLVED, user.variables().size());
  }

  private static BoundResult solve(
      Model user, Lowered lowered, String name, Options options, Deadline deadline, Trace trace) {
    try (LinearRanges ranges = new LinearRanges(lowered.model(), deadline)) {
      boolean infeasible = ranges.isInfeasible();
      Box box = infeasible ? Box.of(lowered.model()) : ranges.variableRanges();
      Minimisation problem = new Minimisation(user, lowered, box);
      if (infeasible) {
        return trace.finish(Status.INFEASIBLE, box.size());
      }
      String lpName = name;
      if (SdpRounds.NAMES.contains(name)) {
        BoundResult result = SdpRounds.solve(name, Problem.of(problem.model()), trace, deadline);
        if (result != null) {
          return result;
        }
        lpName = SDP_BY_CUTS;
      }
      RelaxationCatalog catalog = catalogs(options).get(lpName);
      Plan plan =
          catalog == null || name.equals(LIFTED)
              ? Plan.of(problem.model(), Envelopes.HULL)
              : catalog.plan(lpName, new Start(problem.model(), ranges, options, deadline));
      try (CutRounds rounds = new CutRounds(plan, problem, trace, deadline)) {
        return rounds.run();
      }
    }
  }

  private static Map<String, RelaxationCatalog> catalogs(Options options) {
    Map<String, RelaxationCatalog> catalogs = new LinkedHashMap<>();
    try {
      for (var catalog : ServiceLoader.load(RelaxationCatalog.class, options.plugins())) {
        for (String name : catalog.names()) {
          catalogs.putIfAbsent(name, catalog);
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new PluginException("cannot load a catalog of relaxations: " + e.getMessage(), e);
    }
    return catalogs;
  }

  private record Start(Model model, LinearRanges ranges, Options options, Deadline deadline)
      implements RelaxationCatalog.Problem {
    @Override
    public Interval range(LinearForm form) {
      if (!model.owns(form)) {
        throw new IllegalArgumentException("the form has a variable of another model");
      }
      return ranges.range(form);
    }

    @Override
    public List<CutGenerator> generators() {
      return options.newCutGenerators();
    }

    @Override
    public Duration remainingTime() {
      return deadline.remaining();
    }
  }
}
