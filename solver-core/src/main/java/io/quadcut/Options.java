package io.quadcut;

import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.model.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of a {@link Solver}, as its engine reads them. Not for users: it may
 * change in any release. {@link Solver.Builder} sets and explains each.
 *
 * @hidden
 */
public final class Options {
  private final Map<Parameter<?>, Object> parameters;
  private final List<Supplier<? extends BranchingRule>> branchingRules;
  private final List<Supplier<? extends PrimalHeuristic>> heuristics;
  private final @Nullable Duration timeLimit;
  private final long nodeLimit;
  private final double gap;
  private final double absoluteGap;
  private final int threads;
  private final long seed;
  private final SdpMode sdp;
  private final int solutionCount;
  private final @Nullable Set<String> cuts;
  private final List<Supplier<? extends CutGenerator>> generators;
  private final ClassLoader plugins;
  private final @Nullable LazyConstraints lazyConstraints;
  private final List<Solution> starts;
  private final @Nullable Solution tracked;
  private final @Nullable Path certificate;
  private final @Nullable Path checkpoint;
  private final @Nullable Path resume;
  private final Duration checkpointInterval;
  private final Cancellation cancellation;
  private final Consumer<Solution> incumbentListener;
  private final Consumer<Progress> progressListener;

  Options(Solver.Builder builder) {
    parameters = new HashMap<>(builder.parameters);
    branchingRules = builder.branchingRules;
    heuristics = builder.heuristics;
    timeLimit = builder.timeLimit;
    nodeLimit = builder.nodeLimit;
    gap = builder.gap;
    absoluteGap = builder.absoluteGap;
    threads = builder.threads;
    seed = builder.seed;
    sdp = builder.sdp;
    solutionCount = builder.solutionCount;
    cuts = builder.cuts;
    generators = builder.generators;
    plugins = builder.plugins;
    lazyConstraints = builder.lazyConstraints;
    starts = builder.starts;
    tracked = builder.tracked;
    certificate = builder.certificate;
    checkpoint = builder.checkpoint;
    resume = builder.resume;
    checkpointInterval = builder.checkpointInterval;
    cancellation = builder.cancellation;
    incumbentListener = builder.incumbentListener;
    progressListener = builder.progressListener;
  }

  /** Returns a builder with these settings, but without the listeners for progress. */
  public Solver.Builder toBuilder() {
    Solver.Builder builder = Solver.builder();
    builder.parameters.putAll(parameters);
    builder.branchingRules = branchingRules;
    builder.heuristics = heuristics;
    builder.timeLimit = timeLimit;
    builder.cuts = cuts;
    builder.generators = generators;
    builder.lazyConstraints = lazyConstraints;
    builder.starts = starts;
    builder.tracked = tracked;
    builder.certificate = certificate;
    builder.checkpoint = checkpoint;
    builder.resume = resume;
    return builder
        .nodeLimit(nodeLimit)
        .gap(gap)
        .absoluteGap(absoluteGap)
        .threads(threads)
        .seed(seed)
        .sdp(sdp)
        .keepSolutions(solutionCount)
        .plugins(plugins)
        .checkpointEvery(checkpointInterval)
        .cancellation(cancellation)
        .onIncumbent(incumbentListener);
  }

  /**
   * Returns the settings for a search that the solver starts for itself, on one thread. They have
   * these parameters and the given generators, and no other plug-in, limit, file or listener.
   */
  public Solver.Builder inner(List<Supplier<? extends CutGenerator>> makers) {
    Solver.Builder builder =
        Solver.builder().threads(1).plugins(ClassLoader.getPlatformClassLoader());
    builder.parameters.putAll(parameters);
    builder.generators = makers;
    return builder;
  }

  /**
   * Returns the settings for a solve of a derived model, within some time. The user's plug-ins,
   * starts, limits and files do not apply to it.
   */
  public Solver.Builder derived(Duration time) {
    return Solver.builder()
        .threads(threads)
        .seed(seed)
        .sdp(sdp)
        .timeLimit(time)
        .cancellation(cancellation)
        .set(Parameter.FEASIBILITY_TOLERANCE, get(Parameter.FEASIBILITY_TOLERANCE))
        .set(Parameter.LP_SOLVER, get(Parameter.LP_SOLVER));
  }

  /**
   * Returns the parameters that have been set, as {@link Solver.Builder#set(String, String)} takes
   * them.
   */
  public Map<String, String> parameterTexts() {
    Map<String, String> texts = new TreeMap<>();
    parameters.forEach(
        (parameter, value) -> texts.put(parameter.name(), ParameterText.format(value)));
    return texts;
  }

  /** Returns the names of the chosen installed generators, unless all take part. */
  public Optional<Set<String>> cutNames() {
    return Optional.ofNullable(cuts);
  }

  /** Returns a parameter's value. */
  public <T> T get(Parameter<T> parameter) {
    return parameter.cast(parameters.getOrDefault(parameter, parameter.defaultValue()));
  }

  /** Returns whether a reduction may discard optima, as long as it keeps one. */
  public boolean allowsDualReductions() {
    return get(Parameter.DUAL_REDUCTIONS) && lazyConstraints == null && tracked == null;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns the node limit. */
  public long nodeLimit() {
    return nodeLimit;
  }

  /** Returns the relative gap. */
  public double gap() {
    return gap;
  }

  /** Returns the absolute gap. */
  public double absoluteGap() {
    return absoluteGap;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns whether semidefinite bounds are used. */
  public SdpMode sdp() {
    return sdp;
  }

  /** Returns how many solutions are kept. */
  public int solutionCount() {
    return solutionCount;
  }

  /** Returns the makers of the chosen installed generators and of those that were added. */
  public List<Supplier<? extends CutGenerator>> cutGenerators() {
    return Installed.generators(plugins, cuts, generators);
  }

  /** Returns new instances of those generators. */
  public List<CutGenerator> newCutGenerators() {
    List<CutGenerator> made = new ArrayList<>();
    for (Supplier<? extends CutGenerator> maker : cutGenerators()) {
      made.add(maker.get());
    }
    return made;
  }

  /** Returns the makers of the branching rules that were added, and then of the installed ones. */
  public List<Supplier<? extends BranchingRule>> branchingRules() {
    return Installed.after(branchingRules, BranchingRule.class, "branching rule", plugins);
  }

  /** Returns the makers of the heuristics likewise. */
  public List<Supplier<? extends PrimalHeuristic>> heuristics() {
    return Installed.after(heuristics, PrimalHeuristic.class, "heuristic", plugins);
  }

  /** Returns the class loader in which installed plug-ins are found. */
  public ClassLoader plugins() {
    return plugins;
  }

  /** Returns the lazy-constraint callback, if there is one. */
  public Optional<LazyConstraints> lazyConstraints() {
    return Optional.ofNullable(lazyConstraints);
  }

  /** Returns the starting solutions. */
  public List<Solution> starts() {
    return List.copyOf(starts);
  }

  /** Returns the solution that is tracked, if any. */
  public Optional<Solution> tracked() {
    return Optional.ofNullable(tracked);
  }

  /** Returns the file for a certificate, if one is wanted. */
  public Optional<Path> certificate() {
    return Optional.ofNullable(certificate);
  }

  /** Returns the file for checkpoints, if they are wanted. */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(checkpoint);
  }

  /** Returns the time between two checkpoints. */
  public Duration checkpointInterval() {
    return checkpointInterval;
  }

  /** Returns the checkpoint to go on from, if any. */
  public Optional<Path> resume() {
    return Optional.ofNullable(resume);
  }

  /** Returns the cancellation. */
  public Cancellation cancellation() {
    return cancellation;
  }

  /** Returns all listeners for incumbents, as one. */
  public Consumer<Solution> incumbentListener() {
    return incumbentListener;
  }

  /** Returns all listeners for progress, as one. */
  public Consumer<Progress> progressListener() {
    return progressListener;
  }
}
