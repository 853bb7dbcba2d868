package io.quadcut.internal.search.task;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Solution;

/**
 * What a search is started with, be it the main one, that of a neighbourhood, of a component, of a
 * subtree on another machine or of a proof.
 *
 * @param tracker the known optimum, if any, as a point of the problem
 * @param nodes what an earlier search has left, or {@link SearchState#NONE} for the whole problem
 */
public record Task(
    Problem problem, Primal primal, Tracker tracker, SearchState nodes, Context context) {
  /** Makes the task of a whole problem, in which no optimum is tracked. */
  public Task(Problem problem, Primal primal, Context context) {
    this(problem, primal, Tracker.NONE, SearchState.NONE, context);
  }

  /** Returns the best solution for reading. Workers add to it by {@link #offer}. */
  public Incumbent incumbent() {
    return primal;
  }

  public UserView user() {
    return primal;
  }

  public Options options() {
    return context.options();
  }

  public Deadline deadline() {
    return context.deadline();
  }

  public SolveStatus status() {
    return context.status();
  }

  public Reporter reporter() {
    return context.reporter();
  }

  public Statistics statistics() {
    return context.statistics();
  }

  public Epochs epochs() {
    return context.epochs();
  }

  /** Offers a point in the worker's turn, and returns whether it is feasible. */
  public boolean offer(double[] point, Statistics.Line source) {
    return (!epochs().isUnderWay() || primal.isCandidate(point))
        && epochs().inTurn(() -> primal.offer(point, source));
  }

  /** Offers a point, unless that would end an epoch for a solution that nobody wants. */
  public void suggest(double[] point, Statistics.Line source) {
    if (!epochs().isUnderWay() || options().solutionCount() > 1 || primal.mayImprove(point)) {
      offer(point, source);
    }
  }

  /** Offers a solution of the user's model in the worker's turn. */
  public boolean offer(Solution solution, Statistics.Line source) {
    return epochs().inTurn(() -> primal.offer(solution, source));
  }

  /** Records why a node can be neither closed nor split. */
  public void leaveUnresolved(Node node, String reason) {
    double bound = node.bound();
    epochs().later(() -> status().leaveUnresolved(bound, reason));
  }

  /** Returns whether a node's bound is within the gap of the incumbent. */
  public boolean isClosed(Node node) {
    return node.bound() >= primal.cutoff();
  }

  /** Returns whether the bound of any tree so far is within the gap of the incumbent. */
  public boolean isGapClosed() {
    return status().bound() >= primal.cutoff();
  }

  /** Returns a tree whose root a relaxation is to bound. */
  public Tree newTree(RelaxationType relaxation) {
    return new Tree(relaxation, primal, options().get(Parameter.NODE_SELECTION));
  }
}
