package io.quadcut;

import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds and proves global optima. It is immutable, and may run several solves at once. */
public final class Solver {
  private static final String ENGINE = "io.quadcut.internal.engine.BranchAndCut";

  private final Options options;
  private final Engine engine;

  private Solver(Options options) {
    this.options = options;
    try {
      // By name, since a search for services opens every jar before the native code starts to load.
      engine = Class.forName(ENGINE).asSubclass(Engine.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("solver-core has lost " + ENGINE, e);
    }
  }

  /** Starts from the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts with all of this solver's settings. */
  public Builder toBuilder() {
    return options.toBuilder();
  }

  /**
   * Returns the settings, for Quadcut's own modules. Not for users.
   *
   * @hidden
   */
  public Options options() {
    return options;
  }

  /**
   * Solves a model to proven optimality, or until a limit.
   *
   * @throws PluginException if a plug-in or the lazy-constraint callback fails
   * @throws IllegalArgumentException if a checkpoint meets objectives of several priorities
   */
  public Result solve(Model model) {
    return engine.solve(model, options);
  }

  /**
   * Solves a model with some settings changed for this run alone, such as the file of its
   * certificate or checkpoint, its start or its cancellation.
   *
   * @throws PluginException if a plug-in or the lazy-constraint callback fails
   */
  public Result solve(Model model, Consumer<Builder> changes) {
    Builder run = toBuilder();
    changes.accept(run);
    return run.build().solve(model);
  }

  /**
   * Solves one of the {@link #relaxations()} of a model, with no branching and no incumbent.
   *
   * @throws IllegalArgumentException if no relaxation has the name
   */
  public BoundResult bound(Model model, String relaxation) {
    return engine.bound(model, relaxation, options);
  }

  /**
   * Finds an irreducible infeasible subset of a model's constraints and bounds, within the limits.
   */
  public Explanation explain(Model model) {
    return engine.explain(model, options);
  }

  /** Finds the least total move of the constraints' sides that makes a model feasible. */
  public Repair repair(Model model) {
    return engine.repair(model, options);
  }

  /** Returns the names that {@link #bound} accepts. */
  public List<String> relaxations() {
    return engine.relaxations(options);
  }

  /**
   * The link to the internal packages. Not for users: it may change in any release.
   *
   * @hidden
   */
  public interface Engine {
    /** See {@link Solver#solve}. */
    Result solve(Model model, Options options);

    /** See {@link Solver#bound}. */
    BoundResult bound(Model model, String relaxation, Options options);

    /** See {@link Solver#explain}. */
    Explanation explain(Model model, Options options);

    /** See {@link Solver#repair}. */
    Repair repair(Model model, Options options);

    /** See {@link Solver#relaxations}. */
    List<String> relaxations(Options options);
  }

  /** Collects settings. A value out of range throws {@link IllegalArgumentException}. */
  public static final class Builder {
    final Map<Parameter<?>, Object> parameters = new HashMap<>();
    List<Supplier<? extends BranchingRule>> branchingRules = List.of();
    List<Supplier<? extends PrimalHeuristic>> heuristics = List.of();
    @Nullable Duration timeLimit;
    long nodeLimit = Long.MAX_VALUE;
    double gap = 1e-4;
    double absoluteGap = 1e-6;
    int threads = Runtime.getRuntime().availableProcessors();
    long seed;
    SdpMode sdp = SdpMode.AUTO;
    int solutionCount = 1;
    Hints hints = Hints.NONE;
    Options.Ranks ranks = Options.Ranks.FIRST;
    @Nullable Set<String> cuts;
    List<Supplier<? extends CutGenerator>> generators = List.of();
    ClassLoader plugins = Solver.class.getClassLoader();
    @Nullable LazyConstraints lazyConstraints;
    List<Solution> starts = List.of();
    @Nullable Solution tracked;
    @Nullable Path certificate;
    @Nullable Path checkpoint;
    @Nullable Path resume;
    Duration checkpointInterval = Duration.ofMinutes(1);
    Cancellation cancellation = new Cancellation();
    Consumer<Solution> incumbentListener = solution -> {};
    Consumer<Progress> progressListener = progress -> {};

    private Builder() {}

    /**
     * Returns a builder with the same settings. The lists and the set are never changed in place.
     */
    Builder copy() {
      Builder copy = new Builder();
      copy.parameters.putAll(parameters);
      copy.branchingRules = branchingRules;
      copy.heuristics = heuristics;
      copy.timeLimit = timeLimit;
      copy.nodeLimit = nodeLimit;
      copy.gap = gap;
      copy.absoluteGap = absoluteGap;
      copy.threads = threads;
      copy.seed = seed;
      copy.sdp = sdp;
      copy.solutionCount = solutionCount;
      copy.ranks = ranks;
      copy.hints = hints;
      copy.cuts = cuts;
      copy.generators = generators;
      copy.plugins = plugins;
      copy.lazyConstraints = lazyConstraints;
      copy.starts = starts;
      copy.tracked = tracked;
      copy.certificate = certificate;
      copy.checkpoint = checkpoint;
      copy.resume = resume;
      copy.checkpointInterval = checkpointInterval;
      copy.cancellation = cancellation;
      copy.incumbentListener = incumbentListener;
      copy.progressListener = progressListener;
      return copy;
    }

    /** Limits the wall time of each solve. There is no limit by default. */
    public Builder timeLimit(Duration limit) {
      require(!limit.isNegative(), "the time limit must not be negative", limit);
      timeLimit = limit;
      return this;
    }

    /** Limits the nodes of each solve. There is no limit by default. */
    public Builder nodeLimit(long limit) {
      require(limit >= 0, "the node limit must not be negative", limit);
      nodeLimit = limit;
      return this;
    }

    /** Stops when |objective - bound| &le; gap |objective|. The default is 1e-4. */
    public Builder gap(double gap) {
      require(gap >= 0 && Double.isFinite(gap), "the gap must be finite and at least 0", gap);
      this.gap = gap;
      return this;
    }

    /** Stops when |objective - bound| &le; gap. The default is 1e-6. */
    public Builder absoluteGap(double gap) {
      require(gap >= 0 && Double.isFinite(gap), "the gap must be finite and at least 0", gap);
      absoluteGap = gap;
      return this;
    }

    /**
     * Sets the threads that share the tree, by default one a core. A solve repeats exactly with the
     * same number.
     */
    public Builder threads(int threads) {
      require(threads >= 1, "there must be at least one thread", threads);
      this.threads = threads;
      return this;
    }

    /** Seeds the random choices. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Overrides the solver's own choice between LP and semidefinite bounds. */
    public Builder sdp(SdpMode mode) {
      sdp = mode;
      return this;
    }

    /** Keeps up to this many of the best solutions that the search meets. The default is 1. */
    public Builder keepSolutions(int count) {
      require(count >= 1, "at least one solution must be kept", count);
      solutionCount = count;
      return this;
    }

    /**
     * Asks for the best solutions that differ in their integers, up to this many. The status is
     * optimal only once it is proved that no others are better by more than the gap.
     */
    public Builder bestSolutions(int count) {
      require(count >= 1, "at least one solution must be asked for", count);
      ranks = new Options.Ranks(count, ranks.absolute(), ranks.relative());
      return this;
    }

    /**
     * Asks for all solutions that differ in their integers and are worse than the best by at most
     * max(absolute, relative |best|). {@link #bestSolutions} limits their number.
     */
    public Builder solutionsWithin(double absolute, double relative) {
      require(
          absolute >= 0 && Double.isFinite(absolute),
          "the distance must be finite and at least 0",
          absolute);
      require(
          relative >= 0 && Double.isFinite(relative),
          "the share must be finite and at least 0",
          relative);
      ranks = new Options.Ranks(ranks.count(), absolute, relative);
      return this;
    }

    /** Uses only the installed cut generators of these names. By default all take part. */
    public Builder cuts(Collection<String> names) {
      cuts = new TreeSet<>(names);
      return this;
    }

    /** Adds a cut generator. The maker is called once for each thread and relaxation. */
    public Builder cutGenerator(Supplier<? extends CutGenerator> maker) {
      generators = append(generators, maker);
      return this;
    }

    /** Adds a branching rule, which is asked before later ones and before the solver's own. */
    public Builder branchingRule(Supplier<? extends BranchingRule> maker) {
      branchingRules = append(branchingRules, maker);
      return this;
    }

    /** Adds a primal heuristic. */
    public Builder heuristic(Supplier<? extends PrimalHeuristic> maker) {
      heuristics = append(heuristics, maker);
      return this;
    }

    /** Sets a parameter. */
    public <T> Builder set(Parameter<T> parameter, T value) {
      parameters.put(parameter, parameter.checked(value));
      return this;
    }

    /** Sets a parameter by its name, to a value as the command line takes it. */
    public Builder set(String name, String value) {
      Parameter<?> parameter =
          Parameter.named(name)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "no parameter is named " + name + "; there are " + Parameter.all()));
      parameters.put(parameter, parameter.parse(value));
      return this;
    }

    /** Looks for installed plug-ins in a class loader, which must also see Quadcut's classes. */
    public Builder plugins(ClassLoader loader) {
      plugins = loader;
      return this;
    }

    /** Sets the callback that may reject candidate solutions. */
    public Builder lazyConstraints(LazyConstraints callback) {
      lazyConstraints = callback;
      return this;
    }

    /**
     * Adds a starting solution, which is repaired if it is infeasible. It may be of another model:
     * values are matched by name, and by position only if no name is shared.
     */
    public Builder start(Solution solution) {
      starts = append(starts, solution);
      return this;
    }

    /**
     * Goes on from the solve of a similar model, whose variables have the same names. Its solution
     * is repaired, and what its search has learnt steers this one. No edit can make the answer
     * wrong.
     */
    public Builder reuse(Result earlier) {
      return reuse(earlier.hints());
    }

    /**
     * Takes hints that have been stored. Not for users.
     *
     * @hidden
     */
    public Builder reuse(Hints given) {
      hints = given;
      return this;
    }

    /**
     * Tracks a known optimum, to find a fault. If a cut, a bound change or a pruning loses it, the
     * solve ends as {@link Status#UNRESOLVED} with a message that names the step. Reductions that
     * may exchange one optimum for another are switched off.
     */
    public Builder track(Solution optimum) {
      tracked = optimum;
      return this;
    }

    /**
     * Has each solve write a certificate of its bound, which {@code io.quadcut.checker.Checker}
     * verifies. The result then has the bound that the certificate proves. See {@link
     * Result#certificate()}.
     */
    public Builder certificate(Path file) {
      certificate = file;
      return this;
    }

    /**
     * Has a solve write its state to a file: at intervals, and when its search ends or is stopped.
     * Unless the solve resumes, a file that exists is not replaced, and it throws {@link
     * java.io.UncheckedIOException}.
     */
    public Builder checkpoint(Path file) {
      checkpoint = file;
      return this;
    }

    /** Sets the time between two checkpoints. The default is a minute. */
    public Builder checkpointEvery(Duration interval) {
      require(
          !interval.isNegative() && !interval.isZero(), "the interval must be positive", interval);
      checkpointInterval = interval;
      return this;
    }

    /**
     * Has a solve go on from a checkpoint of its model. It throws {@link
     * java.io.UncheckedIOException} for any other file.
     */
    public Builder resume(Path file) {
      resume = file;
      return this;
    }

    /** Lets another thread stop the solves. Interrupting the solving thread does so too. */
    public Builder cancellation(Cancellation cancellation) {
      this.cancellation = cancellation;
      return this;
    }

    /** Adds a listener for each better solution. Calls come from any thread, one at a time. */
    public Builder onIncumbent(Consumer<Solution> listener) {
      incumbentListener = incumbentListener.andThen(listener);
      return this;
    }

    /**
     * Adds a listener that is called about ten times a second, for each better solution, and at the
     * end. Calls come from any thread, one at a time.
     */
    public Builder onProgress(Consumer<Progress> listener) {
      progressListener = progressListener.andThen(listener);
      return this;
    }

    /**
     * Returns the solver. It throws if a name given to {@link #cuts} is unknown, or if {@link
     * Parameter#LOCAL} meets a certificate or a checkpoint.
     */
    public Solver build() {
      if (Boolean.TRUE.equals(parameters.get(Parameter.LOCAL))
          && (certificate != null || checkpoint != null || resume != null)) {
        throw new IllegalArgumentException(
            "a local solve proves nothing, so it has no certificate and no checkpoint");
      }
      if (ranks.wantsMore()
          && (Boolean.TRUE.equals(parameters.get(Parameter.LOCAL))
              || checkpoint != null
              || resume != null)) {
        throw new IllegalArgumentException(
            "a list of the best solutions goes neither with a local solve nor with a checkpoint");
      }
      if (cuts != null) {
        Installed.generators(plugins, cuts, generators);
      }
      return new Solver(new Options(this));
    }

    private static <T> List<T> append(List<T> list, T item) {
      List<T> longer = new ArrayList<>(list);
      longer.add(item);
      return longer;
    }

    private static void require(boolean condition, String rule, Object value) {
      if (!condition) {
        throw new IllegalArgumentException(rule + ", not " + value);
      }
    }
  }
}
