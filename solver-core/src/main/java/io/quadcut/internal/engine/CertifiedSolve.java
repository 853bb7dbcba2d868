package io.quadcut.internal.engine;

import io.quadcut.Multipliers;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.StartOutcome;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.proof.Prover;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.model.Definition;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.stop.Grace;
import io.quadcut.stop.Watch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * A solve with a certificate. An ordinary search finds the solution, and a second one proves and
 * writes the bound.
 */
final class CertifiedSolve {
  /** The first search's share of the time limit. */
  private static final double FIRST_SHARE = 0.4;

  /** The target uses this share of the allowed gap, so that rounding leaves the bound within it. */
  private static final double GAP_SHARE = 0.99;

  /**
   * If the first search has not ended, the targets lie these shares of the way from the root's
   * bound to its.
   */
  private static final double[] LADDER = {0.3, 0.6, 0.8, 0.9, 1};

  /**
   * An easy model first gets a proof without expensive cuts, of these nodes and a few times the
   * first search's.
   */
  private static final int LIGHT_NODES = 500;

  private static final String TECHNIQUES = "presolve, symmetry, conflicts and cones";

  private final Model model;
  private final Options options;
  private final Path file;
  private final Deadline deadline;

  /** A stopped proof has this long to close its open nodes, and is dropped otherwise. */
  private final Grace grace;

  private final Statistics statistics = new Statistics();
  private final SolveStatus status;
  private final Reporter reporter;
  private final Set<String> leftOut = new TreeSet<>();
  private double proved = Double.NEGATIVE_INFINITY;
  private boolean isWritten;

  /** The result of the first search, with what the second has proved. */
  private record Outcome(
      Result first,
      Status status,
      Optional<String> message,
      OptionalDouble bound,
      long nodes,
      Duration time,
      List<Statistic> statistics,
      Optional<Path> certificate,
      Optional<String> certificateNote)
      implements Result {
    @Override
    public List<Solution> solutions() {
      return first.solutions();
    }

    @Override
    public List<Round> rounds() {
      return first.rounds();
    }

    @Override
    public List<Integer> restarts() {
      return first.restarts();
    }

    @Override
    public Optional<Multipliers> multipliers() {
      return first.multipliers();
    }

    @Override
    public Optional<StartOutcome> start() {
      return first.start();
    }

    @Override
    public String toString() {
      return first.toString();
    }
  }

  /** Discards a certificate that is no better than the one that has been written. */
  private static final class NoBetter extends IOException {
    private static final long serialVersionUID = 1;
  }

  CertifiedSolve(Model model, Options options) {
    this.model = model;
    this.options = options;
    file = options.certificate().orElseThrow();
    deadline = new Deadline(options);
    grace = new Grace(deadline::isOver);
    status = new SolveStatus(options.nodeLimit(), deadline);
    reporter = new Reporter(status, options, model.sense(), deadline);
  }

  Result run() {
    String obstacle = obstacle();
    Result first =
        new Solve(
                model,
                options,
                obstacle == null ? new Deadline(options, FIRST_SHARE) : deadline.child())
            .run(Checkpoints.Ends.FILES);
    if (obstacle != null || first.status() == Status.UNBOUNDED) {
      return without(first, obstacle == null ? "an unbounded model has no certificate" : obstacle);
    }
    double value = minimised(first.objective(), Double.POSITIVE_INFINITY);
    status.improve(value);
    status.prove(minimised(first.bound(), Double.NEGATIVE_INFINITY));
    try {
      double wanted = prove(first, value);
      return isWritten
          ? verdict(first, wanted, value)
          : without(first, "the solve was stopped before a certificate was ready");
    } catch (IOException | UncheckedIOException e) {
      return without(first, "the certificate cannot be written (" + e.getMessage() + ")");
    } catch (OutOfMemoryError e) {
      return without(first, "the heap is too small for a certificate");
    }
  }

  private @Nullable String obstacle() {
    for (Definition definition : model.definitions()) {
      if (definition.operation() != Definition.Operation.IDENTITY
          && definition.operation() != Definition.Operation.PRODUCT) {
        return "there is no certificate for a model with the function " + definition.name();
      }
    }
    return options.lazyConstraints().isPresent()
        ? "there is no certificate for lazy constraints"
        : Discrepancy.material(model, deadline::isOver)
            .map(reason -> "there is no certificate, since " + reason)
            .orElse(null);
  }

  /**
   * Writes the best certificate that the limits allow, and returns the bound that would confirm the
   * first search.
   */
  private double prove(Result first, double value) throws IOException {
    double bound = minimised(first.bound(), Double.NEGATIVE_INFINITY);
    double size = Double.isFinite(value) ? value : Double.isFinite(bound) ? bound : 1;
    double allowance =
        Math.max(
            size - PrimalSide.cutoff(size, options),
            Incumbent.LEAST_RELATIVE_GAP * Math.abs(size) + Incumbent.LEAST_GAP);

    Prover.Setting setting =
        new Prover.Setting(
            model,
            first.solution().orElse(null),
            allowance,
            first.statistics(),
            options,
            status,
            reporter,
            deadline,
            statistics,
            leftOut);
    double cutoff = model.sense().sign() * options.get(Parameter.CUTOFF);
    double target =
        Double.isFinite(value)
            ? value - GAP_SHARE * allowance
            : Double.isNaN(cutoff) ? value : cutoff;
    double wanted = Double.isFinite(value) ? PrimalSide.cutoff(value, options) : target;
    if (first.status() == Status.OPTIMAL || first.status() == Status.INFEASIBLE) {
      boolean isEasy =
          setting.options().newCutGenerators().stream()
              .filter(generator -> generator.schedule() == Schedule.EXPENSIVE)
              .noneMatch(
                  generator ->
                      first.statistics().stream()
                          .anyMatch(line -> line.name().equals(generator.name())));
      if (isEasy && !setting.hasUsedSemidefinite()) {
        attempt(setting, target, LIGHT_NODES + 4 * first.nodes(), false);
      }
      if (!isWritten || (proved < wanted && !deadline.isOver())) {
        attempt(setting, target, Long.MAX_VALUE, true);
      }
    } else {
      attempt(setting, target, 1, false);
      double root = Double.isFinite(proved) ? proved : bound - allowance;
      for (int k = 0; k < LADDER.length && root < bound && !deadline.isOver(); k++) {
        attempt(setting, Math.min(target, root + LADDER[k] * (bound - root)), Long.MAX_VALUE, true);
      }
      boolean hasLimit = first.status() == Status.TIME_LIMIT || first.status() == Status.NODE_LIMIT;
      for (double share = 1.0 / 16; share <= 1 && hasLimit && !deadline.isOver(); share *= 2) {
        attempt(
            setting,
            Double.isFinite(target - proved) ? proved + share * (target - proved) : target,
            Long.MAX_VALUE,
            true);
      }
    }
    return wanted;
  }

  private void attempt(Prover.Setting setting, double target, long nodes, boolean isHard)
      throws IOException {
    if (isWritten && target <= proved) {
      return;
    }
    double[] bound = new double[1];
    try {
      AtomicFile.write(
          file,
          Deflater.BEST_SPEED,
          out -> {
            boolean isWhole =
                Watch.run(
                    grace, () -> bound[0] = Prover.write(setting, target, nodes, isHard, out));
            if (!isWhole || (isWritten && bound[0] <= proved)) {
              throw new NoBetter();
            }
          });
    } catch (NoBetter e) {
      return;
    }
    proved = bound[0];
    isWritten = true;
  }

  private Result verdict(Result first, double wanted, double value) {
    Status ending = deadline.reason() != null ? deadline.reason() : first.status();
    Optional<String> message = ending == first.status() ? first.message() : Optional.empty();
    if (proved >= wanted) {
      ending = Double.isFinite(value) ? Status.OPTIMAL : Status.INFEASIBLE;
      message = ending == first.status() ? first.message() : Optional.empty();
    } else if (first.status() == Status.OPTIMAL || first.status() == Status.INFEASIBLE) {
      ending = ending == first.status() ? Status.UNRESOLVED : ending;
      message =
          Optional.of(
              "the search ends as "
                  + first.status().name().toLowerCase(Locale.ROOT)
                  + ", but the certificate falls short of that"
                  + (ending == Status.UNRESOLVED
                      ? "; finite bounds on all variables, or a wider gap, may help"
                      : ""));
    }
    List<Statistic> lines = new ArrayList<>(first.statistics());
    for (Statistic line : statistics.snapshot()) {
      lines.add(
          new Statistic(
              line.kind(),
              line.name() + " (certificate)",
              line.time(),
              line.calls(),
              line.found(),
              line.kept(),
              line.gain()));
    }
    String note =
        "left out: "
            + TECHNIQUES
            + (leftOut.isEmpty() ? "" : "; the cuts of " + String.join(", ", leftOut));
    return new Outcome(
        first,
        ending,
        message,
        reporter.toUser(Math.min(proved, value)),
        status.nodes(),
        deadline.elapsed(),
        List.copyOf(lines),
        Optional.of(file),
        Optional.of(note));
  }

  private Result without(Result first, String reason) {
    return new Outcome(
        first,
        first.status(),
        first.message(),
        first.bound(),
        first.nodes(),
        deadline.elapsed(),
        first.statistics(),
        Optional.empty(),
        Optional.of(reason));
  }

  private double minimised(OptionalDouble value, double otherwise) {
    return value.isPresent() ? model.sense().sign() * value.getAsDouble() : otherwise;
  }
}
