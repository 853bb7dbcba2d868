package io.quadcut.internal.proof;

import io.quadcut.BranchingMode;
import io.quadcut.NodeSelection;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.statement.Stated;
import io.quadcut.model.Model;
import io.quadcut.stop.Grace;
import io.quadcut.stop.Watch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Writes the best certificate that the limits allow, for a model that has been solved. */
public final class Certifier {
  /** The model turns out to have no certificate, for the reason in the message. */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  /** The target uses this share of the allowed gap, so that rounding leaves the bound within it. */
  private static final double GAP_SHARE = 0.99;

  /**
   * If the solve has not ended, the targets lie these shares of the way from the root's bound to
   * its.
   */
  private static final double[] LADDER = {0.3, 0.6, 0.8, 0.9, 1};

  /** A quick proof of an easy model gets these nodes, and a few times those of its solve. */
  private static final int QUICK_NODES = 500;

  private final Model model;
  private final Result solved;
  private final Context context;
  private final Options settings;
  private final Set<Stage> stages;
  private final Stage hardStage;
  private final double value;
  private final double bound;
  private final double allowance;

  /** A stopped proof has this long to close its open nodes, and is dropped otherwise. */
  private final Grace grace;

  private final Set<String> leftOut = new TreeSet<>();
  private double proved = Double.NEGATIVE_INFINITY;
  private boolean isWritten;
  private @Nullable Head head;

  /** Discards a certificate that is no better than the one that has been written. */
  private static final class NoBetter extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** Takes the result of a solve, and the status that tells which trees that has grown. */
  public Certifier(Model model, Result solved, SolveStatus search, Context context) {
    this.model = model;
    this.solved = solved;
    stages = search.stages();
    this.context = context;
    Options options = context.options();
    settings = justifiable(options, solved.statistics());
    hardStage =
        search.leader() == Stage.SEMIDEFINITE || options.sdp() == SdpMode.ON
            ? Stage.SEMIDEFINITE
            : search.leader() == Stage.QUADRATIC ? Stage.QUADRATIC : Stage.STRONG;
    int sign = model.sense().sign();
    value = sign * solved.objective().orElse(sign * Double.POSITIVE_INFINITY);
    bound = sign * solved.bound().orElse(sign * Double.NEGATIVE_INFINITY);
    double size = Double.isFinite(value) ? value : Double.isFinite(bound) ? bound : 1;
    allowance =
        Math.max(
            size - PrimalSide.cutoff(size, options),
            Incumbent.LEAST_RELATIVE_GAP * Math.abs(size) + Incumbent.LEAST_GAP);
    grace = new Grace(context.deadline()::isOver);
    context.status().improve(value);
    context.status().prove(bound);
  }

  /** Returns why a solve can have no certificate, if that is known beforehand. */
  public static Optional<String> obstacle(Model model, Options options) {
    return options.lazyConstraints().isPresent()
        ? Optional.of("there is no certificate for lazy constraints")
        : Stated.foreignFunction(model)
            .map(name -> "there is no certificate for a model with the function " + name);
  }

  /** Writes certificates, each better than the last, and returns whether there is one. */
  public boolean run() throws IOException {
    double target = Double.isFinite(value) ? value - GAP_SHARE * allowance : wanted();
    if (solved.status() == Status.OPTIMAL || solved.status() == Status.INFEASIBLE) {
      if (!stages.contains(Stage.STRONG) && hardStage == Stage.STRONG) {
        attempt(target, Stage.QUICK, QUICK_NODES + 4 * solved.nodes());
      }
      if (!isWritten || (!confirms() && !context.deadline().isOver())) {
        attempt(target, hardStage, Long.MAX_VALUE);
      }
      if (hardStage != Stage.STRONG && !confirms() && !context.deadline().isOver()) {
        attempt(target, Stage.STRONG, Long.MAX_VALUE);
      }
      return isWritten;
    }
    attempt(target, hardStage == Stage.STRONG ? Stage.QUICK : hardStage, 1);
    double root = Double.isFinite(proved) ? proved : bound - allowance;
    for (int k = 0; k < LADDER.length && root < bound && !context.deadline().isOver(); k++) {
      attempt(Math.min(target, root + LADDER[k] * (bound - root)), hardStage, Long.MAX_VALUE);
    }
    boolean hasLimit = solved.status() == Status.TIME_LIMIT || solved.status() == Status.NODE_LIMIT;
    for (double share = 1.0 / 16;
        share <= 1 && hasLimit && !context.deadline().isOver();
        share *= 2) {
      attempt(
          Double.isFinite(target - proved) ? proved + share * (target - proved) : target,
          hardStage,
          Long.MAX_VALUE);
    }
    return isWritten;
  }

  /** Returns whether the certificate closes the gap, or shows that there is no solution. */
  public boolean confirms() {
    return proved >= wanted();
  }

  /** Returns the certificate's bound on the objective to minimise. */
  public double bound() {
    return Math.min(proved, value);
  }

  /** Returns whether the search has a better bound than the certificate. */
  public boolean isBehindSearch() {
    return bound > bound();
  }

  /** Says which techniques the certificate has left out, and what else limits its claim. */
  public String note() {
    return "left out: dual reductions, symmetry and conflicts"
        + (leftOut.isEmpty() ? "" : "; the cuts of " + String.join(", ", leftOut))
        + (head().stated.isRounded() ? "; its model is a rounded copy" : "")
        + (Double.isFinite(value) && proved == Double.POSITIVE_INFINITY
            ? "; it proves that no point meets the model exactly, as opposed to within the tolerance"
            : "");
  }

  private Head head() {
    if (head == null) {
      head = new Head(model, state(), solved.solution(), context.deadline()::isOver);
    }
    return head;
  }

  /** States the model as it was written, or else its terms if they are as good. */
  private Stated state() {
    return Stated.written(model)
        .orElseGet(
            () -> {
              Optional<String> doubt = Discrepancy.material(model, grace);
              return Stated.terms(model)
                  .filter(terms -> doubt.isEmpty())
                  .orElseThrow(
                      () ->
                          new Refusal(
                              "there is no certificate, since "
                                  + doubt.orElse("the model cannot be stated")));
            });
  }

  private double wanted() {
    double cutoff = model.sense().sign() * context.options().get(Parameter.CUTOFF);
    return Double.isFinite(value) || Double.isNaN(cutoff)
        ? PrimalSide.cutoff(value, context.options())
        : cutoff;
  }

  private void attempt(double target, Stage stage, long nodes) throws IOException {
    if (isWritten && target <= proved) {
      return;
    }
    Context own = context.part(settings, nodes);
    double[] reached = new double[1];
    try {
      AtomicFile.write(
          context.options().certificate().orElseThrow(),
          Deflater.BEST_SPEED,
          out -> {
            Runnable proof =
                () ->
                    reached[0] =
                        new ProofWriter(head(), own, out, allowance, leftOut).prove(target, stage);
            if (!Watch.run(grace, proof) || (isWritten && reached[0] <= proved)) {
              throw new NoBetter();
            }
          });
      proved = reached[0];
      isWritten = true;
    } catch (NoBetter e) {
      // The file stays as it was.
    }
    context.stopWith(own);
  }

  /**
   * Returns settings without the techniques that cannot justify their steps or that look for
   * solutions, and without the expensive generators that have gained nothing in the solve.
   */
  private static Options justifiable(Options options, List<Statistic> earlier) {
    Set<String> fruitless = new HashSet<>();
    earlier.stream()
        .filter(line -> line.kind() == Statistic.Kind.CUTS && line.gain() == 0)
        .forEach(line -> fruitless.add(line.name()));
    List<Supplier<? extends CutGenerator>> makers = new ArrayList<>(options.cutGenerators());
    makers.removeIf(
        maker -> {
          CutGenerator generator = maker.get();
          return generator.schedule() == Schedule.EXPENSIVE && fruitless.contains(generator.name());
        });
    return options
        .inner(makers)
        .sdp(SdpMode.ON)
        .set(Parameter.NODE_SELECTION, NodeSelection.DEPTH_FIRST)
        .set(Parameter.BRANCHING, BranchingMode.VARIABLE)
        .set(Parameter.REDUCED_COST_FIXING, false)
        .set(Parameter.HEURISTIC_EFFORT, 0.0)
        .build()
        .options();
  }
}
