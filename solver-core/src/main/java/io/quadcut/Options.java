package io.quadcut;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.model.Solution;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The immutable settings of a {@link Solver}. {@link Solver.Builder} explains each. */
public final class Options {
  private final Solver.Builder values;

  Options(Solver.Builder values) {
    this.values = values.copy();
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** Returns the node limit. */
  public long nodeLimit() {
    return values.nodeLimit;
  }

  /** Returns the relative gap. */
  public double gap() {
    return values.gap;
  }

  /** Returns the absolute gap. */
  public double absoluteGap() {
    return values.absoluteGap;
  }

  /** Returns the number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** Returns whether semidefinite bounds are used. */
  public SdpMode sdp() {
    return values.sdp;
  }

  /** Returns how many solutions are kept. */
  public int solutionCount() {
    return values.solutionCount;
  }

  /** Returns the makers of the chosen installed generators and of those that were added. */
  public List<Supplier<? extends CutGenerator>> cutGenerators() {
    return Generators.select(values.plugins, values.cuts, values.generators);
  }

  /** Returns the class loader in which installed plug-ins are found. */
  public ClassLoader plugins() {
    return values.plugins;
  }

  /** Returns the lazy-constraint callback, if there is one. */
  public Optional<LazyConstraints> lazyConstraints() {
    return Optional.ofNullable(values.lazyConstraints);
  }

  /** Returns the starting solutions. */
  public List<Solution> starts() {
    return List.copyOf(values.starts);
  }

  /** Returns the solution that is tracked, if any. */
  public Optional<Solution> tracked() {
    return Optional.ofNullable(values.tracked);
  }

  /** Returns the cancellation. */
  public Cancellation cancellation() {
    return values.cancellation;
  }

  /** Returns all listeners for incumbents, as one. */
  public Consumer<Solution> incumbentListener() {
    return values.incumbentListener;
  }

  /** Returns all listeners for progress, as one. */
  public Consumer<Progress> progressListener() {
    return values.progressListener;
  }
}
