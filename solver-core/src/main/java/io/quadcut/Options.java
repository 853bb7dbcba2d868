package io.quadcut;

import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.model.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The immutable settings of a {@link Solver}, as its engine reads them. Not for users: it may
 * change in any release. {@link Solver.Builder} sets and explains each.
 *
 * @hidden
 */
public final class Options {
  private final Solver.Builder settings;

  /**
   * Which solutions are to be listed.
   *
   * @param count how many at most, or 0 if that was not said
   * @param absolute how much worse than the best they may be, or NaN if that was not said
   */
  public record Ranks(int count, double absolute, double relative) {
    static final Ranks FIRST = new Ranks(0, Double.NaN, Double.NaN);

    /** Returns whether more than the best solution is wanted. */
    public boolean wantsMore() {
      return count > 1 || (count == 0 && !Double.isNaN(absolute));
    }
  }

  Options(Solver.Builder builder) {
    settings = builder.copy();
  }

  /** Returns a builder with these settings. */
  public Solver.Builder toBuilder() {
    return settings.copy();
  }

  /** Returns a builder with these settings, whose only listener for progress is the given one. */
  public Solver.Builder reportingTo(Consumer<Progress> listener) {
    Solver.Builder builder = toBuilder();
    builder.progressListener = listener;
    return builder;
  }

  /**
   * Returns the settings for a search that the solver starts for itself, on one thread. They have
   * these parameters and the given generators, and no other plug-in, limit, file or listener.
   */
  public Solver.Builder inner(List<Supplier<? extends CutGenerator>> makers) {
    Solver.Builder builder =
        Solver.builder().threads(1).plugins(ClassLoader.getPlatformClassLoader());
    builder.parameters.putAll(settings.parameters);
    builder.generators = makers;
    return builder;
  }

  /**
   * Returns the settings for a solve of a derived model, within some time. The user's plug-ins,
   * starts, limits and files do not apply to it.
   */
  public Solver.Builder derived(Duration time) {
    return Solver.builder()
        .threads(settings.threads)
        .seed(settings.seed)
        .sdp(settings.sdp)
        .timeLimit(time)
        .cancellation(settings.cancellation)
        .set(Parameter.FEASIBILITY_TOLERANCE, get(Parameter.FEASIBILITY_TOLERANCE))
        .set(Parameter.LP_SOLVER, get(Parameter.LP_SOLVER));
  }

  /**
   * Returns the settings for a later solve in a series, of a variant of the user's model. What
   * speaks of the first objective or of the whole feasible set is left out.
   */
  public Solver.Builder following() {
    Solver.Builder builder = toBuilder().set(Parameter.NAME_CONFLICT, false);
    builder.parameters.remove(Parameter.CUTOFF);
    builder.starts = List.of();
    builder.hints = Hints.NONE;
    builder.tracked = null;
    builder.certificate = null;
    builder.incumbentListener = solution -> {};
    return builder;
  }

  /** Returns what an earlier solve has passed on. */
  public Hints hints() {
    return settings.hints;
  }

  /** Returns which solutions are to be listed. */
  public Ranks ranks() {
    return settings.ranks;
  }

  /**
   * Returns the parameters that have been set, as {@link Solver.Builder#set(String, String)} takes
   * them.
   */
  public Map<String, String> parameterTexts() {
    Map<String, String> texts = new TreeMap<>();
    settings.parameters.forEach(
        (parameter, value) -> texts.put(parameter.name(), ParameterText.format(value)));
    return texts;
  }

  /** Returns the names of the chosen installed generators, unless all take part. */
  public Optional<Set<String>> cutNames() {
    return Optional.ofNullable(settings.cuts);
  }

  /** Returns a parameter's value. */
  public <T> T get(Parameter<T> parameter) {
    return parameter.cast(settings.parameters.getOrDefault(parameter, parameter.defaultValue()));
  }

  /** Returns whether a reduction may discard optima, as long as it keeps one. */
  public boolean allowsDualReductions() {
    return get(Parameter.DUAL_REDUCTIONS)
        && settings.lazyConstraints == null
        && settings.tracked == null;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(settings.timeLimit);
  }

  /** Returns the node limit. */
  public long nodeLimit() {
    return settings.nodeLimit;
  }

  /** Returns the relative gap. */
  public double gap() {
    return settings.gap;
  }

  /** Returns the absolute gap. */
  public double absoluteGap() {
    return settings.absoluteGap;
  }

  /** Returns the number of threads. */
  public int threads() {
    return settings.threads;
  }

  /** Returns the seed. */
  public long seed() {
    return settings.seed;
  }

  /** Returns whether semidefinite bounds are used. */
  public SdpMode sdp() {
    return settings.sdp;
  }

  /** Returns how many solutions are kept. */
  public int solutionCount() {
    return settings.solutionCount;
  }

  /** Returns the makers of the chosen installed generators and of those that were added. */
  public List<Supplier<? extends CutGenerator>> cutGenerators() {
    return Installed.generators(settings.plugins, settings.cuts, settings.generators);
  }

  /** Returns whether the user has named generators, or added or installed one of their own. */
  public boolean hasOwnCuts() {
    return !settings.generators.isEmpty()
        || (settings.cuts != null && !settings.cuts.isEmpty())
        || newCutGenerators().stream()
            .anyMatch(made -> !made.getClass().getPackageName().startsWith("io.quadcut.cuts."));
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
    return Installed.after(
        settings.branchingRules, BranchingRule.class, "branching rule", settings.plugins);
  }

  /** Returns the makers of the heuristics likewise. */
  public List<Supplier<? extends PrimalHeuristic>> heuristics() {
    return Installed.after(
        settings.heuristics, PrimalHeuristic.class, "heuristic", settings.plugins);
  }

  /** Returns the class loader in which installed plug-ins are found. */
  public ClassLoader plugins() {
    return settings.plugins;
  }

  /** Returns the lazy-constraint callback, if there is one. */
  public Optional<LazyConstraints> lazyConstraints() {
    return Optional.ofNullable(settings.lazyConstraints);
  }

  /** Returns the starting solutions. */
  public List<Solution> starts() {
    return List.copyOf(settings.starts);
  }

  /** Returns the solution that is tracked, if any. */
  public Optional<Solution> tracked() {
    return Optional.ofNullable(settings.tracked);
  }

  /** Returns the file for a certificate, if one is wanted. */
  public Optional<Path> certificate() {
    return Optional.ofNullable(settings.certificate);
  }

  /** Returns the file for checkpoints, if they are wanted. */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(settings.checkpoint);
  }

  /** Returns the time between two checkpoints. */
  public Duration checkpointInterval() {
    return settings.checkpointInterval;
  }

  /** Returns the checkpoint to go on from, if any. */
  public Optional<Path> resume() {
    return Optional.ofNullable(settings.resume);
  }

  /** Returns the cancellation. */
  public Cancellation cancellation() {
    return settings.cancellation;
  }

  /** Returns all listeners for incumbents, as one. */
  public Consumer<Solution> incumbentListener() {
    return settings.incumbentListener;
  }

  /** Returns all listeners for progress, as one. */
  public Consumer<Progress> progressListener() {
    return settings.progressListener;
  }
}
