package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.persist.Resumption;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Recentring;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.presolve.Coordinates;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.Search;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The searches of one solve. Each presolves a lowered model and books what it finds and proves. */
final class PresolvedSearch {
  /** A search is recentred at most this often, and only within so many nodes of its start. */
  private static final int RECENTRINGS = 3;

  private static final int RECENTRING_NODES = 1000;

  private final Model user;
  private final Options options;
  private final Deadline deadline;
  private final Context context;
  private final Solutions solutions;
  private final SolveStatus status;

  /** That of the last attempt, or null if presolve has left it nothing to follow. */
  private @Nullable Tracker tracker = Tracker.NONE;

  /** Whether the main search has taken over all that a checkpoint holds. */
  private boolean hasBegunMain;

  private boolean hasOfferedStarts;
  private @Nullable BooleanSupplier interlude;

  PresolvedSearch(Model user, Context context, Solutions solutions) {
    this.user = user;
    this.context = context;
    this.solutions = solutions;
    options = context.options();
    deadline = context.deadline();
    status = context.status();
  }

  /**
   * Runs the main search, which a checkpoint may resume and which writes them.
   *
   * @param other is run once after the first nodes, and says whether it has settled the model
   */
  void runMain(Lowered lowered, Checkpoints.Ends ends, @Nullable BooleanSupplier other) {
    interlude = other;
    Checkpoints own = checkpoints(ends);
    Runnable search =
        () -> {
          hasBegunMain = true;
          deadline.watch(() -> run(lowered, own));
          interlude = null;
          if (deadline.reason() != null) {
            keepStarts();
          }
        };
    if (own == null) {
      search.run();
    } else {
      own.around(search);
      hasBegunMain = true;
    }
  }

  /** Takes the solutions and the bound of the starts and the checkpoint into an abandoned solve. */
  void keepWhatWasGiven(Checkpoints.Ends ends) {
    Checkpoints own = hasBegunMain ? null : checkpoints(ends);
    if (own != null) {
      own.around(() -> {});
    }
    keepStarts();
  }

  /** Takes those starts as solutions that are feasible as they stand. */
  void keepStarts() {
    for (Solution start : hasOfferedStarts ? List.<Solution>of() : Starts.of(user, options)) {
      if (solutions.offer(start)) {
        double value = solutions.value(start);
        boolean isBetter = value < status.incumbent() && value <= solutions.worstWanted();
        context.statistics().line(Statistic.Kind.HEURISTIC, "start").count(1, isBetter ? 1 : 0);
        if (isBetter) {
          status.improve(value);
          context.reporter().announce(start);
        }
      }
    }
    hasOfferedStarts = true;
  }

  private @Nullable Checkpoints checkpoints(Checkpoints.Ends ends) {
    return ends.first() == null
            && ends.last() == null
            && options.checkpoint().isEmpty()
            && options.resume().isEmpty()
        ? null
        : new Checkpoints(user, options, solutions, status, ends);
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
              count < RECENTRINGS ? status.nodes() + RECENTRING_NODES : -1, context.stoppable());
      attempt.search(lowered, coordinates, checkpoints);
      Status stopped = attempt.own.deadline().reason();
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
    Context inside = context.part(options, nodeLimit);
    Tracker last = tracker;
    new Attempt(-1, inside).search(part, null, null);
    tracker = last;
    context.stopWith(inside);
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
    final Context own;
    volatile boolean isAbandoned;
    private final long lastNode;
    private boolean isRecentred;

    Attempt(long lastNode, Context own) {
      this.own = own;
      this.lastNode = lastNode;
    }

    @Override
    public void improved(Solution solution, Recentring advice) {
      status.improve(solutions.value(solution));
      context.reporter().announce(solution);
      if (solutions.countImprovement()) {
        deadline.stop(Status.INTERRUPTED);
      } else if ((isRecentred ? advice.isNeededAgain() : advice.isNeeded())
          && status.nodes() <= lastNode) {
        isAbandoned = true;
        own.deadline().stop(Status.UNRESOLVED);
      }
    }

    void search(
        Lowered lowered, @Nullable Coordinates coordinates, @Nullable Checkpoints checkpoints) {
      isRecentred = coordinates != null;
      Resumption start =
          Resumption.of(
              checkpoints == null ? null : checkpoints.resumed(), user, lowered, coordinates, own);
      if (start == null) {
        return;
      }
      if (checkpoints != null) {
        checkpoints.adopt(start);
      }
      Translation translation = start.translation();
      if (translation.presolved().isInfeasible()) {
        tracker = null;
        own.status().prove(Double.POSITIVE_INFINITY);
        return;
      }
      PrimalSide primal = new PrimalSide(translation, solutions, options, this);
      Tracker follower = own.status().equals(status) ? tracker(translation, primal) : Tracker.NONE;
      tracker = follower;
      List<double[]> starts = offerStarts(translation, primal);
      Task task = new Task(translation.presolved().problem(), primal, follower, start.state(), own);
      try (Search search = new Search(task)) {
        if (checkpoints != null) {
          checkpoints.follow(search::state);
        } else if (own.status().equals(status)) {
          search.allowRestarts();
        }
        BooleanSupplier other = interlude;
        search.solve(
            starts,
            other == null
                ? null
                : () -> {
                  interlude = null;
                  boolean isSettled = other.getAsBoolean();
                  primal.catchUp();
                  return isSettled;
                });
      } finally {
        // A search that is stopped before its first relaxation still has the variables' bounds.
        if (own.status().bound() == Double.NEGATIVE_INFINITY && own.deadline().isOver()) {
          own.status().prove(task.problem().bounds().least(task.problem().objective()));
        }
      }
    }
  }

  /** Offers the complete starts as solutions, and returns all as points of the presolved model. */
  private List<double[]> offerStarts(Translation translation, PrimalSide primal) {
    List<double[]> starts = new ArrayList<>();
    for (Solution start : Starts.of(user, options)) {
      double[] point = translation.fromUser(start);
      Statistics.Line line = context.statistics().line(Statistic.Kind.HEURISTIC, "start");
      primal.offer(start, point, line);
      starts.add(point);
    }
    hasOfferedStarts = true;
    if (!user.start().isEmpty() && starts.size() == Starts.given(user, options).size()) {
      starts.add(translation.start());
    }
    return starts;
  }

  private Tracker tracker(Translation translation, PrimalSide primal) {
    Solution known = options.tracked().orElse(null);
    if (known == null) {
      return Tracker.NONE;
    }
    Problem problem = translation.presolved().problem();
    Tracker follower = new Tracker(problem, translation.fromUser(known), primal::value);
    follower.checkProblem("presolve");
    return follower;
  }
}
