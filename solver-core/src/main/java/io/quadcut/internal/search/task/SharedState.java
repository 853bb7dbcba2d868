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
import io.quadcut.internal.search.tree.Tree;

/**
 * The problem of one search, and the services that all its workers use. Each is safe for any
 * thread.
 *
 * @param model the presolved minimisation
 * @param user the way to and from the user's variables
 * @param tracker the known optimum, if any, as a point of the model
 */
public record SharedState(
    Problem problem,
    UserView user,
    Tracker tracker,
    Options options,
    Incumbent incumbent,
    SolveStatus status,
    Reporter reporter,
    Deadline deadline,
    Statistics statistics) {

  /** Returns whether a node's bound is within the gap of the incumbent. */
  public boolean isClosed(Node node) {
    return node.bound() >= incumbent.cutoff();
  }

  /** Returns a tree whose root a relaxation is to bound. */
  public Tree newTree(RelaxationType relaxation) {
    return new Tree(relaxation, incumbent, options.get(Parameter.NODE_SELECTION));
  }

  /** Returns the same, with a deadline that can be stopped without ending the solve. */
  public SharedState withOwnDeadline() {
    return new SharedState(
        problem, user, tracker, options, incumbent, status, reporter, deadline.child(), statistics);
  }
}
