package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.persist.Resumption;
import io.quadcut.internal.postsolve.PresolvedView;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Recentring;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.presolve.Coordinates;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.Phases;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The searches of one solve. Each presolves a lowered model and books what it finds and proves. */
final class PresolvedSearch {
  /** A search is recentred at most this often, and only within so many nodes of its start. */
  private static final int RECENTRINGS = 3;

  private static final int RECENTRING_NODES = 1000;

  private final Model user;
  private final Options options;
  private final Deadline deadline;
  private final Statistics statistics;
  private final Solutions solutions;
  private final SolveStatus status;
  private final Reporter reporter;

  /** That of the last attempt, or null if presolve has left it nothing to follow. */
  private @Nullable Tracker tracker = Tracker.NONE;

  private boolean hasBegunMain;
  private boolean hasOfferedStarts;

  PresolvedSearch(
      Model user,
      Options options,
      Deadline deadline,
      Statistics statistics,
      Solutions solutions,
      SolveStatus status,
      Reporter reporter) {
    this.reporter = reporter;
    this.user = user;
    this.options = options;
    this.deadline = deadline;
    this.statistics = statistics;
    this.solutions = solutions;
    this.status = status;
  }

  /** Runs the main search, which a checkpoint may resume and which writes them. */
  void runMain(Lowered lowered, Checkpoints.@Nullable Ends ends) {
    hasBegunMain = true;
    Checkpoints own = checkpoints(ends);
    if (own == null) {
      run(lowered);
      return;
    }
    own.around(
        () -> {
          deadline.watch(() -> run(lowered, own));
          if (deadline.reason() != null) {
            keepStarts();
          }
        });
  }

  /** Takes the solutions and the bound of the starts and the checkpoint into an abandoned solve. */
  void keepWhatWasGiven(Checkpoints.@Nullable Ends ends) {
    Checkpoints own = hasBegunMain ? null : checkpoints(ends);
    if (own != null) {
      own.around(() -> {});
    }
    keepStarts();
  }

  private void keepStarts() {
    for (Solution start : hasOfferedStarts ? List.<Solution>of() : Starts.of(user, options)) {
      if (solutions.offer(start)) {
        double value = solutions.value(start);
        boolean isBetter = value < status.incumbent() && value <= solutions.worstWanted();
        statistics.line(Statistic.Kind.HEURISTIC, "start").count(1, isBetter ? 1 : 0);
        if (isBetter) {
          status.improve(value);
          reporter.announce(start);
        }
      }
    }
    hasOfferedStarts = true;
  }

  private @Nullable Checkpoints checkpoints(Checkpoints.@Nullable Ends ends) {
    return ends == null && options.checkpoint().isEmpty() && options.resume().isEmpty()
        ? null
        : new Checkpoints(
            user, options, solutions, status, ends == null ? Checkpoints.Ends.FILES : ends);
  }

  void run(Lowered lowered) {
    run(lowered, null);
  }

  /** Searches a lowered model, and begins anew around a solution that turns out to lie far away. */
  private void run(Lowered lowered, @Nullable Checkpoints checkpoints) {
    Coordinates coordinates = null;
    for (int count = 0; ; count++) {
      Attempt attempt =
          new Attempt(
              count < RECENTRINGS ? status.nodes() + RECENTRING_NODES : -1,
              deadline.child(),
              status);
      attempt.search(lowered, coordinates, checkpoints);
      Status stopped = attempt.clock.reason();
      if (!attempt.isAbandoned || stopped != Status.UNRESOLVED) {
        if (stopped != null) {
          deadline.stop(stopped);
        }
        return;
      }
      Solution best = solutions.all().get(0);
      double gap = solutions.value(best) - PrimalSide.cutoff(solutions.value(best), options);
      coordinates =
          new Recentring(lowered.problem(), lowered.fromUser(best.toArray()), gap).coordinates();
    }
  }

  /** Searches a part of the feasible set for solutions. Its bound says nothing of the whole. */
  void runInside(Lowered part, long nodeLimit) {
    Deadline clock = deadline.child();
    Tracker last = tracker;
    new Attempt(-1, clock, status.child(nodeLimit, clock)).search(part, null, null);
    tracker = last;
    Status stopped = clock.reason();
    if (stopped == Status.UNBOUNDED
        || stopped == Status.MEMORY_LIMIT
        || stopped == Status.INTERRUPTED) {
      deadline.stop(stopped);
    }
  }

  /** Checks the last search's bound: a tracked point may slip out by less than any step notices. */
  void checkTracked() {
    if (tracker != null) {
      tracker.checkVerdict(status.bound());
    } else if (options.tracked().isPresent() && solutions.all().isEmpty()) {
      throw new Tracker.Lost("presolve, which finds the model infeasible");
    }
  }

  /** A search in one choice of coordinates. */
  private final class Attempt implements PrimalSide.Listener {
    final Deadline clock;
    volatile boolean isAbandoned;
    private final long lastNode;

    /** Where its bound goes. */
    private final SolveStatus proof;

    Attempt(long lastNode, Deadline clock, SolveStatus proof) {
      this.clock = clock;
      this.proof = proof;
      this.lastNode = lastNode;
    }

    @Override
    public void improved(Solution solution, boolean isFar) {
      status.improve(solutions.value(solution));
      reporter.announce(solution);
      if (solutions.countImprovement()) {
        deadline.stop(Status.INTERRUPTED);
      } else if (isFar && status.nodes() <= lastNode) {
        isAbandoned = true;
        clock.stop(Status.UNRESOLVED);
      }
    }

    void search(
        Lowered lowered, @Nullable Coordinates coordinates, @Nullable Checkpoints checkpoints) {
      Presolved presolved;
      SearchState state = SearchState.NONE;
      if (checkpoints == null) {
        presolved =
            Presolver.run(
                lowered.problem(),
                lowered.problem().bounds(),
                coordinates,
                options,
                clock,
                statistics);
      } else {
        Resumption start =
            Resumption.of(
                checkpoints.resumed(), user, lowered, coordinates, options, clock, statistics);
        if (start == null) {
          return;
        }
        checkpoints.adopt(start);
        presolved = start.translation().presolved();
        state = start.state();
      }
      if (presolved.isInfeasible()) {
        tracker = null;
        proof.prove(Double.POSITIVE_INFINITY);
        return;
      }
      Translation translation = new Translation(user, lowered, presolved);
      PrimalSide primal = new PrimalSide(translation, solutions, options, this);
      if (!solutions.all().isEmpty()) {
        Solution best = solutions.all().get(0);
        primal.adopt(best, translation.fromUser(best));
      }
      Tracker follower = proof.equals(status) ? tracker(translation, primal) : Tracker.NONE;
      tracker = follower;
      List<double[]> starts = offerStarts(translation, primal);
      if (deadline.reason() != Status.MEMORY_LIMIT) {
        Problem model = presolved.problem();
        UserView view = new PresolvedView(translation, solutions, primal);
        Phases.run(
            new SharedState(
                model, view, follower, options, primal, proof, reporter, clock, statistics),
            starts,
            state,
            checkpoints == null ? null : checkpoints::follow);
      }
    }
  }

  /** Offers the complete starts as solutions, and returns all as points of the presolved model. */
  private List<double[]> offerStarts(Translation translation, PrimalSide primal) {
    List<double[]> starts = new ArrayList<>();
    for (Solution start : Starts.of(user, options)) {
      double[] point = translation.fromUser(start);
      Statistics.Line line = statistics.line(Statistic.Kind.HEURISTIC, "start");
      primal.offer(start, point, line);
      starts.add(point);
    }
    hasOfferedStarts = true;
    if (!user.start().isEmpty() && starts.size() == options.starts().size()) {
      starts.add(translation.start());
    }
    return starts;
  }

  private Tracker tracker(Translation translation, PrimalSide primal) {
    Solution known = options.tracked().orElse(null);
    if (known == null) {
      return Tracker.NONE;
    }
    Problem model = translation.presolved().problem();
    Tracker follower = new Tracker(model, translation.fromUser(known), primal::value);
    follower.checkProblem("presolve");
    return follower;
  }
}
